"""The one list of input files."""

import tomllib
from functools import cache
from pathlib import Path

from epi_inequality.data.source import Plausible, Source
from epi_inequality.errors import unknown_name


@cache
def sources() -> dict[str, Source]:
    """Those that the default build reads."""
    return {entry.id: entry for entry in _entries() if not entry.is_on_request}


def every_source() -> dict[str, Source]:
    """Those, and the ones that are fetched only for a user's own question."""
    return sources() | {entry.id: entry for entry in _entries() if entry.is_on_request}


@cache
def _entries() -> list[Source]:
    entries = tomllib.loads(Path(__file__).with_name("sources.toml").read_text(encoding="utf-8"))["source"]
    for entry in entries:
        entry["plausible"] = {column: Plausible(**fields) for column, fields in entry.get("plausible", {}).items()}
    return [Source(**entry) for entry in entries]


def source(source_id: str) -> Source:
    known = sources() if source_id in sources() else every_source()
    if source_id not in known:
        raise unknown_name("source", source_id, known)
    return known[source_id]
