"""All that we need of Snakemake beyond its documented interface. pyproject.toml holds it to the tested series."""

import logging
from collections.abc import Callable, Iterable
from graphlib import TopologicalSorter
from typing import Any

from snakemake.dag import DAG
from snakemake.iocontainers import Namedlist
from snakemake.logging import logger

from epi_inequality.errors import unknown_name

# Jobs, and seconds.
DEFAULT_RATE_LIMIT = (100, 1)


def prefix_of(workflow: Any) -> str:
    """What `module` with `prefix:` puts before the paths of the Snakefile that is being read."""
    return str(workflow.modifier.path_modifier.replace_prefix("results", "output")).removesuffix("results")


class Execution:
    """Knows whether jobs will really run, and makes Snakemake run ours in its own threads.

    Our `run:` blocks only wait for a process. Snakemake would start itself again for each, which takes seconds.
    """

    def __init__(self, workflow: Any, before_building_all: Callable[[], None]) -> None:
        self._is_building, execute = False, workflow.execute

        # The settings of the run arrive only after the Snakefile has been read.
        def execute_in_threads(*arguments: Any, **options: Any) -> Any:
            plugin = options["executor_plugin"].common_settings
            self._is_building = not (plugin.dryrun_exec or plugin.touch_exec)
            workflow.execution_settings.use_threads = True
            if plugin.local_exec:
                _lift_default_rate_limit(workflow.scheduling_settings)
            if self._is_building and plugin.local_exec and not workflow.dag_settings.targets:
                before_building_all()
            return execute(*arguments, **options)

        workflow.execute = execute_in_threads

    def is_building(self) -> bool:
        """False for a dry run, a graph or a listing."""
        return self._is_building


def _lift_default_rate_limit(scheduling: Any) -> None:
    """It is meant for clusters. Its timers keep replanning the waiting jobs, and hold up the exit for a second."""
    if (limit := scheduling.max_jobs_per_timespan) and (limit.max_jobs, limit.timespan) == DEFAULT_RATE_LIMIT:
        scheduling.max_jobs_per_timespan = None


def set_logs(workflow: Any, rule: Any, **paths: str) -> None:
    """As if the rule had the directive `log`."""
    rule.log_modifier = workflow.modifier.path_modifier
    rule.set_log(**paths)


def before_planning(workflow: Any, stale_among: Callable[[list[Any]], Iterable[Any]]) -> None:
    """Show `stale_among` all the jobs, each after those that it depends on, and run those that it returns."""
    decide, is_first = DAG.update_needrun, True

    async def update_needrun(dag: Any, create_inventory: bool = False) -> None:
        nonlocal is_first
        stale: Iterable[Any] = ()
        if is_first and dag.workflow is workflow:
            is_first = False
            order = TopologicalSorter({job: dag.job_dependencies(job) for job in dag.jobs})
            stale = stale_among(list(order.static_order()))
        await decide(dag, create_inventory)
        # Only now, so that Snakemake gives its own reason wherever it has one.
        if overlooked := [job for job in stale if not dag.needrun(job)]:
            dag.forcefiles.update(path for job in overlooked for path in job.output)
            await decide(dag)

    DAG.update_needrun = update_needrun


def suggest_output_names() -> None:
    """Make `rules.NAME.output.MISSPELT` suggest the nearest output."""

    def missing(outputs: Any, name: str) -> None:
        raise AttributeError(name if name.startswith("_") else unknown_name("output", name, outputs.keys()))

    Namedlist.__getattr__ = missing


def watch_log(watch: Callable[[logging.LogRecord], bool]) -> None:
    """Show `watch` each of Snakemake's messages. The console gets only those for which it returns true."""
    for handler in logger.handlers:
        if handler.name == "DefaultStreamHandler":
            handler.filters.insert(0, watch)
