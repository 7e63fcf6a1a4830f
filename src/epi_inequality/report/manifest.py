"""What a build was made from, and what it made."""

import platform
import re
from importlib import metadata
from typing import Any

from epi_inequality.ledger import as_written

FORMAT_VERSION = 1
DISTRIBUTION = "epi-inequality"


def manifest(
    settings: dict[str, Any],
    copies: dict[str, dict[str, str] | None],
    sources: dict[str, list[str]],
    outputs: list[str],
) -> dict[str, Any]:
    """Paths are from the folder of the build. It holds no time and no host, so equal builds have equal manifests."""
    entries = {path: as_written(path) for path in sorted(outputs)}
    return {
        "format_version": FORMAT_VERSION,
        "settings": settings,
        "python": platform.python_version(),
        "packages": package_versions(),
        "inputs": {
            source: {key: text for key, text in copy.items() if text} for source, copy in copies.items() if copy
        },
        "missing_inputs": [source for source, copy in copies.items() if copy is None],
        "outputs": {path: entry.checksum for path, entry in entries.items()},
        "sources": sources,
        "recipes": {path: entry.recipe for path, entry in entries.items() if entry.recipe},
        "warnings": {path: entry.warnings for path, entry in entries.items() if entry.warnings},
    }


def package_versions() -> dict[str, str]:
    """This package and those that it requires."""
    required = [line for line in metadata.requires(DISTRIBUTION) or [] if "extra ==" not in line]
    names = [DISTRIBUTION, *(re.split(r"[^\w.-]", line, maxsplit=1)[0] for line in required)]
    return {name: metadata.version(name) for name in names}
