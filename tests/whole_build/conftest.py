import fcntl

import pandas as pd
import pytest

from tests.whole_build.default_build import DATA
from tests.workflow.project import PROGRAM, Project


@pytest.fixture(scope="session")
def built(tmp_path_factory, request):
    """Made by the first process that asks, and shared by all. So a test runs the workflow only in a `copy`."""
    own = tmp_path_factory.getbasetemp()
    shared = own.parent if hasattr(request.config, "workerinput") else own
    project, printed = Project(shared / "whole build"), shared / "whole build.log"
    with (shared / "whole build.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not printed.exists():
            printed.write_text(project.configure(data=DATA).command("run", "--cores", "2", program=PROGRAM))
    project.output = printed.read_text()
    return project


@pytest.fixture
def copy(built, tmp_path):
    return built.copy_to(tmp_path / "copy")


@pytest.fixture(scope="session")
def scorecard(built):
    return pd.read_csv(built.folder / "results/scorecard.csv", dtype=str, keep_default_na=False)
