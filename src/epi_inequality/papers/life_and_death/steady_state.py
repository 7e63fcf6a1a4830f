"""The economy before the epidemic (Appendix B), calibrated to the targets of section 5.1."""

import math
from contextlib import suppress
from dataclasses import dataclass
from itertools import product

import numpy as np
from scipy.optimize import root

from epi_inequality.errors import InputError
from epi_inequality.papers.life_and_death.parameters import Parameters

# Each parameter that can be calibrated, and its target.
TARGETS = {"labour_disutility": "hours", "productivity": "weekly_income", "subsistence": "high_income_wage_share"}
TOLERANCE = 1e-10


@dataclass(frozen=True)
class Person:
    """A member of one income group. Flows are weekly; `interest` and `wage` are in dollars."""

    population: float
    wage: float
    interest: float
    hours: float
    nontradable: float
    tradable: float
    marginal_utility: float
    utility_before_constant: float

    @property
    def income(self) -> float:
        return self.wage * self.hours + self.interest


@dataclass(frozen=True)
class SteadyState:
    labour_disutility: float
    subsistence: float
    price: float
    high: Person
    low: Person

    @property
    def people(self) -> tuple[Person, Person]:
        return self.high, self.low

    def mean(self, attribute: str) -> float:
        return sum(person.population * getattr(person, attribute) for person in self.people)

    @property
    def high_wage_share(self) -> float:
        high, low = (person.population * person.wage * person.hours for person in self.people)
        return high / (high + low)


def interest_rate(parameters: Parameters) -> float:
    return 1 / parameters.discount_factor - 1


def steady_state(parameters: Parameters) -> SteadyState:
    """Clear the goods market and hit the target of each parameter that is null."""
    _check_targets(parameters)
    free = [name for name in TARGETS if getattr(parameters, name) is None]
    # With some parameters given, the other targets can have two solutions. Start from the full calibration.
    moves = _solve_moves(parameters.model_copy(update=dict.fromkeys(TARGETS)), list(TARGETS), {})
    if len(free) < len(TARGETS):
        moves = _solve_moves(parameters, free, moves)
    if not moves:
        given = ", ".join(f"{name} = {getattr(parameters, name):g}" for name in _in_force(free))
        raise InputError(f"no steady state was found with {given}. Move these towards their defaults.")
    return _trial(parameters, moves)


def utility_constant(parameters: Parameters, steady: SteadyState) -> float:
    """m as given, or the one at which the mean value of life, which is linear in it, hits its target."""
    if parameters.utility_constant is not None:
        return parameters.utility_constant
    at_zero, at_one = (
        sum(person.population * value_of_life(parameters, person, constant) for person in steady.people)
        for constant in (0.0, 1.0)
    )
    return (parameters.value_of_life - at_zero) / (at_one - at_zero)


def value_of_life(parameters: Parameters, person: Person, constant: float) -> float:
    """Lifetime utility over the marginal utility of a dollar."""
    return (constant + person.utility_before_constant) / (1 - parameters.discount_factor) / person.marginal_utility


def _solve_moves(parameters: Parameters, free: list[str], near: dict[str, float]) -> dict[str, float]:
    """The trial point that closes all gaps, or nothing if none is found."""
    names = ["relative_wage", *free]

    def gaps(point: np.ndarray) -> list[float]:
        return _gaps(parameters, free, _trial(parameters, dict(zip(names, point.tolist(), strict=True))))

    starts = [[near.get(name, 0.0) for name in names], *([wage] + [0.0] * len(free) for wage in (0.0, 1.0, -1.0, 2.5))]
    for start, method in product(starts, ("hybr", "lm")):
        with suppress(ArithmeticError, ValueError):  # a trial so wild that it overflows
            found = root(gaps, start, method=method, tol=1e-14)
            if np.abs(found.fun).max() < TOLERANCE:
                return dict(zip(names, found.x.tolist(), strict=True))
    return {}


def _trial(parameters: Parameters, moves: dict[str, float]) -> SteadyState:
    """Everyone's choices at a trial point. Its coordinates are scaled so that zero is a fair first guess."""
    p = parameters
    disutility = p.labour_disutility or math.exp(moves["labour_disutility"]) / p.hours**2
    usual_hours = disutility**-0.5
    high_wage = p.productivity or (
        math.exp(moves["productivity"]) * p.tradable_share * p.weekly_income / p.high_income_population / usual_hours
    )
    even_wage = high_wage * (1 / p.tradable_share - 1) * p.high_income_population / (1 - p.high_income_population)
    low_wage = math.exp(moves["relative_wage"]) * even_wage
    price = p.nontradable_price or low_wage / high_wage
    subsistence = moves["subsistence"] * low_wage * usual_hours / price if p.subsistence is None else p.subsistence

    def person(population: float, wage: float, interest: float) -> Person:
        # Spending above subsistence solves a quadratic, given the budget and θ n = w / spending.
        share = p.tradable_share
        spending = _positive_root(interest - price * subsistence, wage**2 / disutility)
        extra = (1 - share) * spending / price
        if subsistence + extra < 0:  # nontradables are a luxury that this group does without
            spending, extra = _positive_root(interest / share, wage**2 / disutility / share), -subsistence
        hours, tradable = wage / disutility / spending, share * spending
        utility = (1 - share) * math.log(extra) + share * math.log(tradable) - disutility / 2 * hours**2
        return Person(population, wage, interest, hours, subsistence + extra, tradable, 1 / spending, utility)

    high = person(p.high_income_population, high_wage, interest_rate(p) * p.bonds / p.high_income_population)
    return SteadyState(disutility, subsistence, price, high, person(1 - p.high_income_population, low_wage, 0.0))


def _positive_root(linear: float, constant: float) -> float:
    """Of x² = linear x + constant."""
    return (linear + math.sqrt(linear**2 + 4 * constant)) / 2


def _gaps(parameters: Parameters, free: list[str], steady: SteadyState) -> list[float]:
    reached = {
        "hours": steady.mean("hours"),
        "weekly_income": steady.mean("income"),
        "high_income_wage_share": steady.high_wage_share,
    }
    # Tradable output and interest are the high-income group's income. The other market clears by Walras' law.
    market = steady.mean("tradable") / (steady.high.population * steady.high.income)
    ratios = [market, *(reached[TARGETS[name]] / getattr(parameters, TARGETS[name]) for name in free)]
    return [math.log(ratio) for ratio in ratios]


def _in_force(free: list[str]) -> list[str]:
    targets = [target if name in free else name for name, target in TARGETS.items()]
    return [*targets, "bonds", "tradable_share", "high_income_population"]


def _check_targets(parameters: Parameters) -> None:
    interest = interest_rate(parameters) * parameters.bonds
    room = parameters.tradable_share * parameters.weekly_income
    if parameters.productivity is None and interest >= room:
        raise InputError(
            f"bonds pay ${interest:,.0f} a week at this discount_factor, but no more than ${room:,.0f} is spent on "
            "tradables, so nobody would produce them. Lower bonds, or raise discount_factor or weekly_income."
        )
