import pytest

from epi_inequality import solve
from epi_inequality.papers.detection import cases
from epi_inequality.papers.detection.parameters import Parameters
from epi_inequality.papers.detection.rescoring import at_ert_values, solve_at_us_hours


@pytest.fixture(scope="module")
def rows():
    return {row["id"]: row for row in at_ert_values(Parameters())}


@pytest.mark.parametrize(
    ("claim", "value", "verdict"),
    [
        ("benchmark_loss", 3.29, "differs"),
        ("susceptible_loss", 29.7, "reproduced"),
        ("susceptible_multiple", 4.06, "reproduced"),
        ("loss_without_protection", 4.49, "reproduced"),
        ("loss_with_protection", 0.234, "close"),
    ],
)
def test_the_reading_gains_the_later_sizes_and_loses_the_first(rows, claim, value, verdict):
    assert (rows[claim]["value"], rows[claim]["verdict"]) == (pytest.approx(value, rel=2e-3), verdict)


def test_with_reinfection_only_the_first_year_mean_is_near_the_printed_15(rows):
    assert rows["reinfection_loss"]["verdict"] == "differs"
    assert "The first-year mean is 15.2%" in rows["reinfection_loss"]["reason"]


def test_every_claim_that_is_scored_again_has_its_runs(rows):
    assert "not run" not in {row["verdict"] for row in rows.values()}


@pytest.mark.parametrize("scenario", ["ert_values", "ert_values_equal_incomes"])
def test_the_scenarios_give_the_us_economy_for_which_transmission_was_set(scenario):
    summary = solve("detection", scenario, horizon=150).summary
    assert summary["hours_before"] == pytest.approx(28, rel=1e-5)
    assert summary["consumption_before"] == pytest.approx(58_000 / 52, rel=1e-4)
    assert summary["infections_through_work"] == pytest.approx(100 / 6, rel=1e-4)


def test_mean_hours_are_28_in_any_economy():
    base = Parameters(**cases.ERT_VALUES, horizon=60)
    runs = solve_at_us_hours(base, {"few owners": {"wealthy_share": 0.15}, "own output": cases.OWN_OUTPUT})
    assert [run.summary["hours_before"] for run in runs.values()] == pytest.approx([28, 28])
