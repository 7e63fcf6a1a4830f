import pytest

from epi_inequality.exhibits.propositions import DRAWS
from epi_inequality.papers.siv_growth import claims, equations, propositions
from epi_inequality.papers.siv_growth import runs as steps
from epi_inequality.papers.siv_growth.parameters import Parameters
from epi_inequality.papers.siv_growth.propositions import epidemics
from tests.exhibits.counterexamples import rerun, with_counterexamples
from tests.shared import called


def meets_proposition_3(p):
    groups = [p["exposure_1"] * p["group_1_size"], p["exposure_2"] * (1 - p["group_1_size"])]
    sigma = p["residual_susceptibility"]
    return sum(groups) > p["recovery_rate"] and sigma * max(groups) < (1 - sigma) * p["vaccination_rate"]


# For each claim that fails: what a run's summary and parameters must show to refute it.
REFUTATIONS = {
    "one_group_infected": lambda s, p: s["infected_1"] > 0 and s["infected_2"] > 0,
    "proposition_3": lambda s, p: meets_proposition_3(p) and s["endemic_states"] != 1,
    "proposition_4": lambda s, p: s["endemic_states"] < 2,
    "equation_26": lambda s, p: s["printed_group_wage_ratio"] != pytest.approx(s["disease_free_group_wage_ratio"]),
    "equation_27": lambda s, p: s["printed_wage_ratio"] != pytest.approx(s["wage_ratio"]),
    "proposition_5_i_individual": lambda s, p: s["wage_ratio_by_technology_1"] < 0,
    "proposition_5_iii": lambda s, p: p["capital_share"] < 0.5 and s["group_earnings_ratio_by_capital_share"] < 0,
    "proposition_5_iii_1": lambda s, p: s["wage_ratio_by_capital_share"] > 0,
    "proposition_5_iii_2": lambda s, p: s["wage_ratio_by_capital_share"] > 0,
    "proposition_6_group": lambda s, p: s["group_wage_ratio"] != pytest.approx(s["disease_free_group_wage_ratio"]),
}


@pytest.fixture(scope="module")
def checks():
    return propositions.checked()


@pytest.fixture(scope="module")
def rows(checks):
    return {row["id"]: row for row in called(claims.scored, **steps.solved(Parameters()), checks=checks)}


def test_every_statement_has_enough_draws_and_every_failure_a_tested_counterexample(checks, rows):
    assert min(counted["draws"] for counted in checks.values()) >= DRAWS >= 10_000
    failed = {name for name in checks.keys() & rows.keys() if rows[name]["verdict"] != "reproduced"}
    assert failed == with_counterexamples(rows.values()) == set(REFUTATIONS)


@pytest.mark.parametrize("name", REFUTATIONS)
def test_each_counterexample_refutes_its_claim_when_rerun(name, rows, tmp_path):
    summary, _, parameters = rerun(rows[name]["reason"], tmp_path)
    assert REFUTATIONS[name](summary, parameters)


def test_the_check_of_proposition_1_notices_a_wrong_law_of_motion(monkeypatch):
    motion = equations.motion
    monkeypatch.setattr(equations, "motion", lambda p, sizes, state: motion(p, 3 * sizes, state))
    assert epidemics.proposition_1()["proposition_1"]["holding"] < DRAWS


def test_section_4_holds_only_where_the_disease_is_endemic(rows):
    assert rows["endemic_at_table_1"]["computed"] == "endemic for β1 = 0.35"
    for name in ("inequality_and_vaccination", "infected_and_exposure", "size_and_exposure", "capital_and_welfare"):
        assert rows[name]["verdict"] == "close", name
    assert rows["labour_and_exposure"]["verdict"] == "differs"


def test_verdicts_follow_the_users_parameters(checks):
    solved = steps.solved(Parameters(recovery_rate=0.05, horizon=1))
    verdicts = {row["id"]: row["verdict"] for row in called(claims.scored, **solved, checks=checks)}
    assert verdicts["endemic_at_table_1"] == verdicts["capital_and_welfare"] == "reproduced"
