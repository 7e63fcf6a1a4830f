"""The process that does a job, and the server that forks such processes with the libraries already imported.

`python -m epi_inequality.pipeline.worker` does the job on its standard input. Given the number of a socket, it
serves: for each socket that it is sent, it imports what that job needs and forks. It never does a job itself, so no
job can leave anything behind for another.
"""

import faulthandler
import gc
import json
import os
import signal
import socket
import sys
import threading
import time
import traceback
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from typing import IO, NoReturn

from epi_inequality.errors import InputError, SolverError
from epi_inequality.pipeline.job import FAILED, Job

DONE = b"done"
DRAWING = "epi_inequality.exhibits.figures"


def serve(control: socket.socket, early: list[str]) -> NoReturn:
    """Imports the `early` modules at once. Ends when Snakemake does, however that happens, as the socket closes."""
    _preload(*early)
    while descriptors := socket.recv_fds(control, 1, 1)[1]:
        with open(descriptors[0], "rb") as requests, open(os.dup(descriptors[0]), "wb") as replies:  # noqa: PTH123
            job = Job(*json.loads(requests.readline()))
            _preload(job.call.partition(":")[0], *job.uses)
            if os.fork() == 0:
                control.close()
                work(job, requests, replies)
        with suppress(ChildProcessError):
            while os.waitpid(-1, os.WNOHANG)[0]:
                pass
    with suppress(ChildProcessError):
        while True:
            os.wait()
    os._exit(0)


def work(job: Job, requests: IO[bytes], replies: IO[bytes]) -> NoReturn:
    try:
        # On Windows, a thread that waits on a pipe can hang the loading of libraries.
        if os.name == "posix":
            threading.Thread(target=_end_with, args=(requests.fileno(),), daemon=True).start()
        if _logged(job):
            replies.write(DONE)
            replies.flush()
    finally:
        os._exit(0)


def _logged(job: Job) -> bool:
    started, benchmark = time.perf_counter(), Path(job.benchmark).resolve()
    # Unbuffered, and left open for the rest of the process.
    log = os.open(job.log, os.O_WRONLY | os.O_CREAT | os.O_TRUNC | os.O_APPEND, 0o666)
    os.dup2(log, 1)
    os.dup2(log, 2)
    sys.stdout = sys.stderr = os.fdopen(log, "w", buffering=1, encoding="utf-8", errors="backslashreplace")
    faulthandler.enable()
    print(f"Calling {job.call}", *(f"{name}={value}" for name, value in job.wildcards.items()))
    try:
        os.chdir(job.folder)
        for sentence in import_module("epi_inequality.pipeline.steps").run(job):
            print(f"Warning: {sentence}")
        usage = (time.perf_counter() - started, time.process_time(), _peak_megabytes())
        print("Done in {:.2f} s, with {:.2f} s of CPU and at most {:.0f} MB.".format(*usage))
        benchmark.write_text("s\tcpu_time\tmax_rss\n{:.3f}\t{:.3f}\t{:.1f}\n".format(*usage))
    except (InputError, SolverError, OSError) as error:
        print(f"{FAILED}{error}")
    except Exception as error:
        traceback.print_exc()
        print(f"{FAILED}{type(error).__name__}: {error}")
    else:
        return True
    return False


def _preload(*modules: str) -> None:
    # The job meets any fault again, and logs it.
    with suppress(Exception):
        known, could_draw = len(sys.modules), DRAWING in sys.modules
        for module in ("pipeline.steps", *modules):
            import_module(f"epi_inequality.{module}")
        if DRAWING in sys.modules and not could_draw:
            sys.modules[DRAWING].warm_up()
        if len(sys.modules) > known:
            # Spares each job from searching, and so from copying, all these objects.
            gc.freeze()


def _end_with(descriptor: int) -> None:
    """Snakemake sends nothing more, so the read returns only when it has gone."""
    with suppress(OSError):
        os.read(descriptor, 1)
    os._exit(1)


def _peak_megabytes() -> float:
    if sys.platform == "win32":
        import psutil

        return psutil.Process().memory_info().peak_wset / 2**20
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    # Importing makes many objects and little garbage.
    gc.set_threshold(200_000)
    if sys.argv[1:]:
        serve(socket.socket(fileno=int(sys.argv[1])), sys.argv[2:])
    work(Job(*json.loads(sys.stdin.buffer.readline())), sys.stdin.buffer, os.fdopen(os.dup(1), "wb"))
