"""All that the default build holds, for the rules that gather it: the report, its README and the manifest."""

from dataclasses import asdict
from typing import Any

from epi_inequality.data import registry
from epi_inequality.pipeline.build import Build
from epi_inequality.pipeline.outputs import is_exhibit, receipt, tidy

GATHERED = [
    "results/scorecard.csv",
    "results/findings.json",
    "results/report.html",
    "results/README.md",
    "results/references.bib",
]
# Made only on request.
STUDY = "results/sensitivity/"


class Contents:
    """Made after the rules of the papers and studies. `users` lists what rules with wildcards make for the settings."""

    def __init__(self, build: Build, users: list[str]) -> None:
        self._build, graph = build, build.graph
        results = [path for path in graph.files_under("results") if not path.startswith(STUDY)]
        self.users = [graph.plain(path) for path in users]
        self.claims = [path for path in results if "/claims/" in path and path.endswith(".json")]
        self.exhibits = [path for path in results if is_exhibit(path) and path not in self.users]
        asked_for = sorted(set().union(*map(graph.sources_needed, self.users)))
        self._sources = list(dict.fromkeys([*registry.sources(), *asked_for]))
        self.receipts = [receipt(source) for source in self._sources]
        data = [*map(tidy, self._sources), *self.receipts, *graph.outputs_under("data/processed")]
        self.parts = list(dict.fromkeys([*data, *results, *self.users]))
        self.everything = [*self.parts, *GATHERED]

    def built(self, paths: list[str]) -> list[str]:
        return [path for path in paths if not self._build.lacking(path)]

    def sources(self, wildcards: Any) -> dict[str, list[str]]:
        """The sources behind each table of numbers in the results that has any."""
        tables = (path for path in self.parts if path.startswith("results/") and path.endswith(".csv"))
        return {path: sorted(used) for path in tables if (used := self._build.graph.sources_used(path))}

    def copies(self, wildcards: Any) -> dict[str, dict[str, str] | None]:
        found = {source: self._build.supply.copy(source) for source in self._sources}
        return {source: asdict(copy) if copy else None for source, copy in found.items()}

    def programs(self, wildcards: Any) -> dict[str, str]:
        return {rule.name: rule.docstring or "" for rule in self._build.rules()}
