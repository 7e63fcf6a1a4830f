"""Which files of a build may not be passed on: restricted inputs, and whatever repeats their rows."""

import csv
import json
import os
from collections.abc import Collection, Iterator, Mapping
from pathlib import Path, PurePosixPath
from typing import Any

from epi_inequality.data import registry
from epi_inequality.data.copies import user_path
from epi_inequality.pipeline.plan import Planned
from epi_inequality.report.expected import REPRINTED

# No setting in these sections names a file.
FILELESS = ("data", "evidence", "models", "scenarios", "sensitivity")
# A CSV with one of these columns has a row for each place or day, unless it also has one of the next.
KEYS = {"state", "fips", "county", "iso3", "country", "date"}
ESTIMATES = {"estimate", "std_error"}
# A JSON file with a longer list may hold a series.
LONGEST_LIST = 20


def own_files(settings: Mapping[str, Any]) -> list[str]:
    """The user's files, as the settings name them."""
    entries = {section: values for section, values in settings.items() if section not in FILELESS}
    named = [text for text in strings_in(entries, but="label") if _is_file(text)]
    return list(dict.fromkeys([*settings["data"]["files"].values(), *named]))


def restricted_inputs(inputs: Mapping[str, Mapping[str, str]]) -> dict[str, str]:
    """The path of each published file that may not be redistributed, and a source that it stands for."""
    published = {source: copy["path"] for source, copy in inputs.items() if copy["origin"] != "own file"}
    return {path: source for source, path in reversed(published.items()) if not registry.source(source).redistribute}


def withheld(jobs: list[Planned], restricted: Mapping[str, str]) -> dict[str, str]:
    """Each file to leave out, and why. `restricted` gives the path and name of each input that may not be passed on."""
    names = {os.path.realpath(path): name for path, name in restricted.items()}
    behind: dict[str, set[str]] = {}
    for job in jobs:
        # A step may be given a file's name as a setting.
        given = [*job.reads, *filter(_is_file, strings_in(job.step["settings"]))] if _is_early(job) else []
        found = {name for path in given for name in behind.get(path) or _named(path, names)}
        behind |= dict.fromkeys(job.writes, found)
    reasons = {path: f"may repeat rows of {', '.join(sorted(found))}" for path, found in behind.items() if found}
    return {path: reason for path, reason in reasons.items() if holds_rows(PurePosixPath(path))}


def holds_rows(path: PurePosixPath) -> bool:
    """Whether a file made from some data may repeat them. In doubt it does."""
    room = path.parent.name
    if room in ("claims", "readings") or (room == "figures" and path.suffix != ".csv"):
        return False
    if room == "tables":
        # All its formats show the same cells.
        table = path.with_suffix(".csv")
        columns = _columns(table)
        return table.as_posix().removeprefix("results/") in REPRINTED or bool(
            columns & KEYS and not columns & ESTIMATES
        )
    if path.suffix == ".csv":
        return path.parts[0] == "data" or not _columns(path) & ESTIMATES or _has_data_rows(path)
    return path.suffix != ".json" or _longest_list(json.loads(Path(path).read_bytes())) > LONGEST_LIST


def strings_in(value: Any, but: str = "") -> Iterator[str]:
    """Every text among nested values, except under the key `but`."""
    if isinstance(value, str):
        yield value
    elif isinstance(value, Mapping | list):
        items = [item for key, item in value.items() if key != but] if isinstance(value, Mapping) else value
        for item in items:
            yield from strings_in(item, but)


def _is_early(job: Planned) -> bool:
    """False for the jobs that gather the build into results/ itself: the scorecard, the report and the like."""
    return any(path.count("/") > 1 for path in job.writes)


def _named(path: str, names: Mapping[str, str]) -> Collection[str]:
    return [names[real]] if (real := os.path.realpath(user_path(path))) in names else []


def _is_file(text: str) -> bool:
    # Not Path.is_file, which raises if a text is too long to be a name.
    return "\0" not in text and os.path.isfile(user_path(text))  # noqa: PTH113


def _columns(path: PurePosixPath) -> set[str]:
    with Path(path).open(encoding="utf-8", newline="") as file:
        return set(next(csv.reader(file), []))


def _has_data_rows(path: PurePosixPath) -> bool:
    """Estimates by place may stand beside that place's data."""
    return bool(_columns(path) & (KEYS - {"date"}))


def _longest_list(value: Any) -> int:
    if isinstance(value, dict):
        return max(map(_longest_list, value.values()), default=0)
    return max([len(value), *map(_longest_list, value)]) if isinstance(value, list) else 0
