import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from epi_inequality import SolverError
from epi_inequality.numerics.perfect_foresight import Problem, System, exp, log, solve_path
from epi_inequality.numerics.perfect_foresight.layout import jacobian_layout
from epi_inequality.numerics.perfect_foresight.solver import MOST_WORK
from tests.docs.quoting import blocks
from tests.shared import ROOT

GUESS = {"capital": 0.2, "consumption": 0.4}


def growth(past, now, ahead, p):
    marginal_product = p.alpha * ahead.productivity * now.capital ** (p.alpha - 1)
    return {
        "resources": (now.consumption + now.capital) / (now.productivity * past.capital**p.alpha) - 1,
        "euler": p.beta * marginal_product * now.consumption / ahead.consumption - 1,
    }


GROWTH = System(
    list(GUESS),
    growth,
    positive=list(GUESS),
    exogenous=["productivity"],
    derived=lambda past, now, ahead, p: {"output": now.productivity * past.capital**p.alpha},
)


def growth_problem(horizon=120, alpha=0.3, beta=0.95, productivity=1.0, capital=0.05):
    return Problem(GROWTH, horizon, {"alpha": alpha, "beta": beta, "productivity": productivity}, {"capital": capital})


def one_equation(residual):
    return System(["x"], lambda past, now, ahead, p: {"only": residual(now.x, now.z)}, exogenous=["z"])


@given(st.floats(0.1, 0.6), st.floats(0.5, 0.99), st.floats(0.001, 5), st.lists(st.floats(0.5, 2), max_size=10))
def test_growth_model_follows_brock_and_mirmans_closed_form(alpha, beta, capital, shocks):
    productivity = np.r_[shocks, np.ones(120 - len(shocks))]
    path = solve_path(growth_problem(120, alpha, beta, productivity, capital), GUESS)
    expected = []
    for level in productivity:
        capital = alpha * beta * level * capital**alpha
        expected.append(capital)
    assert path["capital"] == pytest.approx(expected, rel=1e-8)
    assert path["consumption"] == pytest.approx((1 - alpha * beta) * path["output"], rel=1e-8)


ENDS = System(
    ["stock", "value"],
    lambda past, now, ahead, p: {
        "motion": now.stock - p.decay * past.stock,
        "value": now.value - now.stock**2 - ahead.value / 2,
    },
    first_period=lambda past, now, ahead, p: {"motion": now.stock - p.first},
    last_period=lambda past, now, ahead, p: {"value": now.value - past.value},
)
ENDS_PROBLEM = Problem(ENDS, 3, {"decay": 0.5, "first": 2.0})


def test_first_and_last_periods_have_their_own_equations():
    path = solve_path(ENDS_PROBLEM, {"stock": 1, "value": 0})
    assert path["stock"] == pytest.approx([2, 1, 0.5])
    assert path["value"] == pytest.approx([5, 2, 2])


@pytest.mark.parametrize(
    "problem", [growth_problem(2), growth_problem(7, productivity=np.linspace(1, 2, 7)), ENDS_PROBLEM]
)
def test_jacobian_matches_central_differences(problem):
    random = np.random.default_rng(0)
    point, direction = random.normal(scale=0.3, size=(2, problem.horizon, 2))
    steps = 1e-6 * np.eye(point.size).reshape(-1, *point.shape)
    differences = np.array([problem.residuals(point + step) - problem.residuals(point - step) for step in steps]) / 2e-6
    matrix, factors = differences.reshape(point.size, -1).T, problem.factorised_jacobian(point)
    assert factors.solve(matrix @ direction.ravel()) == pytest.approx(direction.ravel(), abs=1e-6)
    assert factors.solve(matrix.T @ direction.ravel(), transposed=True) == pytest.approx(direction.ravel(), abs=1e-6)


def test_band_does_not_grow_with_the_horizon():
    short, long = (jacobian_layout(GROWTH, horizon) for horizon in (10, 10_000))
    assert (long.below, long.above) == (short.below, short.above)


def test_exogenous_paths_have_lags_and_leads():
    system = System(["x"], lambda past, now, ahead, p: {"x": now.x - 10 * past.z - ahead.z}, exogenous=["z"])
    assert solve_path(Problem(system, 3, {"z": [1, 2, 3]}), {"x": 0})["x"] == pytest.approx([12, 13, 23])
    assert solve_path(Problem(system, 3, {"z": [1, 2, 3]}, {"z": 5}), {"x": 0})["x"] == pytest.approx([52, 13, 23])


def test_warm_start_saves_steps_and_a_bad_one_is_passed_over():
    cold = solve_path(growth_problem(), GUESS)
    nearby = solve_path(growth_problem(alpha=0.301), GUESS, warm_start=cold)
    assert nearby.iterations < cold.iterations
    for bad in ({name: np.full(120, np.nan) for name in GUESS}, solve_path(growth_problem(50), GUESS), {"x": 1}):
        assert solve_path(growth_problem(), GUESS, warm_start=bad)["capital"] == pytest.approx(cold["capital"])


def chain(alphas):
    path = None
    for alpha in alphas:
        path = solve_path(growth_problem(alpha=alpha), GUESS, warm_start=path)
        assert path["consumption"] == pytest.approx((1 - alpha * 0.95) * path["output"], rel=1e-8)
        yield path


def test_an_even_chain_of_warm_starts_foretells_its_paths_and_a_jump_does_no_harm():
    even = np.linspace(0.3, 0.31, 11).tolist()
    paths = list(chain([*even, 0.5, 0.2, 0.2]))
    assert paths[10].iterations <= 1 < paths[1].iterations
    assert paths[-1].iterations == 0


def test_an_earlier_path_of_a_chain_still_serves_as_a_warm_start():
    earlier = list(chain([0.3, 0.35, 0.4, 0.45]))[1]
    assert solve_path(growth_problem(alpha=0.35), GUESS, warm_start=earlier).iterations == 0


def test_a_guess_is_made_only_if_it_is_needed():
    cold = solve_path(growth_problem(), lambda: GUESS)
    warm = solve_path(growth_problem(alpha=0.301), lambda: pytest.fail("the guess was made"), warm_start=cold)
    assert (cold.method, warm.method) == ("Newton", "Newton from a warm start")


def test_a_hopeless_problem_is_given_up_within_the_budget(monkeypatch):
    jacobians, factorise = [], Problem.factorised_jacobian
    monkeypatch.setattr(Problem, "factorised_jacobian", lambda *given: jacobians.append(1) or factorise(*given))
    # Every stride has a root, but it moves too fast to follow.
    problem = Problem(one_equation(lambda x, z: log(x - z**2 * 1e4)), 2, {"z": 1.0})
    with pytest.raises(SolverError, match="of the way from an easier problem"):
        solve_path(problem, {"x": 1}, easier={"z": 0})
    assert len(jacobians) <= MOST_WORK


def test_damping_reaches_a_root_that_full_steps_overshoot():
    problem = Problem(one_equation(lambda x, z: x / (1 + x**2) ** 0.5 - z), 2, {"z": 0.0})
    assert solve_path(problem, {"x": 3})["x"] == pytest.approx([0, 0], abs=1e-9)


def test_continuation_solves_what_newton_cannot_start():
    problem = Problem(one_equation(lambda x, z: log(x - z)), 3, {"z": [10, 20, 30]})
    with pytest.raises(SolverError, match="'only' is not a finite number in period 0"):
        solve_path(problem, {"x": 1})
    assert solve_path(problem, {"x": 1}, easier={"z": 0})["x"] == pytest.approx([11, 21, 31])


@pytest.mark.parametrize("easier", [None, {"z": 1}])
def test_a_problem_without_a_solution_names_its_worst_equation_and_period(easier):
    problem = Problem(one_equation(lambda x, z: exp(x) - z), 4, {"z": [1, 1, -1, 1]})
    with pytest.raises(SolverError, match=r"'only' is off by .* in period 2"):
        solve_path(problem, {"x": 0}, easier=easier)


def test_a_singular_jacobian_is_a_solver_error():
    with pytest.raises(SolverError, match="off by 1 in period 0"):
        solve_path(Problem(one_equation(lambda x, z: z), 2, {"z": 1}), {"x": 0})


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda: System(["x", "y"], lambda past, now, ahead, p: {"x": now.x}), "1 equations for 2 unknowns"),
        (lambda: System(["x"], lambda past, now, ahead, p: {"x": now.x - p.x}), "used twice: x"),
        (lambda: System(["x"], lambda past, now, ahead, p: {"x": now.x}, positive=["y"]), "not unknowns: y"),
        (
            lambda: System(["x"], lambda *_: {"x": 0}, last_period=lambda *_: {"y": 0}),
            "no equation of the same name: y",
        ),
        (lambda: Problem(GROWTH, 5, {"alpha": 0.3}, {"capital": 1}), "given for beta, productivity"),
        (lambda: Problem(GROWTH, 5, growth_problem().given), "initial value of capital"),
        (lambda: growth_problem(1), "at least 2 periods"),
        (lambda: solve_path(growth_problem(productivity=[1, 2]), GUESS), "productivity must be one number or 120"),
        (lambda: solve_path(growth_problem(), {"capital": 1}), "starting value is given for consumption"),
    ],
)
def test_mistakes_in_a_model_are_named(mistake, message):
    with pytest.raises(ValueError, match=message):
        mistake()


def test_a_misspelt_variable_is_named():
    with pytest.raises(AttributeError, match="'y' is neither an unknown nor"):
        System(["x"], lambda past, now, ahead, p: {"x": now.y})


def test_the_examples_in_the_docs_give_their_closed_forms():
    names = {}
    for code in blocks(ROOT / "docs/solver.md", "python"):
        exec(code, names)
    assert names["path"]["saving_rate"] == pytest.approx(0.3 * 0.95 * (1 - 0.2))
    assert names["best"]["tax"][1:20] == pytest.approx(0, abs=2e-3)
