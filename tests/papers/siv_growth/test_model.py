import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import cumulative_simpson

from epi_inequality import InputError, SolverError, solve
from epi_inequality.papers.siv_growth import transition
from epi_inequality.papers.siv_growth.scenarios import SCENARIOS, SLOW
from tests.shared import assert_matches_reference, reference_cases

pytestmark = pytest.mark.filterwarnings("error", "ignore::epi_inequality.ResultWarning")
UNUSUAL = SLOW | {"curvature": 0.8, "asset_share_1": 0.25, "technology_1": 1.5, "discount_rate": 0.03, "horizon": 600}


@pytest.fixture(scope="module")
def run():
    return solve("siv_growth", **UNUSUAL)


@pytest.mark.parametrize("case", reference_cases("siv_growth"))
def test_reference_values(case):
    assert_matches_reference("siv_growth", case, lambda values: solve("siv_growth", **values))


def test_the_transition_ends_at_the_steady_state_of_its_group_sizes(run):
    size = solve("siv_growth", **UNUSUAL | {"exposure_1": 0, "exposure_2": 0}, accounts="consistent").summary[
        "workers_1"
    ]
    steady = solve("siv_growth", **UNUSUAL, accounts="consistent", group_1_size=size).summary
    for key in ("infected_1", "infected_2", "vaccinated_1", "capital", "price", "wage_ratio"):
        assert run.paths[key].iloc[-1] == pytest.approx(steady[key], rel=1e-5), key


def test_each_groups_budget_gives_its_assets(run):
    """(17), valued in good 2. The solver uses neither budget."""
    paths, share = run.paths, run.summary["transition_spending_share_1"]
    spending = paths["consumption_of_good_1"] / paths["price"] + paths["consumption_of_good_2"]
    output_2 = (paths["interest_rate"] + 0.04) * paths["capital"] * 3
    for assets, earnings, spent in [
        (paths["asset_share_1"] * paths["capital"], paths["consumption_of_good_1"] / paths["price"], share),
        ((1 - paths["asset_share_1"]) * paths["capital"], 2 / 3 * output_2, 1 - share),
    ]:
        saved = cumulative_simpson(paths["interest_rate"] * assets + earnings - spent * spending, initial=0)
        assert (assets - assets[0]).to_numpy() == pytest.approx(saved, abs=1e-4)


def test_the_marginal_utility_of_good_2_follows_the_euler_equation(run):
    good_1, good_2 = run.paths["consumption_of_good_1"], run.paths["consumption_of_good_2"]
    log_value = np.log((good_1**0.3 * good_2**0.7) ** 0.8 / good_2).to_numpy()
    assert log_value - log_value[0] == pytest.approx(
        cumulative_simpson(0.03 - run.paths["interest_rate"], initial=0), abs=1e-4
    )


def test_the_horizon_only_cuts_the_report(run):
    short = solve("siv_growth", **UNUSUAL | {"horizon": 3}).paths
    assert short.to_numpy() == pytest.approx(run.paths.head(4).to_numpy(), rel=1e-5)


@pytest.mark.parametrize(
    ("measure", "sign"), [("income", -1), ("earnings", 0), ("wage_rates", -1), ("individual_earnings", 1)]
)
def test_the_lasting_change_in_the_gini_depends_on_what_is_counted(measure, sign):
    run = solve("siv_growth", **SLOW, gini_of=measure, horizon=500)
    assert np.sign(round(run.paths["gini"].iloc[-1] - run.summary["gini_before"], 4)) == sign


def test_the_gini_of_two_groups_is_the_gap_between_their_shares_of_people_and_of_income():
    summary = solve("siv_growth", accounts="consistent", exposure_1=0.1).summary
    income_share_1 = 1 / (1 + summary["group_consumption_ratio"])
    assert summary["gini_before"] == pytest.approx(summary["workers_1"] - income_share_1)


def test_the_size_of_the_outbreak_selects_the_end_of_the_bistable_case():
    small, large = (
        solve("siv_growth", name).paths["prevalence"].iloc[-1] for name in ("bistable", "bistable_large_outbreak")
    )
    assert small < 1e-9
    assert large > 0.5


@pytest.mark.parametrize("name", SCENARIOS)
def test_each_scenario_repeats_from_its_own_parameters(name):
    run = solve("siv_growth", name)
    assert solve("siv_growth", **run.parameters).summary == run.summary


@given(
    residual_susceptibility=st.floats(0, 1),
    waning_rate=st.floats(0, 5),
    vaccination_rate=st.floats(0, 5),
    exposure_1=st.floats(0, 30),
    exposure_2=st.floats(0, 30),
    recovery_rate=st.floats(0.02, 5),
    depreciation=st.floats(0, 0.3),
    discount_rate=st.floats(0.002, 0.2),
    capital_share=st.floats(0.05, 0.9),
    good_1_share=st.floats(0.05, 0.95),
    curvature=st.floats(0.01, 0.99),
)
def test_paths_stay_in_their_bounds(**values):
    run = solve("siv_growth", **values, horizon=50)
    paths = run.paths
    assert np.isfinite(paths.drop(columns="gini").to_numpy()).all()
    assert paths["gini"].between(0, 1).all() or "undefined" in run.diagnostics.warnings[-1]
    assert paths["prevalence"].between(0, 1).all()
    assert (paths[["capital", "price"]] > 0).all(axis=None)


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"recovery_rate": 0}, "recovery_rate"),
        ({"horizon": 10**9}, "horizon"),
        ({"accounts": "consistent", "asset_closure": "paper"}, "Set accounts=paper"),
        ({"group_1_size": 0.5, "asset_closure": "paper"}, "divides by zero"),
    ],
)
def test_bad_values_are_named(values, message):
    with pytest.raises(InputError, match=message):
        solve("siv_growth", **values)


def test_a_path_that_has_not_converged_raises(monkeypatch):
    monkeypatch.setattr(transition, "MOST_NODES", 10)
    with pytest.raises(SolverError, match="did not converge"):
        solve("siv_growth", **SLOW)
