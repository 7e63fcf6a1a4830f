"""The one list of input files."""

import tomllib
from functools import cache
from pathlib import Path

from epi_inequality.data.source import Plausible, Source
from epi_inequality.errors import unknown_name


@cache
def sources() -> dict[str, Source]:
    entries = tomllib.loads(Path(__file__).with_name("sources.toml").read_text(encoding="utf-8"))["source"]
    for entry in entries:
        entry["plausible"] = {column: Plausible(**fields) for column, fields in entry.get("plausible", {}).items()}
    return {entry["id"]: Source(**entry) for entry in entries}


def source(source_id: str) -> Source:
    if source_id not in sources():
        raise unknown_name("source", source_id, sources())
    return sources()[source_id]
