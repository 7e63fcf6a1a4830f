"""One run of the workflow: its settings, and the helpers with which every rule file is written."""

import atexit
import gc
import sys
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pydantic_core import to_jsonable_python

from epi_inequality import settings
from epi_inequality.errors import InputError, unknown_name
from epi_inequality.papers import PAPERS
from epi_inequality.parameters import Validated
from epi_inequality.pipeline import internals, launch, planning, wiring
from epi_inequality.pipeline.console import Console
from epi_inequality.pipeline.fingerprint import Fingerprints
from epi_inequality.pipeline.graph import Graph, OptionalInput
from epi_inequality.pipeline.outputs import tidy_tables
from epi_inequality.pipeline.runner import Runner
from epi_inequality.pipeline.supply import NEVER_BUILT, Supply


@dataclass(frozen=True, eq=False)
class Step:
    """The `params` of a rule: what to call, the fingerprint of its code, and its settings."""

    code: Fingerprints
    call: str
    uses: Iterable[str] | Callable[[Any], Iterable[str]]
    settings: Mapping[str, Any]

    def __call__(self, wildcards: Any) -> dict[str, Any]:
        def resolve(value: Any) -> Any:
            return value(wildcards) if callable(value) else value

        uses = list(resolve(self.uses))
        return {
            "call": self.call,
            "uses": uses,
            "code": self.code.of(["pipeline.steps", self.call.partition(":")[0], *uses]),
            "settings": {name: to_jsonable_python(resolve(value)) for name, value in self.settings.items()},
        }


class Build:
    """Made once, at the top of the Snakefile, from Snakemake's `workflow` and `config`."""

    def __init__(self, workflow: Any, config: Mapping[str, Any]) -> None:
        gc.set_threshold(launch.RARE_COLLECTION)
        atexit.register(gc.freeze)
        try:
            self.settings = settings.load(settings.CONFIG, config)
        except InputError as error:
            sys.exit(f"Error in the settings: {error}")
        self._workflow, self._first_rule = workflow, len(workflow.rules)
        self._finished: list[Any] = []
        self._execution = internals.Execution(workflow, lambda: self.runner.prepare())
        self.prefix = internals.prefix_of(workflow)
        self.code = Fingerprints(launch.memo_folder() / "fingerprints.json")
        self.graph = Graph(self.rules, self.prefix)
        self.supply = Supply(self.settings.data, self._execution.is_building, workflow.is_main_process)
        self.runner = Runner(self.graph, Path(self.prefix), any(self.settings.departures().values()))
        sys.executable = launch.interpreter_without_spaces()
        internals.suggest_output_names()
        planning.hasten()
        if workflow.is_main_process:
            atexit.register(self.code.remember)
            self._presence = launch.mark_running()

    def rules(self) -> list[Any]:
        """Ours, without those of a workflow that uses this one as a module."""
        return self._finished or list(self._workflow.rules)[self._first_rule :]

    def step(self, call: str, uses: Iterable[str] | Callable[[Any], Iterable[str]] = (), **values: Any) -> Step:
        """The `params` of a rule that calls "module:function", or in "module" the function named after each output.

        `uses` names the modules that it imports by name, and `rerun_on` is a setting that only reruns the job when it
        changes. Each of these may be a function of the wildcards.
        """
        return Step(self.code, call, uses, values)

    def changed(self, *sections: Validated, behind: str = "") -> Callable[[Any], list[str]]:
        """The `changed` setting of a rule that scores claims: the user's changes to these sections of the settings.

        With the rule's own output as `behind`, it also names fresh data and the user's files among its sources.
        """

        def names(wildcards: Any) -> list[str]:
            data, used = self.settings.data, self.graph.sources_used(behind) if behind else set()
            fresh = ["data.vintage"] if used and data.vintage != "pinned" else []
            own = [f"data.files.{source}" for source in data.files if source in used]
            return [*(name for section in sections for name in section.changes()), *fresh, *own]

        return names

    def changed_by_paper(self, wildcards: Any) -> dict[str, list[str]]:
        """All that the rules which score each paper's claims name as changed."""
        changed: dict[str, dict[str, None]] = {paper: {} for paper in PAPERS}
        for paper, names in changed.items():
            for path in self.graph.outputs_under(f"results/{paper}/claims"):
                names |= dict.fromkeys(self.graph.maker(path).params[0](wildcards)["settings"].get("changed", ()))
        return {paper: list(names) for paper, names in changed.items()}

    def lacking(self, path: str) -> list[str]:
        """The sources that `path` needs and that cannot be had."""
        return [source for source in sorted(self.graph.sources_needed(path)) if self.supply.copy(source) is None]

    def left_out(self, path: str) -> bool:
        return self.supply.can_do_without(self.graph.sources_needed(path))

    def optional(self, path: str) -> OptionalInput:
        """An input that the rule can do without: its step gets None if a source that it needs cannot be had."""
        return OptionalInput(self.graph.plain(path), self.left_out)

    def optional_tables(self, *source_ids: str) -> dict[str, Any]:
        return {source_id: self.optional(path) for source_id, path in tidy_tables(*source_ids).items()}

    def where_possible(self, paths: Iterable[str]) -> list[Any]:
        return [self.optional(path) if self.graph.sources_needed(path) else path for path in paths]

    def results_of(self, folder: str) -> list[Any]:
        """All that the rules above write to a folder of results/, as far as the data allows."""
        return self.where_possible(self.graph.outputs_under(f"results/{folder}"))

    def finish(self) -> None:
        """Called after the last rule. It checks the rules, gives each its log, and takes charge of the run."""
        rules = self._finished = self.rules()
        stepping = [rule for rule in rules if rule.params and isinstance(rule.params[0], Step)]
        patterns = [rule for rule in rules if rule.has_wildcards()]
        for rule in stepping:
            try:
                self._check(rule, patterns)
            except InputError as error:
                sys.exit(f"Error in rule {rule.name}: {error}")
        for rule in (rule for rule in rules if not rule.norun):
            wildcards = "-".join(f"{{{name}}}" for name in sorted(rule.wildcard_names))
            stem = f"logs/{rule.name}/{wildcards}".removesuffix("/")
            internals.set_logs(self._workflow, rule, log=f"{stem}.log", benchmark=f"{stem}.benchmark.tsv")
        if self._workflow.is_main_process:
            internals.before_planning(self._workflow, lambda jobs: self.runner.stale(jobs, set(stepping)))
            Console(self._execution.is_building, self.runner, self.supply, self.settings)

    def _check(self, rule: Any, patterns: list[Any]) -> None:
        step = rule.params[0]
        given = [*rule.input.keys(), *(name for name in step.settings if name != "rerun_on")]
        wiring.check_call(self.code, step.call, rule.output.keys(), given, list(rule.wildcard_names))
        for module in () if callable(step.uses) else step.uses:
            self.code.outline_of(module)
        for path in () if rule.has_wildcards() else self.graph.inputs(rule, with_optional=True):
            is_ours = path.startswith(("results/", "data/processed/")) and path != NEVER_BUILT
            if is_ours and not self.graph.maker(path) and not any(r.is_producer(self.prefix + path) for r in patterns):
                raise unknown_name("input", path, self.graph.outputs_under("results", "data"))
