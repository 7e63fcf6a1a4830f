"""Stands between Snakemake's jobs and ours: it finds the stale ones before a run, and hands each to a process."""

from collections.abc import Collection
from pathlib import Path
from typing import Any

from epi_inequality import ledger
from epi_inequality.pipeline.audit import Audit, recipe
from epi_inequality.pipeline.graph import Graph
from epi_inequality.pipeline.job import FAILED, Job
from epi_inequality.pipeline.processes import Processes


class JobError(Exception):
    """A job has failed, and its log says why."""


class Runner:
    """`planned` lists the outputs of all the jobs that the targets need, whether or not they have to run."""

    def __init__(self, graph: Graph, root: Path, settings_are_changed: bool) -> None:
        self._graph, self._settings_are_changed = graph, settings_are_changed
        self._processes = Processes()
        self.root, self.audit = root, Audit(root)
        self.planned: list[str] = []

    def prepare(self) -> None:
        """A first build plans for some seconds, in which another core can import what most jobs need."""
        if not (self.root / ledger.LEDGER).exists():
            self._processes.prepare("exhibits.figures", "numerics.perfect_foresight", "data.tidy")

    def stale(self, jobs: list[Any], rules: Collection[Any]) -> list[Any]:
        found = []
        for job in (job for job in jobs if job.rule in rules):
            outputs = [self._graph.plain(path) for path in job.output]
            checksums = self.audit.checksums(map(self._graph.plain, job.input))
            if self.audit.is_stale(outputs, recipe(job.params[0], self._by_name(job.input), checksums)):
                found.append(job)
            self.planned += outputs
        return found

    def run(self, wildcards: Any, inputs: Any, outputs: Any, params: Any, log: Any) -> None:
        """The body of every rule whose `params` is a `step(...)`."""
        step, named = params[0], self._by_name(inputs)
        entries = {path: ledger.read(path, self.root) for path in map(self._graph.plain, inputs)}
        job = Job(
            call=step["call"],
            uses=step["uses"],
            settings=step["settings"],
            wildcards=dict(wildcards.items()),
            inputs=named,
            outputs=self._by_name(outputs),
            recipe=recipe(step, named, {path: entry.checksum for path, entry in entries.items() if entry}),
            settings_are_changed=self._settings_are_changed,
            folder=str(self.root),
            log=log.log,
            benchmark=log.benchmark,
        )
        if not self._processes.run(job):
            raise JobError(failure_in(Path(job.log)))

    def _by_name(self, files: Any) -> dict[str, str | list[str]]:
        plain = self._graph.plain
        return {name: plain(item) if isinstance(item, str) else list(map(plain, item)) for name, item in files.items()}


def failure_in(log: Path) -> str:
    """The message with which a failed job's log ends."""
    text = log.read_text(encoding="utf-8", errors="replace") if log.is_file() else ""
    _, found, message = text.rpartition(f"\n{FAILED}")
    return (
        message.strip() if found else "The job ended without a message. It may have been killed, or run out of memory."
    )
