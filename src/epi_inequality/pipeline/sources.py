"""The input and the step of the rule that reads each source."""

from pathlib import Path
from typing import Any

from snakemake.io import ancient

from epi_inequality.data import registry
from epi_inequality.data.copies import pinned_beside
from epi_inequality.pipeline.build import Build, Step
from epi_inequality.pipeline.outputs import tidy
from epi_inequality.pipeline.supply import NEVER_BUILT


class Sources:
    def __init__(self, build: Build) -> None:
        self._build = build

    def raw_file(self, wildcards: Any) -> str | list[str]:
        if self._build.supply.copy(wildcards.source) is None:
            return NEVER_BUILT
        # A dry run may not have the file yet, and Snakemake takes {this} or <this> in a name for a variable.
        if not Path(path := self._path(wildcards)).exists() or {"{", "<"} & set(path):
            return []
        # Its path and checksum are among the rule's params, so its date is of no interest.
        return ancient(path)

    def all_tables(self, wildcards: Any) -> list[str]:
        """For the target `data`. What only a study beyond the papers needs is left out if its files cannot be had."""
        graph = self._build.graph

        def is_spared(path: str) -> bool:
            is_extra = any(registry.source(source).is_extension for source in graph.sources_needed(path))
            return is_extra and self._build.left_out(path)

        paths = [*map(tidy, registry.sources()), *graph.outputs_under("data/processed")]
        return [path for path in paths if not is_spared(path)]

    def step(self) -> Step:
        return self._build.step(
            "data.tidy:read_source",
            uses=lambda wildcards: [f"data.publishers.{registry.source(wildcards.source).reader.partition(':')[0]}"],
            entry=lambda wildcards: registry.source(wildcards.source),
            path=self._path,
            file_format=self._file_format,
            pinned=self._pinned,
            fresh=lambda wildcards: getattr(self._build.supply.copy(wildcards.source), "origin", "") == "latest",
            rerun_on=lambda wildcards: getattr(self._build.supply.copy(wildcards.source), "sha256", ""),
        )

    def _path(self, wildcards: Any) -> str:
        """The input files stay in the working folder, even where `module` moves all else under a prefix."""
        path = getattr(self._build.supply.copy(wildcards.source), "path", "")
        return str(Path(path).resolve()) if self._build.prefix else path

    def _pinned(self, wildcards: Any) -> Path | None:
        return pinned_beside(self._build.supply.copy(wildcards.source), wildcards.source, self._build.settings.data)

    def _file_format(self, wildcards: Any) -> Any:
        # What the user says of a file of theirs is not true of the one that it replaced.
        data = self._build.settings.data
        return data.formats.get(wildcards.source, {}) if wildcards.source in data.files else {}
