"""Gives each job a process of its own: forked from a server where that is safe, and else started afresh."""

import atexit
import json
import os
import socket
import subprocess
import sys
import threading
from contextlib import suppress

from epi_inequality.pipeline.job import Job
from epi_inequality.pipeline.worker import DONE

# -P keeps a file in the user's folder, such as random.py, from standing in for a library.
COMMAND = [sys.executable, "-P", "-m", "epi_inequality.pipeline.worker"]
# More threads would change the last bits of some results.
ONE_THREAD = {f"{library}_NUM_THREADS": "1" for library in ("OPENBLAS", "OMP", "MKL", "NUMBA", "NUMEXPR")} | {
    "VECLIB_MAXIMUM_THREADS": "1"
}


def can_fork() -> bool:
    """macOS can, but its own libraries may crash in a forked process, so there it must be asked for."""
    default = "1" if sys.platform == "linux" else "0"
    return hasattr(os, "fork") and os.environ.get("EPI_INEQUALITY_FORK", default) != "0"


class Processes:
    """`run` may be called from many threads at once."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._server: subprocess.Popen[bytes] | None = None
        self._control: socket.socket | None = None

    def run(self, job: Job) -> bool:
        """Whether the job succeeded. If not, its log says why."""
        request = json.dumps(job).encode() + b"\n"
        with suppress(ConnectionError):
            return (self._forked(request) if can_fork() else _afresh(request)) == DONE
        return False

    def prepare(self, *modules: str) -> None:
        """Start the server ahead of the first job, to import these modules of the package meanwhile."""
        if can_fork():
            self._started(*modules)

    def _forked(self, request: bytes) -> bytes:
        ours, theirs = socket.socketpair()
        with ours:
            with theirs, self._lock:
                socket.send_fds(self._started(), [b"."], [theirs.fileno()])
            ours.sendall(request)
            return ours.recv(len(DONE), socket.MSG_WAITALL)

    def _started(self, *early: str) -> socket.socket:
        if self._server is None or self._control is None or self._server.poll() is not None:
            self._control, theirs = socket.socketpair()
            with theirs:
                self._server = subprocess.Popen(
                    [*COMMAND, str(theirs.fileno()), *early],
                    pass_fds=[theirs.fileno()],
                    env=os.environ | ONE_THREAD,
                    stdin=subprocess.DEVNULL,
                    stdout=subprocess.DEVNULL,
                    stderr=subprocess.DEVNULL,
                )
            atexit.register(_stop, self._server, self._control)
        return self._control


def _stop(server: subprocess.Popen[bytes], control: socket.socket) -> None:
    control.close()
    with suppress(subprocess.TimeoutExpired):
        server.wait(5)


def _afresh(request: bytes) -> bytes:
    with subprocess.Popen(COMMAND, env=os.environ | ONE_THREAD, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as job:
        assert job.stdin
        assert job.stdout
        job.stdin.write(request)
        job.stdin.flush()
        return job.stdout.read()
