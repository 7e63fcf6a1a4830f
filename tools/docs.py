"""Fills each `<!-- generated: KIND ARGUMENT -->` block of the README and the docs from the code.

Given the results folder of a default build, it also fills those that quote results.
"""

import re
import sys
from collections.abc import Iterable, Iterator, Mapping
from functools import partial
from pathlib import Path
from typing import Any

from epi_inequality import models
from epi_inequality.data import registry
from epi_inequality.exhibits.parameter_list import parameter_rows
from epi_inequality.formats import read_json
from epi_inequality.parameters import Validated
from epi_inequality.report import tally
from epi_inequality.settings import Settings
from epi_inequality.studies.hold_up.caveats import CAVEATS
from tools.api import reference

Findings = Mapping[str, Any]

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
    rows = [(f"`{entry.id}`", entry.publisher, entry.what) for entry in registry.every_source().values()]
    return table(["Source", "Publisher", "Holds"], rows)


def api(_: str) -> str:
    return reference()


def caveats(_: str) -> str:
    return "".join(f"- {sentence}\n" for sentence in CAVEATS.values())


def readings(model: str) -> str:
    rows = [
        (f"`{name}`", each.description, each.how_found, each.tried, each.run_with)
        for name, each in models.about(model).readings.items()
    ]
    return table(["Reading", "What it changes", "How it was found", "Tried", "Run it with"], rows)


def answer(findings: Findings, _: str) -> str:
    lines = [
        f"- **[{paper.short_title}](docs/papers/{name}.md)** says: {paper.article.says}\n"
        f"  - {told['finding']['text']}\n"
        for name, told in findings["papers"].items()
        if (paper := models.about(name)).article
    ]
    return f"{findings['answer']}\n\n{''.join(lines)}\n{_counts(findings)}\n"


def article(findings: Findings, model: str) -> str:
    paper, told = models.about(model), findings["papers"][model]
    assert paper.article
    claims = [(row["claim"], row["computed"], row["verdict"]) for row in told["headlines"]]
    paragraphs = [
        " ".join(filter(None, [paper.citation, paper.address and f"<{paper.address}>", paper.text_judged])),
        f"*{paper.question}*",
        f"**What the paper says.** {paper.article.says}",
        f"**How its model works.** {paper.article.mechanism}",
        f"**Does it reproduce?** {told['finding']['text']}",
        f"**The main caveat.** {told['caveat']['text']}",
        table(["The paper's claim", "What we find", "Verdict"], claims).rstrip(),
        _counts(told),
        "**Why we differ.** " + "\n\n".join(each["text"] for each in told["differences"]),
        f"**Did it hold up?** {told['held_up']['text']}",
    ]
    return "\n\n".join(paragraphs) + "\n"


def _counts(told: Findings) -> str:
    counts = " ".join(tally.in_words(kind, grades) for kind, grades in told["tally"].items())
    return f"{counts} {tally.causes_in_words(told['misses'], told['causes_unknown'])}"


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
    return [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").rglob("*.md"))]


def filled(text: str, findings: Findings | None = None) -> str:
    """With no `findings`, the blocks that quote results stay as they are."""
    from_code = (parameters, departures, glossary, readings, settings, sources, caveats, api)
    kinds = {kind.__name__: kind for kind in from_code}
    kinds |= {kind.__name__: findings and partial(kind, findings) for kind in (answer, article)}

    def fill(block: re.Match[str]) -> str:
        return f"{block[1]}\n{kinds[block[2]](block[3])}\n{block[4]}" if kinds[block[2]] else block[0]

    return BLOCK.sub(fill, text)


if __name__ == "__main__":
    built = read_json(Path(sys.argv[1], "findings.json")) if sys.argv[1:] else None
    for page in pages():
        page.write_text(filled(page.read_text(encoding="utf-8"), built), encoding="utf-8")
