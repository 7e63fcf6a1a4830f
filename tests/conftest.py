import os

import pytest
from hypothesis import settings

from tests.shared import may_skip

os.environ["EPI_INEQUALITY_OFFLINE"] = "1"
# tests.shared has noted it; each test names its own mirrors.
os.environ.pop("EPI_INEQUALITY_MIRROR", None)
# Tests run side by side, and the workflow gives each job one thread too.
for library in ("OPENBLAS", "OMP", "MKL", "NUMBA"):
    os.environ[f"{library}_NUM_THREADS"] = "1"

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=30, database=None)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--strict-skips", action="store_true", help="fail a test that skips where it could have run")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Tests that share costly fixtures run in one process: a file's, and all of whole_build/. That goes first."""
    for item in items:
        item.add_marker(pytest.mark.xdist_group("build" if item.path.parent.name == "whole_build" else str(item.path)))
    items.sort(key=lambda item: (item.path.parent.name != "whole_build", item.path.parent.name != "workflow"))


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    report = yield
    if report.skipped and item.config.getoption("--strict-skips") and not may_skip(str(report.longrepr)):
        report.outcome, report.longrepr = "failed", f"Skipped where it could run: {report.longrepr}"
    return report
