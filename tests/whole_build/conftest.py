import pandas as pd
import pytest

from tests.whole_build.default_build import DATA
from tests.workflow.project import Project


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("build") / "whole build").configure(data=DATA)
    project.output = project.command("run", "--cores", "2")
    return project


@pytest.fixture
def copy(built, tmp_path):
    return built.copy_to(tmp_path / "copy")


@pytest.fixture(scope="session")
def scorecard(built):
    return pd.read_csv(built.folder / "results/scorecard.csv", dtype=str, keep_default_na=False)
