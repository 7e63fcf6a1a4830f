"""Questions about the rules that have been declared, so that no list of results is kept twice."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from inspect import Parameter, Signature
from pathlib import PurePosixPath
from typing import Any

SOURCE_FOLDER = "data/processed/sources/"


@dataclass(frozen=True)
class OptionalInput:
    """An input function that gives its path, unless that is left out for lack of data."""

    path: str
    left_out: Callable[[str], bool]
    # Snakemake asks for it thousands of times.
    __signature__ = Signature([Parameter("wildcards", Parameter.POSITIONAL_OR_KEYWORD)])

    def __call__(self, wildcards: Any) -> str | list[str]:
        return [] if self.left_out(self.path) else self.path


class Graph:
    """`rules` gives Snakemake's rules so far. Those with wildcards are left out: none of them needs data.

    Paths come and go without the `prefix` that `module` puts before them.
    """

    def __init__(self, rules: Callable[[], Collection[Any]], prefix: str = "") -> None:
        self._rules, self._prefix = rules, prefix
        self._indexed = 0
        self._makers: dict[str, Any] = {}
        self._needs: dict[tuple[str, bool], set[str]] = {}

    def plain(self, path: object) -> str:
        return str(path).removeprefix(self._prefix)

    def outputs_under(self, *folders: str) -> list[str]:
        """The declared outputs in these folders, in the order of their rules."""
        return [path for folder in folders for path in self._index() if path.startswith(f"{folder}/")]

    def files_under(self, *folders: str) -> list[str]:
        """Those outputs, and the files of rules with wildcards that their rules name as inputs."""
        outputs = self.outputs_under(*folders)
        inputs = (path for rule in dict.fromkeys(map(self._makers.get, outputs)) for path in self.inputs(rule))
        prefixes = tuple(f"{folder}/" for folder in folders)
        return list(dict.fromkeys([*outputs, *(path for path in inputs if path.startswith(prefixes))]))

    def maker(self, path: str) -> Any:
        """The rule that writes `path`; None if it has wildcards."""
        return self._index().get(path)

    def sources_needed(self, path: str) -> set[str]:
        """The sources without which `path` cannot be built."""
        return self._sources(path, with_optional=False)

    def sources_used(self, path: str) -> set[str]:
        """Those, and the ones that it uses if they can be had."""
        return self._sources(path, with_optional=True)

    def _sources(self, path: str, with_optional: bool) -> set[str]:
        if path.startswith(SOURCE_FOLDER):
            return {PurePosixPath(path).stem}
        if (rule := self.maker(path)) is None:
            return set()
        if (key := (rule.name, with_optional)) not in self._needs:
            inputs = self.inputs(rule, with_optional)
            self._needs[key] = set().union(*(self._sources(item, with_optional) for item in inputs))
        return self._needs[key]

    def inputs(self, rule: Any, with_optional: bool = False) -> Iterator[str]:
        """Those given by other functions are unknown until a job is planned."""
        for item in rule.input:
            if isinstance(item, str):
                yield self.plain(item)
            elif with_optional and isinstance(item, OptionalInput):
                yield item.path

    def _index(self) -> dict[str, Any]:
        rules = self._rules()
        if len(rules) != self._indexed:
            self._makers = {
                self.plain(path): rule for rule in rules if not rule.has_wildcards() for path in rule.output
            }
            self._indexed = len(rules)
            self._needs.clear()
        return self._makers
