"""The last lines of a build: what failed, what to beware of, the verdicts, and where the results are."""

import json
import textwrap
from collections.abc import Iterable, Mapping
from pathlib import Path

from epi_inequality import ledger
from epi_inequality.pipeline.runner import Runner, failure_in
from epi_inequality.report import tally
from epi_inequality.settings import Settings

SCORECARD, REPORT = "results/scorecard.csv", "results/report.html"
# These keep the ending under 10 KB however much goes wrong.
MOST_LISTED, LONGEST = 6, 600


def failures(rules_by_log: Mapping[str, str]) -> str:
    """The rule that fails for lack of a source is left to the notice of what is missing."""
    told = {log: rule for log, rule in rules_by_log.items() if not rule.endswith("require_sources")}
    return _listed(
        [f"Error in {rule}: {_shortened(failure_in(Path(log)))}\nIts log is {log}" for log, rule in told.items()],
        "failed jobs, whose logs are in logs/",
    )


def interrupted(done: int, total: int) -> str:
    return f"\nStopped after {done} of {total} jobs. Run the same command to go on.\n"


def results(runner: Runner, settings: Settings, missing: str, finished: bool) -> str:
    if not finished:
        return missing
    root, planned = runner.root, runner.planned
    sentences = [
        f"{subject}: {sentence}" for subject, group in ledger.warnings_of(planned, root).items() for sentence in group
    ]
    if edited := [path for path in runner.audit.edited if _is_still_edited(path, root)]:
        sentences.insert(
            0, f"edited since its job wrote it, and kept: {', '.join(edited)}. `--force FILE` restores it."
        )
    warnings = _listed([f"Warning, {_shortened(text)}" for text in sentences], "warnings, which the report lists")
    lines = [
        f"{folder.as_posix()} is left from settings that are gone. Delete it." for folder in _leftovers(root, settings)
    ]
    text = warnings + missing + _listed(lines, "such folders")
    if SCORECARD in planned:
        text += _verdicts(root / path for path in planned if Path(path).match("results/*/claims/*.json"))
    if REPORT in planned:
        return f"{text}\nThe report is {(root / REPORT).resolve()}\n"
    folders = dict.fromkeys("/".join(path.split("/")[:2]) for path in reversed(planned))
    return f"{text}\nThe results are in {(root / next(iter(folders))).resolve()}\n" if folders else text


def _is_still_edited(path: str, root: Path) -> bool:
    entry = ledger.read(path, root)
    return entry is not None and entry.stamp != ledger.stamp_of(root / path)


def _leftovers(root: Path, settings: Settings) -> Iterable[Path]:
    for section, names in settings.named_entries().items():
        yield from sorted(path for path in (root / "results" / section).glob("*/") if path.name not in names)


def _verdicts(files: Iterable[Path]) -> str:
    rows = [row for file in files if file.is_file() for row in json.loads(file.read_bytes())]
    return "".join(f"\n{tally.in_words(kind, counts)}" for kind, counts in tally.tally(rows).items())


def _listed(items: list[str], kind: str) -> str:
    more = [f"And {len(items) - MOST_LISTED} more {kind}."] if len(items) > MOST_LISTED else []
    return "".join(f"\n{item}\n" for item in [*items[:MOST_LISTED], *more])


def _shortened(text: str) -> str:
    return text if len(text) <= LONGEST else textwrap.shorten(text, LONGEST, placeholder=" ...")
