"""Where an exhibit comes from: its rule, its function, and the sources that reach that function."""

from pathlib import PurePosixPath
from typing import Any

from epi_inequality.pipeline import wiring
from epi_inequality.pipeline.build import Build
from epi_inequality.pipeline.fingerprint import PACKAGE
from epi_inequality.pipeline.graph import SOURCE_FOLDER
from epi_inequality.pipeline.outputs import is_exhibit


class Tracer:
    """A rule may make several files. Where each has a function of its own, only the inputs that it names count."""

    def __init__(self, build: Build) -> None:
        self._build, self._graph = build, build.graph
        self._sources: dict[str, set[str]] = {}

    def cards(self, paths: list[str]) -> list[dict[str, Any]]:
        """The fields of a `Card`, for each exhibit among these files."""
        return [
            {"path": path, "lacking": self._build.lacking(path), **self._origin(path)}
            for path in paths
            if is_exhibit(path) and path.endswith(".json")
        ]

    def _origin(self, path: str) -> dict[str, Any]:
        rule = self._graph.maker(path) or next(
            rule for rule in self._build.rules() if rule.is_producer(self._build.prefix + path)
        )
        module, _, function = rule.params[0].call.partition(":")
        return {
            "rule": rule.name,
            "function": f"{PACKAGE}.{module}.{function or PurePosixPath(path).stem}",
            "sources": sorted(self.sources(path)),
        }

    def sources(self, path: str) -> set[str]:
        if path.startswith(SOURCE_FOLDER):
            return {PurePosixPath(path).stem}
        if path not in self._sources:
            self._sources[path] = set().union(*map(self.sources, self._inputs(path)))
        return self._sources[path]

    def _inputs(self, path: str) -> list[str]:
        if (rule := self._graph.maker(path)) is None:
            return []
        module, _, function = rule.params[0].call.partition(":")
        output = function or next(
            name for name, files in rule.output.items() if path in map(self._graph.plain, _listed(files))
        )
        arguments = wiring.arguments_of(self._build.code, module, output)
        taken = {*arguments["required"], *arguments["optional"]}
        return [
            self._graph.plain(getattr(item, "path", item))
            for name, items in rule.input.items()
            if arguments["takes_any"] or name in taken
            for item in _listed(items)
            if isinstance(item, str) or hasattr(item, "path")
        ]


def _listed(items: Any) -> list[Any]:
    return list(items) if isinstance(items, list) else [items]
