"""What a build says: its progress in place of Snakemake's output, if it is to be quiet, and always how it ended."""

import atexit
import logging
import os
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from epi_inequality.pipeline import ending, internals
from epi_inequality.pipeline.launch import QUIET
from epi_inequality.pipeline.runner import Runner
from epi_inequality.pipeline.supply import Supply
from epi_inequality.settings import Settings

if TYPE_CHECKING:
    from rich.progress import Progress

# Without a terminal, a line is printed at each such share of the jobs.
STRIDES = 4


class Console:
    def __init__(self, is_building: Callable[[], bool], runner: Runner, supply: Supply, settings: Settings) -> None:
        self._is_building, self._runner, self._supply, self._settings = is_building, runner, supply, settings
        self._is_quiet = os.environ.get(QUIET) == "1"
        self._failed: dict[str, str] = {}
        self._went_wrong = self._was_stopped = False
        self._done = self._total = 0
        self._bar: Progress | None = None
        internals.watch_log(self._watch)
        # Not `onsuccess`, which Snakemake skips when there is nothing to do.
        atexit.register(self._end)

    def _watch(self, record: Any) -> bool:
        event, text = str(getattr(record, "event", "")), str(record.msg)
        if not self._is_building():
            return True
        if event == "run_info" and hasattr(record, "stats"):
            self._advance(0, record.stats.get("total", 0))
        elif event == "progress":
            self._advance(record.done, record.total)
        elif event == "job_error" and record.log:
            self._failed[str(record.log[0])] = record.rule_name
        self._was_stopped |= text.startswith("Terminating processes on user request")
        self._went_wrong |= record.levelno >= logging.ERROR
        if not self._is_quiet or text.startswith("Nothing to be done"):
            return True
        # The ending tells of a failed job, and then says all that Snakemake would.
        return record.levelno >= logging.WARNING and not self._failed and "JobError" not in text

    def _advance(self, done: int, total: int) -> None:
        stride, self._done, self._total = STRIDES * self._done // max(total, 1), done, total
        if not self._is_quiet:
            return
        if not sys.stderr.isatty():
            if done == 0 or (done < total and total > 5 * STRIDES and STRIDES * done // total > stride):
                print(f"{done} of {total} jobs done." if done else f"Jobs to run: {total}.", file=sys.stderr)
            return
        if self._bar is None:
            self._bar = _progress_bar()
        self._bar.update(self._bar.task_ids[0], completed=done, total=total)

    def _end(self) -> None:
        if self._bar:
            self._bar.stop()
        if self._is_building():
            finished = bool(self._runner.planned) and not self._went_wrong and self._done == self._total
            # Ctrl-C also ends the running jobs, which is no failure of theirs.
            stopped = "" if finished or not self._was_stopped else ending.interrupted(self._done, self._total)
            failures = "" if stopped else ending.failures(self._failed)
            results = ending.results(self._runner, self._settings, self._supply.notice(), finished)
            print(failures + results + stopped, end="", file=sys.stderr)


def _progress_bar() -> "Progress":
    from rich.console import Console as Terminal
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn

    columns = ("Building", BarColumn(), MofNCompleteColumn(), "jobs", TimeElapsedColumn())
    bar = Progress(*columns, console=Terminal(stderr=True), refresh_per_second=2)
    bar.add_task("")
    bar.start()
    return bar
