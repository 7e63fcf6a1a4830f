import numpy as np
import pytest
from scipy.optimize import lsq_linear

from epi_inequality import SolverError
from epi_inequality.numerics import optimal_policy
from epi_inequality.numerics.optimal_policy import PolicyObjective, maximise
from epi_inequality.numerics.perfect_foresight import Problem, System, exp, sqrt

HORIZON = 12
WEIGHTS = 0.9 ** np.arange(HORIZON)


def regulator():
    system = System(
        ["gap"],
        lambda past, now, ahead, p: {"motion": now.gap - 0.8 * past.gap + now.effort},
        exogenous=["effort"],
        derived=lambda past, now, ahead, p: {"payoff": -(now.gap**2) - now.effort**2},
    )
    return PolicyObjective(
        Problem(system, HORIZON, {"effort": 0.0}, {"gap": 1.0}), "effort", "payoff", WEIGHTS, {"gap": 0}
    )


@pytest.mark.parametrize(("lower", "upper"), [(-np.inf, np.inf), (0.01, 0.2)])
def test_a_linear_quadratic_problem_has_its_least_squares_solution(lower, upper):
    periods, root = np.arange(HORIZON), np.diag(WEIGHTS**0.5)
    response = np.tril(0.8 ** (periods[:, None] - periods))
    target = np.r_[root @ 0.8 ** (periods + 1), np.zeros(HORIZON)]
    expected = lsq_linear(np.vstack([root @ response, root]), target, (lower, upper), method="bvls").x
    assert maximise(regulator(), lower, upper, tolerance=1e-6)["effort"] == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize("quantity", ["payoff", "price"])
@pytest.mark.parametrize("initial", [{"stock": 1.0}, {"stock": 1.0, "price": 2.0, "rate": 0.3}])
def test_gradient_matches_differences_with_leads_and_lags_of_everything(quantity, initial):
    system = System(
        ["stock", "price"],
        lambda past, now, ahead, p: {
            "motion": now.stock - past.stock / 2 - now.price * past.rate / 10 - now.weather,
            "pricing": now.price - ahead.price / 2 - exp(ahead.rate - now.rate * now.stock),
        },
        positive=["price"],
        exogenous=["weather", "rate"],
        derived=lambda past, now, ahead, p: {"payoff": past.price * ahead.stock - past.rate * ahead.rate * past.stock},
    )
    problem = Problem(system, HORIZON, {"rate": 0.0, "weather": 0.2}, initial)
    objective = PolicyObjective(problem, "rate", quantity, WEIGHTS, {"stock": 1, "price": 1})
    rate = np.random.default_rng(0).uniform(0, 0.5, HORIZON)

    def total(policy):
        return WEIGHTS @ objective.equilibrium(policy)[quantity]

    differences = [(total(rate + step) - total(rate - step)) / 2e-4 for step in 1e-4 * np.eye(HORIZON)]
    value, gradient = objective.value_and_gradient(rate)
    assert value == pytest.approx(total(rate))
    assert gradient == pytest.approx(differences, abs=1e-5)


def ridge():
    """-|x - z| - (x + z - 1)² / 10 for the efforts x and z of two periods: a sharp ridge, with its top at a half."""

    def payoff(past, now, ahead, p):
        gap = now.stock - past.stock
        size = sqrt(gap**2 + p.rounding**2 + 1e-300)
        return {"payoff": -size - (now.stock + past.stock - 1) ** 2 / 10}

    system = System(
        ["stock"], lambda past, now, ahead, p: {"stock": now.stock - now.x}, exogenous=["x"], derived=payoff
    )
    return PolicyObjective(Problem(system, 2, {"x": [0.1, -2], "rounding": 0.0}), "x", "payoff", [0, 1], {"stock": 0})


def test_a_maximum_at_a_kink_is_found_at_the_top_of_its_ridge():
    path = maximise(ridge(), -5, 5, smoother=[{"rounding": size} for size in (1e-1, 1e-3, 1e-5)])
    assert path["x"] == pytest.approx([0.5, 0.5], abs=1e-3)
    assert "one-sided differences" in path.method


def test_a_smooth_maximum_accounts_for_all_its_solves():
    path = maximise(regulator(), -1, 1)
    assert path.method == "L-BFGS on Newton paths"
    assert path.iterations > 3


def test_stopping_short_of_the_optimum_raises(monkeypatch):
    monkeypatch.setattr(optimal_policy, "MAX_EVALUATIONS", 1)
    with pytest.raises(SolverError, match=r"no optimal path of 'effort'.* in period"):
        maximise(regulator(), -1, 1)
