import math

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy.optimize import minimize

from epi_inequality.errors import InputError
from epi_inequality.papers.life_and_death.calibration import calibrate
from epi_inequality.papers.life_and_death.parameters import Parameters
from epi_inequality.papers.life_and_death.steady_state import steady_state
from epi_inequality.papers.life_and_death.transmission import Transmission, attack_rate, unresponsive_epidemic

PRINTED = {"nontradable": "7.4040e-09", "tradable": "1.1457e-07", "work_high": "8.3779e-04", "work_low": "5.2498e-04"}

targets = st.builds(
    Parameters,
    tradable_share=st.floats(0.4, 0.8),
    high_income_population=st.floats(0.05, 0.4),
    high_income_wage_share=st.floats(0.2, 0.4),
    bonds=st.floats(0, 4e5),
    hours=st.floats(15, 50),
)


def closed_form(p):
    """With all three targets in force: the cost of subsistence, and each group's income and wages per member."""
    interest = (1 / p.discount_factor - 1) * p.bonds
    high_wages = p.high_income_wage_share * (p.weekly_income - interest)
    low_wages = p.weekly_income - interest - high_wages
    high, low = p.high_income_population, 1 - p.high_income_population
    cost = p.weekly_income - (high_wages + interest) / p.tradable_share
    return cost, [(high_wages + interest) / high, low_wages / low], [high_wages / high, low_wages / low]


def feasible(p):
    cost, incomes, _ = closed_form(p)
    return -0.2 * min(incomes) < cost < 0.95 * min(incomes)


def test_transmission_comes_out_as_printed():
    transmission = calibrate(Parameters()).transmission
    assert {name: f"{getattr(transmission, name):.4e}" for name in PRINTED} == PRINTED
    assert round(transmission.other, 4) == 0.3743


@given(targets)
def test_steady_state_matches_the_closed_form(p):
    assume(feasible(p))
    cost, incomes, wages = closed_form(p)
    steady = steady_state(p)
    hours = [math.sqrt(w / (y - cost) / steady.labour_disutility) for w, y in zip(wages, incomes, strict=True)]
    assert steady.price * steady.subsistence == pytest.approx(cost, abs=1e-6)
    assert [person.hours for person in steady.people] == pytest.approx(hours)
    # The market that the solver leaves to Walras' law, with A_l = A_h.
    assert steady.mean("nontradable") == pytest.approx(steady.high.wage * steady.low.population * steady.low.hours)


@given(targets, st.sets(st.sampled_from(["labour_disutility", "productivity", "subsistence", "nontradable_price"])))
def test_giving_any_calibrated_values_back_changes_nothing(p, names):
    assume(feasible(p))
    solved = calibrate(p).solved_values()
    assert calibrate(p.replace(**{name: solved[name] for name in names})).solved_values() == pytest.approx(solved)


@pytest.mark.parametrize("changes", [{"discount_factor": 0.96 ** (1 / 52)}, {"high_income_wage_share": 0.45}])
def test_targets_may_need_negative_subsistence(changes):
    p = Parameters(**changes)
    solved = calibrate(p).solved_values()
    assert solved["subsistence"] < 0
    assert solved["subsistence"] * solved["nontradable_price"] == pytest.approx(closed_form(p)[0])


def test_the_poor_may_do_without_nontradables_that_are_a_luxury():
    p = Parameters(high_income_wage_share=0.56, tradable_share=0.3, bonds=5e5)
    steady = steady_state(p)
    low = steady.low

    def loss(choice):
        nontradable, hours = choice
        goods = np.log([nontradable - steady.subsistence, low.wage * hours - steady.price * nontradable])
        return steady.labour_disutility / 2 * hours**2 - goods @ [0.7, 0.3]

    best = minimize(loss, [10, 30], bounds=[(0, 100), (15, 60)], tol=1e-14).x
    assert [low.nontradable, low.hours] == pytest.approx(best, rel=1e-4)
    assert (low.nontradable, low.tradable) == pytest.approx((0, low.income))
    assert steady.mean("nontradable") == pytest.approx(steady.high.wage * low.population * low.hours)


@pytest.mark.parametrize("scale", [0.5, 1, 6])
def test_the_attack_rate_is_that_of_the_weekly_stocks(scale):
    p, calibration = Parameters(), calibrate(Parameters())
    transmission = Transmission(*(scale * part for part in calibration.transmission))
    stocks = unresponsive_epidemic(p, calibration.steady, transmission, [0.0] * 40)
    removed = stocks.recovered[-1] / [1 - p.fatality_high, 1 - p.fatality_low]
    assert attack_rate(p, calibration.steady, transmission, 40) == pytest.approx(removed @ [0.18, 0.82])


def test_a_null_constant_hits_the_value_of_life():
    calibration = calibrate(Parameters(utility_constant=None))
    assert calibration.utility_constant == pytest.approx(-5.319, abs=5e-4)
    assert calibration.before_epidemic()["value_of_life_mean"] == pytest.approx(3.5e6)


def test_with_random_mixing_the_attack_rate_obeys_the_final_size_equation():
    p = Parameters(consumption_infection_share=0, work_infection_share=0, initial_infected=1e-5, attack_rate=0.7)
    reproduction_number = calibrate(p).before_epidemic()["reproduction_number"]
    # Exact in continuous time; weekly steps overshoot a little.
    assert reproduction_number == pytest.approx(-math.log(1 - 0.7) / 0.7, rel=0.04)


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"bonds": 5e6}, "nobody would produce"),
        ({"subsistence": 1e5, "productivity": 50, "labour_disutility": 0.001, "nontradable_price": None}, "steady"),
        ({"attack_rate": 0.0005}, "must exceed initial_infected"),
        ({"removal_rate": 0.005}, "raise removal_rate"),
    ],
)
def test_targets_that_cannot_be_met_are_refused(changes, reason):
    with pytest.raises(InputError, match=reason):
        calibrate(Parameters(**changes))
