"""The equilibrium path under a given tax, or under the tax that maximises welfare."""

from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from epi_inequality.errors import SolverError
from epi_inequality.numerics.perfect_foresight import NoPathError, Problem, SolvedPath, solve_path
from epi_inequality.papers.detection.equations import Structure, system
from epi_inequality.papers.detection.parameters import HIGHEST_TAX, Parameters
from epi_inequality.papers.detection.steady_state import (
    has_outbreak,
    infections_by_source,
    starting_guess,
    steady_state,
)

if TYPE_CHECKING:
    from epi_inequality.numerics.optimal_policy import PolicyObjective

# Continuation starts where nobody takes care and nothing is taxed, which is what the guess assumes.
CARELESS = {"caution": 0.0, "tax": 0.0}
# Welfare has a kink where the susceptible just stop working. These shares of usual hours round it off, in turn.
ROUNDINGS = (3e-2, 3e-3, 3e-4, 3e-5, 3e-6, 3e-7)


def equilibrium(p: Parameters, warm_start: SolvedPath | None = None) -> SolvedPath:
    """Every stock, choice and lifetime utility, week by week, in the model's own units.

    `warm_start` is what this returned for nearby parameters. It is passed over if it does not fit or does not help.
    """
    try:
        path = _optimal_lockdown(p, warm_start) if p.lockdown == "optimal" else _under_given_tax(p, warm_start)
    except NoPathError as error:
        raise SolverError(f"{error}. {_cure(p)}") from None
    _refuse_impossible_chances(p, path)
    return path


def stacked_problem(p: Parameters) -> Problem:
    transmission = p.transmission if has_outbreak(p) else (0.0, 0.0, 0.0)
    given = dict(p) | dict(zip(("pi1", "pi2", "pi3"), transmission, strict=True))
    given |= {
        "recovery_rate": p.removal_rate * (1 - p.fatality_rate),
        "caution": 1.0,
        "rounding": 0.0,
        "tax": np.pad(p.containment_tax, (0, p.horizon - len(p.containment_tax))),
        "vaccination": p.vaccination_rate * (np.arange(p.horizon) >= p.vaccine_week),
    }
    initial = {"susceptible": 1 - p.initial_infected, "log_undetected": 0.0, "log_infected": 0.0, "recovered": 0.0}
    return Problem(system(Structure.of(p)), p.horizon, given, initial)


def welfare_by_tax(p: Parameters) -> "PolicyObjective":
    """Welfare in week 0 as a function of the weekly tax."""
    # Imported here because only a lockdown needs scipy.optimize, which is slow to load.
    from epi_inequality.numerics.optimal_policy import PolicyObjective

    problem = stacked_problem(p)
    guess = starting_guess(p, steady_state(p), problem.given["vaccination"])
    return PolicyObjective(problem, "tax", "welfare", np.arange(p.horizon) == 0, guess, CARELESS)


def _under_given_tax(p: Parameters, warm_start: SolvedPath | None) -> SolvedPath:
    problem = stacked_problem(p)
    guess = partial(starting_guess, p, steady_state(p), problem.given["vaccination"])
    return solve_path(problem, guess, warm_start=warm_start, easier=CARELESS)


def _optimal_lockdown(p: Parameters, warm_start: SolvedPath | None) -> SolvedPath:
    from epi_inequality.numerics.optimal_policy import NoOptimumError, maximise

    # The last week stands for all later ones, so a tax there would last for ever.
    highest = np.append(np.full(p.horizon - 1, HIGHEST_TAX), 0.0)
    smoother = [{"rounding": share * steady_state(p).mean.hours} for share in ROUNDINGS]
    try:
        return maximise(welfare_by_tax(p), lower=0.0, upper=highest, smoother=smoother, warm_start=warm_start)
    except NoOptimumError as error:
        raise SolverError(
            f"{error}. The economy itself has an equilibrium: set lockdown to none and give containment_tax, or "
            "lower transmission or fatality_rate."
        ) from None


def _cure(p: Parameters) -> str:
    contacts = sum(infections_by_source(p, steady_state(p)))
    if contacts > 1:
        return (
            f"One case infects {contacts:.3g} people a week, which can take the chance of infection above 1. "
            "Lower transmission."
        )
    return f"Lower transmission or fatality_rate, or undo some of the changes to {', '.join(p.changes())}."


def _refuse_impossible_chances(p: Parameters, path: SolvedPath) -> None:
    chance = np.max([path[f"infection_chance_{j}"] for j in Structure.of(p).classes], axis=0) + path["vaccination"]
    if chance.max() > 1:
        raise SolverError(
            f"the chance of infection or vaccination is above 1 in week {np.argmax(chance > 1)}. "
            "Lower transmission, initial_infected or vaccination_rate."
        )
