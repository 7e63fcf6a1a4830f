import numpy as np
import pandas as pd
import pytest

from epi_inequality import solve
from epi_inequality.papers import PAPERS
from epi_inequality.papers.life_and_death.comparison import grids
from epi_inequality.papers.life_and_death.comparison.elasticity import model_against_data, without_top_incomes
from epi_inequality.papers.life_and_death.parameters import Parameters
from epi_inequality.studies.comparison.response_exhibits import epidemics_and_inequality, inequality_responses
from epi_inequality.studies.comparison.responses import measure, responses


def test_a_response_is_measured_by_its_peak_its_length_and_its_sum():
    changes = pd.DataFrame({"epidemic": [0, -2, -10, -7.5, -0.5], "remedied": [0, -1, -4, 0, 0]})
    assert measure(changes) == {
        "largest_change": -10,
        "periods": 3,
        "lasts_to_the_end": False,
        "largest_change_with_remedy": -4,
        "percent_undone": 75,
    }


def test_a_reading_that_cannot_be_solved_is_reported_and_the_rest_go_on():
    bases = {model: {} for model in PAPERS} | {"orphans_olg": {"adult_slope": 5}, "kinetic_wealth": {"horizon": 60}}
    results = responses(bases)
    assert set(results["paths"]["model"]) == set(PAPERS) - {"orphans_olg"}
    assert "Assumption 1" in inequality_responses(results["measures"]).note
    assert len(epidemics_and_inequality(results["paths"]).canvas.axes) == 7


def test_the_correction_gives_the_papers_example():
    assert without_top_incomes(pd.Series([0.48]))[0] == pytest.approx(1 / 3)


def test_a_known_elasticity_is_recovered_on_the_branch_where_the_gini_falls():
    gini = np.array([0.30, 0.36, 0.40, 0.37, 0.33, 0.29, 0.25])
    deaths = np.where(np.arange(7) < 2, 1.0, (0.78 * gini + 0.22) ** 4)
    economies = pd.DataFrame({"transmission": "held", "gini": gini, "deaths_per_million": deaths})
    states = np.log([43, 45, 47, 50, 60])
    scatter = pd.DataFrame(
        {"period": "first_wave", "kind": "raw", "state": list("ABCDE"), "log_gini": states, "log_deaths": 1.0}
    )
    columns = ["estimate", "std_error", "published_estimate", "published_std_error"]
    table_2 = pd.DataFrame([[10, 2, 12, 3]] * 2, columns=columns).assign(
        column="first_wave", term=["gini", "constant"], observations=12
    )
    rows = model_against_data(economies, scatter, table_2)["elasticities"].set_index("source")
    assert rows.loc["held", ["elasticity", "states"]].tolist() == pytest.approx([4, 4], abs=0.01)
    assert rows.loc["estimated", "high"] == pytest.approx(10 + 2 * 2.228, abs=0.01)
    assert np.isnan(rows.loc["recalibrated", "elasticity"])


def test_both_grids_pass_through_the_baseline(monkeypatch):
    monkeypatch.setattr(grids, "HIGH_INCOME_SHARES", [0.18])
    monkeypatch.setattr(grids, "POLICY_MULTIPLES", (1.0, 4.0))
    deaths = 1e4 * solve("life_and_death").summary["dead_first_wave"]
    assert grids.by_inequality(Parameters())["deaths_per_million"].tolist() == pytest.approx([deaths] * 2)
    policies = grids.by_policy(Parameters()).set_index(["containment", "transfers"])["deaths_first_wave"]
    assert policies[1, 1] == pytest.approx(deaths)
    # Containment of 120% is impossible.
    assert policies[4].isna().all()
