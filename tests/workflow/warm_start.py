"""Runs our command in a new process that is forked with Snakemake already imported, which halves a short run.

The package itself is imported afresh, from wherever the environment's PYTHONPATH leads.
"""

import atexit
import multiprocessing
import os
import sys
import tempfile
from pathlib import Path

FORKS = multiprocessing.get_context("forkserver")
FORKS.set_forkserver_preload(["snakemake.cli", "snakemake.report", "smart_open", "typer", "pydantic.main"])


def run(arguments, folder, environment):
    """The exit status, and all that was printed."""
    with tempfile.NamedTemporaryFile() as printed:
        process = FORKS.Process(target=_main, args=(list(map(str, arguments)), folder, environment, printed.name))
        process.start()
        process.join()
        return process.exitcode, Path(printed.name).read_text()


def _main(arguments, folder, environment, printed):
    assert "epi_inequality" not in sys.modules
    output = os.open(printed, os.O_WRONLY | os.O_APPEND)
    os.dup2(output, 1)
    os.dup2(output, 2)
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    sys.path[:0] = environment["PYTHONPATH"].split(os.pathsep)
    sys.argv = ["epi-inequality", *arguments]
    from epi_inequality.cli import main

    try:
        main()
    finally:
        # multiprocessing ends a process without them.
        atexit._run_exitfuncs()
