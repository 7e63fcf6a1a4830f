"""The sensitivity study, which the report shows if it is there, but never causes to be built."""

import json
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import Any

from epi_inequality import ledger
from epi_inequality.models import code_of
from epi_inequality.pipeline.build import Build
from epi_inequality.pipeline.contents import STUDY

STAMP = f"{STUDY}stamp.json"
STEPS = [f"studies.sensitivity.{module}" for module in ("sample", "indices", "exhibits")]


class BuiltStudy:
    """Its stamp records, for each model, the code and settings with which it was made."""

    def __init__(self, build: Build) -> None:
        self._build, self._root = build, Path(build.prefix)

    def stamps(self, wildcards: Any = None) -> dict[str, Any]:
        settings, code = self._build.settings, self._build.code
        sample = {"draws": settings.sensitivity.draws, "seed": settings.sensitivity.seed}
        return {
            model: {"code": code.of(STEPS + code_of([model])), "base": settings.changes_to(model), **sample}
            for model in settings.sensitivity.models
        }

    @cached_property
    def files(self) -> list[str]:
        """None unless all are there."""
        files = self._build.graph.outputs_under(STUDY.rstrip("/"))
        return files if all((self._root / file).is_file() for file in files) else []

    @cached_property
    def stale(self) -> list[str]:
        """The models whose stamp is not the current one."""
        if not self.files:
            return []
        made, current = {}, self.stamps()
        with suppress(ValueError):
            made = json.loads((self._root / STAMP).read_bytes())
        return [model for model in {**made, **current} if made.get(model) != current.get(model)]

    def current_files(self) -> list[str]:
        return [] if self.stale else self.files

    def checksums(self, wildcards: Any) -> dict[str, str]:
        """For a rule's params: as inputs, these files would be rebuilt."""
        return {file: ledger.as_written(file, self._root).checksum for file in self.files}
