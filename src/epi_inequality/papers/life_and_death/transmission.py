"""The epidemic when nobody reacts to it, and the transmission parameters that it pins down (Appendix C)."""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import brentq

from epi_inequality.errors import InputError
from epi_inequality.papers.life_and_death.parameters import Parameters
from epi_inequality.papers.life_and_death.steady_state import SteadyState

ATTACK_RATE_WEEK = 100


class Transmission(NamedTuple):
    """π1, π2, π_h3, π_l3 and π4 of equation (8)."""

    nontradable: float
    tradable: float
    work_high: float
    work_low: float
    other: float


class Stocks(NamedTuple):
    """Shares of each group at the start of each week: a row for each week, and columns for high and low income."""

    susceptible: NDArray[np.float64]
    log_infected: NDArray[np.float64]
    recovered: NDArray[np.float64]


def calibrate_transmission(parameters: Parameters, steady: SteadyState) -> Transmission:
    """The parameters as given, or those with the target shares of infections, scaled to hit the attack rate."""
    if parameters.transmission is not None:
        return Transmission(*parameters.transmission)
    shape = np.array(_target_shares(parameters)) / _meetings(steady)
    contacts = contact_matrix(steady, Transmission(*shape))

    def excess(scale: float) -> float:
        return _removed(parameters, scale * contacts, ATTACK_RATE_WEEK) - parameters.attack_rate

    # The scale is the number of people whom one case infects in the first week.
    largest = 50.0
    if excess(0.0) >= 0:
        raise InputError("attack_rate must exceed initial_infected. Raise it, or give transmission a value.")
    if excess(largest) <= 0:
        raise InputError(
            f"no transmission leaves attack_rate = {parameters.attack_rate:g} of people recovered or dead by week "
            f"{ATTACK_RATE_WEEK}. Lower it, raise removal_rate, or give transmission a value."
        )
    return Transmission(*(brentq(excess, 0.0, largest, xtol=1e-14) * shape).tolist())


def infections_by_source(steady: SteadyState, transmission: Transmission) -> Transmission:
    """The people whom one case infects in the first week, by where they catch it."""
    return Transmission(*(np.array(transmission) * _meetings(steady)).tolist())


def attack_rate(parameters: Parameters, steady: SteadyState, transmission: Transmission, week: int) -> float:
    """The share of everyone who has recovered or died by `week`, with no reaction and no cut in transmission."""
    return _removed(parameters, contact_matrix(steady, transmission), week)


def unresponsive_epidemic(
    parameters: Parameters, steady: SteadyState, transmission: Transmission, cuts: Iterable[float]
) -> Stocks:
    """Equations (4)-(8) at steady-state choices, from week 0, with a week for each cut in transmission."""
    (high_high, high_low), (low_high, low_low) = contact_matrix(steady, transmission).tolist()
    staying = 1 - parameters.removal_rate
    high, low = (1 - parameters.initial_infected,) * 2
    # The infected are a level, kept in logs, times a mix, so that a long decline cannot underflow.
    level, mix_high, mix_low = math.log(parameters.initial_infected), 1.0, 1.0
    rows = [(high, low, level, mix_high, mix_low)]
    for cut in cuts:
        size = math.exp(level)
        # The cap of one on the chance of infection binds only at trial values, or in runs that are then refused.
        certain = 1 / max(size, 1e-300)
        new_high = high * min((1 - cut) * (high_high * mix_high + high_low * mix_low), certain)
        new_low = low * min((1 - cut) * (low_high * mix_high + low_low * mix_low), certain)
        high, low = max(high - size * new_high, 0.0), max(low - size * new_low, 0.0)
        mix_high, mix_low = staying * mix_high + new_high, staying * mix_low + new_low
        growth = max(mix_high, mix_low, 1e-300)
        level, mix_high, mix_low = level + math.log(growth), mix_high / growth, mix_low / growth
        rows.append((high, low, level, mix_high, mix_low))
    table = np.array(rows)
    susceptible, log_infected = table[:, :2], table[:, 2:3] + np.log(np.maximum(table[:, 3:], 1e-300))
    surviving = 1 - np.array([parameters.fatality_high, parameters.fatality_low])
    removed = parameters.removal_rate * np.cumsum(np.exp(log_infected[:-1]), axis=0)
    return Stocks(susceptible, log_infected, surviving * np.vstack([np.zeros(2), removed]))


def contact_matrix(steady: SteadyState, transmission: Transmission) -> NDArray[np.float64]:
    """The weekly chance that a member of the row's group is infected, per share infected in the column's group."""
    population, nontradable, tradable, hours = (
        np.array([getattr(person, name) for person in steady.people])
        for name in ("population", "nontradable", "tradable", "hours")
    )
    return population * (
        transmission.nontradable * np.outer(nontradable, nontradable)
        + transmission.tradable * np.outer(tradable, tradable)
        + np.diag([transmission.work_high, transmission.work_low] * hours**2)
        + transmission.other
    )


def _removed(parameters: Parameters, contacts: NDArray[np.float64], weeks: int) -> float:
    """`unresponsive_epidemic` in levels and with no record, which is several times faster for the root search."""
    (high_high, high_low), (low_high, low_low) = contacts.tolist()
    staying, share = 1 - parameters.removal_rate, parameters.high_income_population
    ill_high = ill_low = parameters.initial_infected
    high = low = 1 - parameters.initial_infected
    for _ in range(weeks):
        risk_high, risk_low = high_high * ill_high + high_low * ill_low, low_high * ill_high + low_low * ill_low
        new_high, new_low = high * risk_high if risk_high < 1 else high, low * risk_low if risk_low < 1 else low
        high, low = high - new_high, low - new_low
        ill_high, ill_low = staying * ill_high + new_high, staying * ill_low + new_low
    return 1 - share * (high + ill_high) - (1 - share) * (low + ill_low)


def _target_shares(parameters: Parameters) -> Transmission:
    p = parameters
    tradable = p.consumption_infection_share / (1 + p.consumption_infection_ratio)
    work_high = p.work_infection_share / (1 + p.work_infection_ratio)
    other = max(1 - p.consumption_infection_share - p.work_infection_share, 0.0)
    return Transmission(
        p.consumption_infection_ratio * tradable, tradable, work_high, p.work_infection_ratio * work_high, other
    )


def _meetings(steady: SteadyState) -> NDArray[np.float64]:
    """What each transmission parameter multiplies in week 0."""
    hours = [person.population * person.hours for person in steady.people]
    return np.square([steady.mean("nontradable"), steady.mean("tradable"), *hours, 1.0])
