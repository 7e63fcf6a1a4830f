"""What each output was made from, as its job recorded it. A manifest carries the same facts to other folders."""

import json
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import NamedTuple

from epi_inequality.files import sha256, write_files

LEDGER = Path(".snakemake/ledger")
# The folders within a paper's or a study's results. Any other is named by a user, as a scenario is.
ROOMS = ("solved", "estimates", "claims", "tables", "figures", "shards")


class Entry(NamedTuple):
    """One output.

    Attributes:
        recipe: a hash of its job's code, settings and inputs.
        checksum: of the bytes as written, so that a later edit cannot pass into the manifest.
        warnings: those that its job raised.
        stamp: the file's size and date then. While they stay the same, it need not be read again.
    """

    recipe: str
    checksum: str
    warnings: list[str]
    stamp: str = ""


def stamp_of(file: Path) -> str:
    """Empty if there is no such file."""
    try:
        status = file.stat()
    except OSError:
        return ""
    return f"{status.st_size} {status.st_mtime_ns}"


def read(path: str, root: Path = Path()) -> Entry | None:
    try:
        return Entry(*json.loads((root / LEDGER / path).read_bytes()))
    except (OSError, ValueError, TypeError):
        return None


def write(entries: Mapping[str, Entry], root: Path = Path()) -> None:
    """Call this once the files are in place."""
    stamped = {path: entry._replace(stamp=stamp_of(root / path)) for path, entry in entries.items()}
    write_files({root / LEDGER / path: json.dumps(entry).encode() for path, entry in stamped.items()})


def as_written(path: str, root: Path = Path()) -> Entry:
    """The record or, if there is none, what the file itself shows."""
    return read(path, root) or Entry("", sha256(root / path), [])


def warnings_of(paths: Iterable[str], root: Path = Path()) -> dict[str, list[str]]:
    """Each warning once, by the paper, scenario or source that it is about."""
    found: dict[str, dict[str, None]] = {}
    for path in paths:
        if (entry := read(path, root)) and entry.warnings:
            found.setdefault(_subject(path), {}).update(dict.fromkeys(entry.warnings))
    return {subject: list(sentences) for subject, sentences in found.items()}


def _subject(path: str) -> str:
    top, folder, *rest = path.split("/")
    if top == "data" or folder == "baselines":
        return Path(path).name.partition(".")[0]
    return f"{folder}/{rest[0]}" if len(rest) > 1 and rest[0] not in ROOMS else folder
