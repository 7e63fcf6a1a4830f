"""`make test` of the last commit beside that of the released one, after installing."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.bench_build import COMMITS, clone, side_by_side
from benchmarks.measure import Result
from benchmarks.workflow import ROOT, seconds_of


def run() -> Iterator[Result]:
    with tempfile.TemporaryDirectory() as scratch:
        # The release looks for the real data only there.
        Path(scratch, "shared").symlink_to(ROOT.parent / "shared")
        clones = [clone(commit, Path(scratch, name)) for name, commit in COMMITS.items()]
        for checkout in clones:
            seconds_of(["make", "test", "ARGS=--version"], checkout)
        yield from side_by_side("make test", clones, lambda checkout, _: seconds_of(["make", "test"], checkout), 1, 1)
