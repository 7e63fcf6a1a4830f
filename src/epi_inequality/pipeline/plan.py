"""The jobs of a build and whether their results are up to date, for commands that work on a build from outside it.

Only Snakemake knows the jobs, so a dry run is started, and the workflow writes them to a file.
"""

import json
import os
import subprocess
import tempfile
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from epi_inequality.errors import InputError
from epi_inequality.pipeline.launch import RUN

if TYPE_CHECKING:
    from epi_inequality.pipeline.build import Build

WANTED = "EPI_INEQUALITY_PLAN"


class Planned(NamedTuple):
    """One job. `reads` has all its inputs, named or not.

    `fits` is whether the present code, settings and inputs made its outputs, which may since have been deleted.
    """

    rule: str
    step: dict[str, Any]
    wildcards: dict[str, str]
    inputs: dict[str, str | list[str]]
    outputs: dict[str, str | list[str]]
    reads: list[str]
    logs: list[str]
    fits: bool

    @property
    def writes(self) -> list[str]:
        return _paths(self.outputs)


def plan(targets: Iterable[str] = (), settings: Mapping[str, Any] | None = None) -> list[Planned]:
    """Each job comes after those that it depends on. `settings` are laid over config/config.yaml."""
    with tempfile.TemporaryDirectory() as scratch:
        answer, config = Path(scratch, "plan.json"), Path(scratch, "settings.json")
        config.write_text(json.dumps(settings or {}, default=str))
        command = [*RUN, "--dry-run", "--configfile", str(config), "--", *targets]
        done = subprocess.run(command, env=os.environ | {WANTED: str(answer)}, capture_output=True, check=False)
        if not answer.exists():
            lines = (done.stderr.strip() or done.stdout).decode(errors="replace").strip().splitlines()
            raise InputError("the workflow could not be planned:\n" + "\n".join(lines[-6:]))
        return [Planned(*job) for job in json.loads(answer.read_bytes())]


def answer_if_asked(workflow: Any, build: "Build") -> None:
    """In the dry run that `plan` starts: write the jobs once they have been audited, and stop."""
    if not (answer := os.environ.get(WANTED)):
        return
    from epi_inequality.pipeline import internals
    from epi_inequality.pipeline.supply import Supply

    # Another dry run assumes that missing files will come. This one takes the files as they are.
    build.supply = Supply(build.settings.data, lambda: False, main=False)

    def described(job: Any) -> Planned:
        def by_name(files: Any) -> dict[str, str | list[str]]:
            return {name: str(item) if isinstance(item, str) else list(map(str, item)) for name, item in files.items()}

        fits = len(build.runner.audit.checksums(map(str, job.output))) == len(job.output)
        files = by_name(job.input), by_name(job.output), list(map(str, job.input)), list(map(str, job.log))
        return Planned(job.rule.name, job.params[0], dict(job.wildcards.items()), *files, fits)

    def write(jobs: list[Any]) -> list[Any]:
        steps = [job for job in jobs if job.params and isinstance(job.params[0], dict) and "call" in job.params[0]]
        Path(answer).write_text(json.dumps(list(map(described, steps))))
        build.code.remember()
        os._exit(0)

    internals.before_planning(workflow, write)


def _paths(files: Mapping[str, str | list[str]]) -> list[str]:
    return [path for item in files.values() for path in ([item] if isinstance(item, str) else item)]
