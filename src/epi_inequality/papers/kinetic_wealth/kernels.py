"""The compiled loops of the Monte Carlo simulation.

They are all in this file, and read nothing from another, because numba renews its cache only when this file changes.
None uses fastmath or threads, and the noise is a function of a pair's number, so vector width cannot alter a result.
They cast with `int64`, as numba would compile `int` anew for each type that it meets.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numba import njit
from numpy import float32, int32, int64, uint32
from numpy.typing import NDArray

SUSCEPTIBLE, INFECTED, VACCINATED, RECOVERED = range(4)
# The noise takes this many evenly spaced values.
NOISE_LEVELS = 2**16
# Dropping these bits of a single-precision number leaves 128 cells to each doubling of wealth.
CELL_SHIFT = 16
CELLS = 2 ** (31 - CELL_SHIFT)

# The integral of the infected share so far, and the vaccine's wear: the efficacy lost for each unit of ψ.
History = tuple[float, float]


class Agents(NamedTuple):
    """The population. Compartment `c` is `members[c, :sizes[c]]`, and `place` is each agent's position there."""

    wealth: NDArray[float32]
    stake: NDArray[float32]  # ελ of the agent's compartment
    compartment: NDArray[np.uint8]
    members: NDArray[int32]
    place: NDArray[int32]
    sizes: NDArray[int64]


class Rules(NamedTuple):
    """The parameters, in a form that numba can read."""

    peak_contact_rate: float
    contact_offset: float
    contact_decay: float
    recovery_rate: float
    immunity_loss: float
    vaccination_rate: float
    efficacy: float
    efficacy_decay: float
    decay_is_a_rate: bool
    market_risk: float
    risk_sensitivity: float
    risk_limit: float
    scale: float
    stakes: NDArray[float32]


def _cached(function: Callable[..., Any]) -> Callable[..., Any]:
    """Compile on first use and keep the result: beside this file, else in the user's cache folder, else nowhere.

    Numba replaces its files atomically, and each function has one signature, so jobs may fill the cache at once.
    """
    try:
        return njit(cache=True, error_model="numpy")(function)
    except RuntimeError:  # no folder can be written
        return njit(error_model="numpy")(function)


# Never called from Python, so compiling skips their wrappers.
_inner = njit(error_model="numpy", no_cpython_wrapper=True, no_cfunc_wrapper=True)  # type: ignore[call-overload]


@_cached
def run_day(agents: Agents, rules: Rules, day: int, history: History, rng: np.random.Generator) -> tuple[History, bool]:
    """Advance from `day` to the next. Returns the new history, and False if risk passed its limit on the way.

    Everyone trades at the times ε/2, 3ε/2, and so on. In between, wealth stands still and the epidemic runs.
    """
    now = float(day)
    for trade in range(int64(np.ceil(day / rules.scale - 0.5)), int64(np.ceil((day + 1) / rules.scale - 0.5))):
        time = (trade + 0.5) * rules.scale
        history = _run_epidemic(agents, rules, time - now, history, rng)
        now = time
        risk = rules.market_risk * (1 + rules.risk_sensitivity * agents.sizes[INFECTED] / agents.wealth.size)
        if risk > rules.risk_limit:
            return history, False
        _trade(agents.wealth, agents.stake, rules.scale * risk, rng)
    return _run_epidemic(agents, rules, day + 1 - now, history, rng), True


@_inner
def _trade(wealth: Any, stake: Any, variance: float, rng: np.random.Generator) -> None:
    """Pair the first half of the agents with the second, turned by a random shift. Of an odd number, one sits out."""
    pairs = wealth.size // 2
    shift = int64(rng.random() * (wealth.size - pairs))
    unwrapped = min(pairs, wealth.size - pairs - shift)
    noise_step = float32(np.sqrt(12 * variance / (NOISE_LEVELS**2 - 1)))
    for first, second, count in ((0, pairs + shift, unwrapped), (unwrapped, pairs, pairs - unwrapped)):
        one, other = slice(first, first + count), slice(second, second + count)
        key, stride = uint32(rng.random() * 2**32), uint32(uint32(rng.random() * 2**32) | uint32(1))
        _exchange(wealth[one], stake[one], wealth[other], stake[other], noise_step, key, stride)


@_inner
def _exchange(wealth: Any, stake: Any, other: Any, other_stake: Any, noise_step: Any, key: Any, stride: Any) -> None:
    """(5) for each pair. It has no branch, so it compiles to vector instructions."""
    centre = float32((NOISE_LEVELS - 1) / 2)
    for pair in range(wealth.size):
        bits, key = _scramble(key), uint32(key + stride)
        noise = (float32(int32(bits & uint32(0xFFFF))) - centre) * noise_step
        other_noise = (float32(int32(bits >> uint32(16))) - centre) * noise_step
        mine, theirs = wealth[pair], other[pair]
        received = other_stake[pair] * theirs - stake[pair] * mine
        wealth[pair] = mine + (noise * mine + received)
        other[pair] = theirs + (other_noise * theirs - received)


@_inner
def _scramble(bits: Any) -> Any:
    """A hash of 32 bits, with the constants of Wellons's lowbias32. The casts stop numba from widening to 64."""
    bits = uint32(uint32(bits ^ (bits >> uint32(16))) * uint32(0x7FEB352D))
    bits = uint32(uint32(bits ^ (bits >> uint32(15))) * uint32(0x846CA68B))
    return uint32(bits ^ (bits >> uint32(16)))


@_inner
def _run_epidemic(agents: Agents, rules: Rules, duration: float, history: History, rng: np.random.Generator) -> History:
    """Gillespie's exact method, which costs by the event and not by the agent. Returns the new history."""
    sizes, everyone = agents.sizes, agents.wealth.size
    while True:
        # Running totals of the events' rates.
        vaccination = rules.vaccination_rate * sizes[SUSCEPTIBLE]
        recovery = vaccination + rules.recovery_rate * sizes[INFECTED]
        waning = recovery + rules.immunity_loss * sizes[RECOVERED]
        total = waning + rules.peak_contact_rate * sizes[INFECTED]
        wait = -np.log(1 - rng.random()) / total if total > 0 else np.inf
        # The infected share is constant until the next event, so both integrals are exact.
        elapsed = min(wait, duration)
        exposure = history[0] + elapsed * sizes[INFECTED] / everyone
        history = (exposure, history[1] + elapsed * (history[0] + exposure) / 2 if rules.decay_is_a_rate else exposure)
        if wait >= duration:
            return history
        duration -= wait
        event = rng.random() * total
        if event < vaccination:
            origin, destination = SUSCEPTIBLE, VACCINATED
        elif recovery <= event < waning:
            origin, destination = RECOVERED, SUSCEPTIBLE
        else:
            origin, destination = INFECTED, RECOVERED
        agent = int64(agents.members[origin, int64(rng.random() * sizes[origin])])
        if event >= waning:
            met = int64(rng.random() * everyone)
            if rng.random() >= _chance_of_infection(agents, rules, agent, met, history[1]):
                continue
            agent, destination = met, INFECTED
        _move(agents, rules, agent, destination)


@_inner
def _chance_of_infection(agents: Agents, rules: Rules, carrier: int64, met: int64, wear: float) -> float:
    """Meetings are proposed at the peak contact rate; this thins them to (4), and applies the efficacy (33)."""
    if agents.compartment[met] == SUSCEPTIBLE:
        chance = 1.0
    elif agents.compartment[met] == VACCINATED:
        chance = min(1.0, 1 - rules.efficacy + rules.efficacy_decay * wear)
    else:
        return 0.0
    if rules.contact_decay == 0:
        return chance
    gap = abs(agents.wealth[carrier] - agents.wealth[met])
    return chance * (rules.contact_offset / (rules.contact_offset + gap)) ** rules.contact_decay


@_inner
def _move(agents: Agents, rules: Rules, agent: int64, destination: int) -> None:
    origin = agents.compartment[agent]
    agents.sizes[origin] -= 1
    last = agents.members[origin, agents.sizes[origin]]
    agents.members[origin, agents.place[agent]] = last
    agents.place[last] = agents.place[agent]
    agents.members[destination, agents.sizes[destination]] = agent
    agents.place[agent] = agents.sizes[destination]
    agents.sizes[destination] += 1
    agents.compartment[agent] = destination
    agents.stake[agent] = rules.stakes[destination]


@_cached
def count_cells(wealth_bits: NDArray[uint32], compartment: NDArray[np.uint8], counts: Any) -> tuple[int64, int64]:
    """Add each agent to `counts[cell, compartment]`, and return the first and last cell in use."""
    lowest, highest = wealth_bits[0], wealth_bits[0]
    for agent in range(wealth_bits.size):
        lowest, highest = min(lowest, wealth_bits[agent]), max(highest, wealth_bits[agent])
    for agent in range(wealth_bits.size):
        # The mask drops the sign, so that no number can index past the end.
        counts[uint32((wealth_bits[agent] >> CELL_SHIFT) & (CELLS - 1)), compartment[agent]] += 1
    return int64(lowest >> CELL_SHIFT), int64(highest >> CELL_SHIFT)
