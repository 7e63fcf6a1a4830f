import numpy as np
import pytest
from scipy.optimize import least_squares

from benchmarks.bench_fits import coverage
from epi_inequality.errors import SolverError
from epi_inequality.numerics.least_squares import minimise
from epi_inequality.numerics.serial_errors import error_process


def search(residuals, start, low=-9.0, high=9.0):
    start = np.array(start, dtype=float)
    return minimise(residuals, start, residuals(start), np.full_like(start, low), np.full_like(start, high))


@pytest.mark.parametrize("seed", range(8))
def test_it_agrees_with_scipy_within_and_on_the_bounds(seed):
    random = np.random.default_rng(seed)
    matrix, wanted = random.normal(size=(12, 3)), random.normal(size=12)

    def residuals(point):
        return matrix @ np.sinh(point) - wanted

    theirs = least_squares(residuals, np.zeros(3), bounds=(-0.25, 0.25), xtol=1e-14, ftol=1e-14, gtol=1e-14)
    assert search(residuals, [0, 0, 0], -0.25, 0.25).point == pytest.approx(theirs.x, abs=3e-3)


def test_it_follows_a_curved_valley_round_a_hole():
    holes = []

    def rosenbrock(point):
        if np.hypot(point[0] + 0.85, point[1] - 0.55) < 0.1:
            return holes.append(point)
        return np.array([10 * (point[1] - point[0] ** 2), 1 - point[0]])

    assert search(rosenbrock, [-1.2, 1]).point == pytest.approx([1, 1], abs=1e-6)
    assert holes


def test_at_a_wall_it_says_so_and_still_fits_the_rest():
    found = search(lambda point: None if point[0] > 1 else point - [2, 3], [0, 0])
    assert found.walls.tolist() == [1, 0]
    assert found.point == pytest.approx([1, 3], abs=0.01)


def test_random_residuals_are_not_taken_for_a_minimum():
    with pytest.raises(SolverError, match="jumped or were random"):
        search(lambda point: np.array([1.0 + 0.01 * (point[0] != 0)]), [0])


@pytest.mark.parametrize("noise", ["Independent", "A random walk", "Poisson counts"])
def test_two_standard_errors_cover_the_truth_where_the_textbook_s_do_not(noise):
    ours, textbook = coverage(noise, 50)
    assert 0.87 < ours < 1
    assert (textbook < 0.5) == (noise != "Independent")


def test_a_random_walk_s_covariance_at_uneven_times_is_the_earlier_time():
    times = np.cumsum(np.tile([1.0, 3.0], 100))
    errors = np.cumsum(np.random.default_rng(0).normal(0, np.sqrt(np.diff(times, prepend=-1))))
    process = error_process(times, times**2, errors, np.zeros((200, 0)))
    assert process.covariance(np.eye(200)) == pytest.approx(np.minimum.outer(times, times) + 1, rel=0.2)
