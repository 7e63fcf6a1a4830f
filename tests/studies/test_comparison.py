import numpy as np
import pandas as pd
import pytest

from epi_inequality import solve
from epi_inequality.papers import PAPERS
from epi_inequality.papers.life_and_death.comparison import grids
from epi_inequality.papers.life_and_death.comparison.elasticity import model_against_data, without_top_incomes
from epi_inequality.papers.life_and_death.comparison.elasticity_exhibits import deaths_elasticity, model_and_states
from epi_inequality.papers.life_and_death.parameters import Parameters
from epi_inequality.studies.comparison.response_exhibits import (
    epidemics_and_inequality,
    inequality_responses,
    remedies_and_inequality,
)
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


@pytest.fixture(scope="module")
def results():
    return responses(
        {model: {} for model in PAPERS} | {"orphans_olg": {"adult_slope": 5}, "kinetic_wealth": {"horizon": 60}}
    )


def test_a_case_that_cannot_be_solved_is_reported_and_the_rest_go_on(results):
    assert set(results["paths"]["model"]) == set(PAPERS) - {"orphans_olg"}
    assert "Assumption 1" in inequality_responses(results["measures"]).note
    assert len(remedies_and_inequality(results["paths"]).canvas.axes) == 7
    bars = epidemics_and_inequality(results["paths"]).canvas.axes[1]
    assert [bar.get_width() for bar in bars.patches] == results["measures"]["largest_change"].dropna().tolist()
    assert sum("not solved" in text.get_text() for text in bars.texts) == 2


def test_the_epidemic_is_told_apart_from_containment(results):
    rows = results["measures"].query("model == 'life_and_death'")
    assert rows["largest_change"].tolist() == pytest.approx([7.3, 0.97], abs=0.04)
    assert rows["in_paper"].tolist() == [True, False]
    assert rows["percent_undone"].isna().tolist() == [False, True]


def test_wage_rates_change_only_if_the_price_does(results):
    fixed, floating, _ = results["measures"].query("model == 'siv_growth'").itertuples()
    assert fixed.gini_before == pytest.approx(floating.gini_before)
    assert (fixed.in_paper, fixed.largest_change) == (True, 0)
    assert not floating.in_paper
    assert floating.largest_change < -10


def test_the_correction_gives_the_papers_example():
    assert without_top_incomes(pd.Series([0.48]))[0] == pytest.approx(1 / 3)


def against_five_states(economies):
    states = np.log([43, 45, 47, 50, 60])
    scatter = pd.DataFrame(
        {"period": "first_wave", "kind": "raw", "state": list("ABCDE"), "log_gini": states, "log_deaths": 1.0}
    )
    columns = ["estimate", "std_error", "published_estimate", "published_std_error"]
    table_2 = pd.DataFrame([[10, 2, 12, 3]] * 2, columns=columns).assign(
        column="first_wave", term=["gini", "constant"], observations=12
    )
    return model_against_data(economies, scatter, table_2)


def test_a_known_elasticity_is_recovered_on_the_branch_where_the_gini_falls():
    gini = np.array([0.30, 0.36, 0.40, 0.37, 0.33, 0.29, 0.25])
    deaths = np.where(np.arange(7) < 2, 1.0, (0.78 * gini + 0.22) ** 4)
    economies = pd.DataFrame({"transmission": "held", "gini": gini, "deaths_per_million": deaths})
    elasticities = against_five_states(economies)["elasticities"]
    rows = elasticities.set_index("source")
    assert rows.loc["held", ["elasticity", "states"]].tolist() == pytest.approx([4, 4], abs=0.01)
    assert rows.loc["estimated", "high"] == pytest.approx(10 + 2 * 2.228, abs=0.01)
    assert np.isnan(rows.loc["recalibrated", "elasticity"])
    assert "left out" not in deaths_elasticity(elasticities).note


@pytest.mark.parametrize(
    ("source", "unmapped"),
    [
        ("held_top_20", lambda gini: 0.8 * gini + 0.2),
        ("held_us_at_baseline", lambda gini: 0.48 + 0.78 * (gini - 0.3)),
        ("held_mean_state_at_baseline", lambda gini: 0.49 + 0.78 * (gini - 0.3)),
    ],
)
def test_each_mapping_recovers_an_elasticity_that_was_built_under_it(source, unmapped):
    gini = np.linspace(0.55, 0.15, 30)
    economies = pd.DataFrame(
        {"transmission": "held", "gini": gini, "deaths_per_million": unmapped(gini) ** 3, "baseline_gini": 0.3}
    )
    slopes = against_five_states(economies)["elasticities"].set_index("source")["elasticity"]
    assert slopes[source] == pytest.approx(3, abs=1e-3)
    assert slopes["held"] != pytest.approx(3, abs=0.02)


def test_leaving_out_economies_at_zero_hours_is_disclosed_with_its_effect():
    gini = np.linspace(0.55, 0.15, 30)
    economies = pd.DataFrame(
        {
            "transmission": "held",
            "gini": gini,
            "deaths_per_million": (0.78 * gini + 0.22) ** 4 * np.where(gini > 0.45, 2, 1),
            "beyond_paper": gini > 0.45,
        }
    )
    found = against_five_states(economies)
    kept = found["elasticities"].set_index("source").loc["held_with_corner", "elasticity"]
    assert kept > 5
    for words in (deaths_elasticity(found["elasticities"]).note, model_and_states(**found).caption):
        assert f"from 4.00 (4 states) to {kept:.2f} (5)" in words


def test_a_model_that_solves_nowhere_leaves_the_states_alone():
    found = against_five_states(pd.DataFrame(columns=["transmission", "gini", "deaths_per_million", "beyond_paper"]))
    assert "too few states" in deaths_elasticity(found["elasticities"]).note


def test_both_grids_pass_through_the_baseline(monkeypatch):
    monkeypatch.setattr(grids, "HIGH_INCOME_SHARES", [0.18])
    monkeypatch.setattr(grids, "POLICY_MULTIPLES", (1.0, 4.0))
    deaths = 1e4 * solve("life_and_death").summary["dead_first_wave"]
    assert grids.by_inequality(Parameters())["deaths_per_million"].tolist() == pytest.approx([deaths] * 2)
    policies = grids.by_policy(Parameters()).set_index(["containment", "transfers"])["deaths_first_wave"]
    assert policies[1, 1] == pytest.approx(deaths)
    # Containment of 120% is impossible.
    assert policies[4].isna().all()
