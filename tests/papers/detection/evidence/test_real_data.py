"""The real files, against regressions that were run independently."""

import pandas as pd
import pytest

from epi_inequality.data import registry
from epi_inequality.data.file_format import FileFormat
from epi_inequality.data.tidy import read_source
from epi_inequality.exhibits.regressions import cell
from epi_inequality.papers.detection.evidence.variables import QUARTERLY, YEARLY
from tests.papers.detection.evidence.invented import build_table_1, build_table_2
from tests.shared import REFERENCE, real_file


@pytest.fixture(scope="module")
def sources():
    ids = {"wdi_countries", *(source for variable in YEARLY + QUARTERLY for source in variable.sources)}
    entries = map(registry.source, ids)
    return {entry.id: read_source(entry, real_file(entry.file), FileFormat())["table"] for entry in entries}


@pytest.mark.parametrize(("table", "build"), [("table_1", build_table_1), ("table_2", build_table_2)])
def test_every_coefficient_matches_the_reference(sources, table, build):
    expected = pd.read_csv(REFERENCE / "regressions.csv")
    expected = expected[expected["table"] == f"detection/tables/{table}"].set_index(["column", "term"])
    ours = build(sources)["estimates"].set_index(["column", "term"])
    assert set(ours.index) == set(expected.index)
    for statistic in ("estimate", "std_error", "observations", "r_squared"):
        assert ours.loc[expected.index, statistic].tolist() == pytest.approx(expected[statistic].tolist(), rel=1e-5)


@pytest.mark.parametrize(
    ("gini", "carry_years", "cross_section", "panel"),
    [
        ("spliced", 0, (0.046, 40), (-0.072, 2496)),
        ("unshifted", None, (-0.092, 135), (-0.017, 2889)),
        ("swiid_first", 3, (-0.134, 88), (-0.086, 2687)),
        ("wdi_only", 3, (-0.187, 90), (-0.018, 2348)),
    ],
)
def test_other_ginis_match_independent_estimates(sources, gini, carry_years, cross_section, panel):
    fits = build_table_1(sources, gini=gini, carry_years=carry_years)["estimates"]
    for column, term, expected in (("i", "inequality", cross_section), ("v", "inequality_x_pandemic", panel)):
        found = [cell(fits, column, term, statistic) for statistic in ("estimate", "observations")]
        assert found == pytest.approx(expected, abs=5e-4)


@pytest.mark.parametrize(
    ("settings", "expected"), [({"rate": "log"}, [0.363, 0.039, 0.407]), ({"growth": "yearly"}, [0.014, -1.94, 0.026])]
)
def test_other_testing_recipes_match_independent_estimates(sources, settings, expected):
    fits = build_table_2(sources, **settings)["estimates"]
    assert fits.query("term == 'testing'")["estimate"].tolist() == pytest.approx(expected, abs=5e-4, rel=3e-3)
