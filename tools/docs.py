"""Fills each `<!-- generated: KIND ARGUMENT -->` block of the README and the docs from the code."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from epi_inequality import models
from epi_inequality.data import registry
from epi_inequality.exhibits.claims import NOT_RUN, VERDICTS
from epi_inequality.exhibits.parameter_list import parameter_rows
from epi_inequality.papers import PAPERS
from epi_inequality.parameters import Validated
from epi_inequality.report.expected import SCORECARD, expected
from epi_inequality.settings import Settings
from epi_inequality.studies.hold_up.caveats import CAVEATS

ROOT = Path(__file__).parents[1]
BLOCK = re.compile(r"(<!-- generated: (\w+) ?(.*?) -->\n).*?(<!-- end -->)", re.DOTALL)
# A longer default, such as a weekly path, is left to `epi-inequality params`.
LONGEST_DEFAULT = 60


def table(header: Iterable[str], rows: Iterable[Iterable[object]]) -> str:
    lines = [list(header), ["---" for _ in header], *rows]
    return "".join("| " + " | ".join(str(cell).replace("|", r"\|") for cell in line) + " |\n" for line in lines)


def parameters(model: str) -> str:
    rows = [
        (f"`{row.name}`", row.symbol, _shortened(row.default), row.range, row.meaning)
        for row in parameter_rows(models.parameter_class(model))
    ]
    scenarios = [(f"`{name}`", scenario.description) for name, scenario in models.named_scenarios(model).items()]
    listing = table(["Parameter", "Symbol", "Default", "Range", "Meaning"], rows)
    return listing + "\n" + table(["Scenario", "Is"], scenarios)


def departures(model: str) -> str:
    rows = [(each.where, each.paper, each.ours, each.evidence) for each in models.about(model).departures]
    return table(["Where", "The paper", "Here", "Evidence"], rows)


def glossary(model: str) -> str:
    results = models.about(model).results
    parts = {"Column of `paths`": results.columns, "Key of `summary`": results.keys}
    return "\n".join(
        table([heading, "Meaning", "Unit"], [(f"`{name}`", *quantity) for name, quantity in quantities.items()])
        for heading, quantities in parts.items()
    )


def settings(section: str) -> str:
    return table(["Setting", "Default", "Range", "Meaning"], _setting_rows(getattr(Settings(), section), section))


def sources(_: str) -> str:
    rows = [(f"`{entry.id}`", entry.publisher, entry.what) for entry in registry.sources().values()]
    return table(["Source", "Publisher", "Holds"], rows)


def caveats(_: str) -> str:
    return "".join(f"- {sentence}\n" for sentence in CAVEATS.values())


def scorecard(_: str) -> str:
    counts = Counter((claim.partition(".")[0], row["verdict"]) for claim, row in expected()[SCORECARD].items())
    verdicts = [verdict for verdict in VERDICTS if verdict != NOT_RUN]
    rows = [
        [f"[{models.about(paper).title}](docs/papers/{paper}.md)", *(counts[paper, verdict] for verdict in verdicts)]
        for paper in PAPERS
    ]
    rows.append(["**All**", *(sum(counts[paper, verdict] for paper in PAPERS) for verdict in verdicts)])
    return table(["Paper", *map(str.capitalize, verdicts)], rows)


def _setting_rows(section: Validated, prefix: str) -> Iterator[tuple[str, ...]]:
    for row in parameter_rows(type(section)):
        value = getattr(section, row.name)
        if isinstance(value, Validated):
            yield from _setting_rows(value, f"{prefix}.{row.name}")
        else:
            yield f"`{prefix}.{row.name}`", f"`{row.default}`", row.range.replace("any", ""), row.meaning


def _shortened(default: str) -> str:
    return default if len(default) <= LONGEST_DEFAULT else "see `params`"


def pages() -> list[Path]:
    return [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def filled(text: str) -> str:
    kinds = {
        generator.__name__: generator
        for generator in (parameters, departures, glossary, settings, sources, caveats, scorecard)
    }
    return BLOCK.sub(lambda block: f"{block[1]}\n{kinds[block[2]](block[3])}\n{block[4]}", text)


if __name__ == "__main__":
    for page in pages():
        page.write_text(filled(page.read_text(encoding="utf-8")), encoding="utf-8")
