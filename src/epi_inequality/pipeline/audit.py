"""Decides which existing results can be shown to fit the present code, settings and inputs.

Snakemake knows how a file was made only from `.snakemake/`, and keeps whatever it has no record of. We keep a file
only if our ledger, or else the manifest that came with it, shows that the present recipe made these very bytes.
"""

import hashlib
import json
import os
import time
from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import Any

from epi_inequality import ledger
from epi_inequality.files import sha256
from epi_inequality.ledger import Entry

MANIFEST = "results/manifest.json"


def recipe(step: Mapping[str, Any], inputs: Mapping[str, Any], checksums: Mapping[str, str]) -> str:
    """A hash of all that decides a job's outputs: its step, its inputs by name, and the checksum of each."""
    return hashlib.sha256(json.dumps([step, inputs, sorted(checksums.items())]).encode()).hexdigest()[:16]


class Audit:
    """Jobs must come after those that they depend on. `edited` gathers the files that were changed by hand."""

    def __init__(self, root: Path) -> None:
        self._root, self._now = root, time.time_ns()
        self._fitting: dict[str, str] = {}
        self.edited: list[str] = []

    def checksums(self, paths: Iterable[str]) -> dict[str, str]:
        """Of those files that have been found to fit. Any other drops out, and so changes the recipes that use it."""
        return {path: self._fitting[path] for path in paths if path in self._fitting}

    def is_stale(self, outputs: list[str], wanted: str) -> bool:
        """Whether any of a job's outputs is there without having been made by the `wanted` recipe."""
        entries = {path: self._recorded(path, wanted) or self._shipped(path, wanted) for path in outputs}
        if not all(entries.values()):
            return any((self._root / path).exists() for path in outputs)
        known = {path: entry for path, entry in entries.items() if entry}
        self._fitting |= {path: entry.checksum for path, entry in known.items()}
        if arrived := {path: entry for path, entry in known.items() if not entry.stamp}:
            self._adopt(arrived)
        return False

    def _recorded(self, path: str, wanted: str) -> Entry | None:
        entry = ledger.read(path, self._root)
        if entry is None or entry.recipe != wanted:
            return None
        if ledger.stamp_of(self._root / path) in ("", entry.stamp):
            return entry
        found = sha256(self._root / path)
        if found == entry.checksum:
            # Snakemake touches each output after its job. With the new date, the next run need not read it.
            with suppress(OSError):
                ledger.write({path: entry}, self._root)
            return entry
        if path == MANIFEST or found == self._manifest["outputs"].get(path):
            return None  # it came from another build
        self.edited.append(path)
        return entry

    def _shipped(self, path: str, wanted: str) -> Entry | None:
        checksum, file = self._manifest["outputs"].get(path, ""), self._root / path
        if self._manifest["recipes"].get(path) != wanted or (file.exists() and sha256(file) != checksum):
            return None
        return Entry(wanted, checksum, self._manifest["warnings"].get(path, []))

    def _adopt(self, entries: Mapping[str, Entry]) -> None:
        """Unpacking leaves dates in any order, which Snakemake would take for changes."""
        with suppress(OSError):
            for path in entries:
                if (self._root / path).exists():
                    os.utime(self._root / path, ns=(self._now, self._now))
            ledger.write(entries, self._root)

    @cached_property
    def _manifest(self) -> dict[str, dict[str, Any]]:
        parts = ("outputs", "recipes", "warnings")
        try:
            manifest = json.loads((self._root / MANIFEST).read_bytes())
            return {part: dict(manifest.get(part, {})) for part in parts}
        except (OSError, ValueError, TypeError, AttributeError):
            return {part: {} for part in parts}
