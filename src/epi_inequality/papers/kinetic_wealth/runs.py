"""The steps that solve the paper's runs, by simulation and in the Fokker-Planck limit."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from scipy.interpolate import PchipInterpolator

from epi_inequality.papers.kinetic_wealth import model, moments, results, scenarios
from epi_inequality.papers.kinetic_wealth.equations import RECOVERED, VACCINATED, Array
from epi_inequality.papers.kinetic_wealth.parameters import Parameters
from epi_inequality.papers.kinetic_wealth.scenarios import SCENARIOS, TEST_1, TEST_2, TEST_3A, TEST_3B
from epi_inequality.papers.kinetic_wealth.snapshot import Snapshot
from epi_inequality.solution import Runs, Solution, solve_runs

# Distributions kept from each run of Test 2, for Figure 5.
FRAMES = 82


def simulated_runs(parameters: Parameters, batch: str) -> Runs:
    """One batch of Monte Carlo runs; for Test 1, at each scale."""
    changes = {name: {**SCENARIOS[name].changes, "method": "monte_carlo"} for name in scenarios.BATCHES[batch]}
    if batch in TEST_1:
        changes[results.settled(batch)] = changes[batch] | _settling(scenario(parameters, batch))
        changes = {
            results.at_scale(name, scale): change | {"scale": scale}
            for name, change in changes.items()
            for scale in scenarios.SCALES
        }
    # The Fokker-Planck runs give the same warnings, free of sampling noise.
    solve = partial(_recorded, frames=FRAMES if batch == "test_2" else 1)
    return solve_runs(solve, parameters, changes, unwarned=changes)


def limit_runs(parameters: Parameters) -> Runs:
    """Every scenario by the Fokker-Planck method, and the counterfactuals that the claims need."""
    base = parameters.replace(method="fokker_planck")
    changes = {name: dict(scenario.changes) for name, scenario in SCENARIOS.items()}
    changes |= {results.settled(name): changes[name] | _settling(scenario(base, name)) for name in TEST_1}
    changes |= {results.without_decay(name): changes[name] | {"efficacy_decay": 0} for name in TEST_3A}
    ends_only = {
        results.prolonged(name): changes[name] | {"horizon": scenarios.ENDEMIC_DAYS} for name in (*TEST_3B, "endemic")
    }
    ends_only |= {
        results.at_rate(name, rate): changes[name] | {"vaccination_rate": rate}
        for name in ("baseline", "low_efficacy")
        for rate in scenarios.VACCINATION_RATES
    }
    filmed = {name: changes.pop(name) for name in TEST_2}
    return solve_runs(partial(_recorded, frames=FRAMES), base, filmed, required="baseline").joined(
        solve_runs(partial(_recorded, frames=1), base, changes, unwarned=("second_wave", "endemic")),
        solve_runs(model.solve, base, ends_only, unwarned=ends_only).mapped(
            lambda run: replace(run, paths=run.paths.tail(1))
        ),
    )


def scenario(parameters: Parameters, name: str) -> Parameters:
    """The exhibits show both methods, so the user's choice of one is set aside."""
    return parameters.replace(method="fokker_planck", **SCENARIOS[name].changes)


def settled(p: Parameters) -> Parameters:
    """The system (21): people stay in the compartments in which the epidemic would leave them."""
    return p.replace(**_settling(p))


def _settling(p: Parameters) -> dict[str, Any]:
    masses = moments.final_masses(p)
    return {
        "initial_infected": 0,
        "initial_vaccinated": masses[VACCINATED],
        "initial_recovered": masses[RECOVERED],
        "vaccination_rate": 0,
        "horizon": scenarios.SETTLING_DAYS,
    }


def shares_below(snapshot: Snapshot, multiples: Array) -> Array:
    """The share of people below multiples of the mean, which in a simulation is kept only in expectation."""
    people = snapshot.people.sum(axis=0)
    edges = snapshot.edges / (people @ snapshot.wealth)
    return PchipInterpolator(edges, np.append(0, people.cumsum()))(multiples.clip(edges[0], edges[-1]))


def _recorded(p: Parameters, frames: int) -> Solution:
    """The solution, with the distribution of wealth on evenly spaced days, the last among them, in its summary."""
    days = sorted({round(day) for day in np.linspace(p.horizon, 0, frames)})
    recorded = []

    def recording() -> Iterator[Snapshot]:
        for day, snapshot in enumerate(model.evolve(p)):
            if day in days:
                recorded.append(shares_below(snapshot, results.WEALTH_EDGES).round(10).tolist())
            yield snapshot

    run = model.measure(p, recording())
    return replace(run, summary=run.summary | {"recorded_days": days, "shares_below": recorded})
