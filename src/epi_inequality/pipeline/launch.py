"""Starts Snakemake on the workflow that comes with the package, after clearing a lock that nobody holds."""

import gc
import hashlib
import json
import os
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import IO

from epi_inequality.errors import InputError
from epi_inequality.files import write_files
from epi_inequality.yaml_text import read_config

# `epi-inequality run`, for a process of its own.
RUN = [sys.executable, "-c", "from epi_inequality.cli import main; main()", "run"]
CONFIG_OPTIONS = ("--configfile", "--configfiles")
STATE = Path(".snakemake")
# Every running Snakemake holds this file shared. The system releases it however the process ends.
PRESENCE = STATE / "running"
# Tells the workflow to show its progress in place of Snakemake's output.
QUIET = "EPI_INEQUALITY_QUIET"
# Importing and planning make many objects and little garbage, whose search would take a sixth of their time.
RARE_COLLECTION = 200_000


def workflow_folder() -> Path:
    """Inside the package when installed from a wheel; the repository when installed for editing."""
    package = Path(__file__).resolve().parents[1]
    return package / "_workflow" if (package / "_workflow").is_dir() else package.parents[1]


def memo_folder() -> Path:
    """For what is learnt of the code: beside its bytecode, where all folders share it, or else in this folder."""
    package = Path(__file__).resolve().parents[1]
    return package / "__pycache__" if os.access(package, os.W_OK) else STATE


def mark_running() -> IO[bytes]:
    """Tell `run` that this folder's lock is in use, for as long as the returned file stays open."""
    _require_writable_folder()
    file = PRESENCE.open("a+b")
    if sys.platform != "win32":
        import fcntl

        with suppress(OSError):  # some network file systems have no locks
            fcntl.flock(file, fcntl.LOCK_SH)
    return file


def interpreter_without_spaces() -> str:
    """Snakemake puts its interpreter's path in a shell command unquoted, so an awkward one is reached by a link."""
    python, environment = Path(sys.executable), Path(sys.prefix)
    if os.name != "posix" or shlex.quote(sys.executable) == sys.executable or not python.is_relative_to(environment):
        return sys.executable
    link = STATE / f"environment-{hashlib.sha256(bytes(environment)).hexdigest()[:12]}"
    STATE.mkdir(exist_ok=True)
    with suppress(FileExistsError):
        link.symlink_to(environment)
    return str(link / python.relative_to(environment))


def run(arguments: list[str]) -> None:
    """Snakemake runs in this process, so that signals reach it, and ends it."""
    snakefile = ["--snakefile", str(workflow_folder() / "Snakefile")]
    _require_writable_folder()
    arguments = list(_with_readable_configs(arguments))
    # Snakemake has a --verbose of its own, for debugging, which a second one reaches.
    os.environ[QUIET] = "0" if "--verbose" in arguments else "1"
    if "--verbose" in arguments:
        arguments.remove("--verbose")
    if any((STATE / "locks").glob("*")) and _nobody_is_running():
        print("Clearing the lock of a run that did not end normally.", file=sys.stderr)
        unlock = [sys.executable, "-m", "snakemake", *snakefile, "--unlock", *arguments]
        subprocess.run(unlock, capture_output=True, check=False)
    gc.set_threshold(RARE_COLLECTION)
    from snakemake.cli import main

    main([*snakefile, *arguments])


def _with_readable_configs(arguments: list[str]) -> Iterator[str]:
    """Snakemake reads only UTF-8 and reports a fault in YAML with a traceback, so it gets our reading of each file."""
    in_configs = False
    for argument in arguments:
        option, equals, value = argument.partition("=")
        if argument == "--":
            in_configs = False
            yield argument
        elif argument.startswith("-"):
            in_configs = option in CONFIG_OPTIONS and not equals
            yield f"{option}={_as_json(Path(value))}" if option in CONFIG_OPTIONS and equals else argument
        else:
            yield _as_json(Path(argument)) if in_configs else argument


def _as_json(config: Path) -> str:
    if not config.is_file():
        sys.exit(f"Error in the settings: there is no file {config}. Put targets before --configfile.")
    try:
        content = json.dumps(read_config(config), default=str).encode()
    except InputError as error:
        sys.exit(f"Error in the settings: {error}")
    copy = STATE.resolve() / "configs" / f"{config.stem}-{hashlib.sha256(content).hexdigest()[:12]}.json"
    write_files({copy: content})
    return str(copy)


def _require_writable_folder() -> None:
    try:
        STATE.mkdir(exist_ok=True)
        tempfile.TemporaryFile(dir=STATE).close()
    except OSError as error:
        sys.exit(f"Error: nothing can be written in {Path.cwd()} ({error.strerror}). Run from a folder of your own.")


def _nobody_is_running() -> bool:
    try:
        if sys.platform == "win32":
            # There, a file cannot be deleted while any process has it open.
            PRESENCE.unlink(missing_ok=True)
        else:
            import fcntl

            with PRESENCE.open("a+b") as file:
                fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError:
        return False
    return True
