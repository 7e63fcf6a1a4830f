"""The steps that solve the paper's runs and sweeps."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import product

import pandas as pd

from epi_inequality.papers.detection import cases
from epi_inequality.papers.detection.cases import EQUAL_INCOMES, Changes, at_rate
from epi_inequality.papers.detection.model import solve
from epi_inequality.papers.detection.parameters import Parameters
from epi_inequality.solution import Runs, solve_runs

ECONOMIES: dict[str, Changes] = {"unequal": {}, "equal": EQUAL_INCOMES}

# In percent. The grid is finest where the loss turns.
DETECTION_GRID = (0, 0.5, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 20, 25, 30, 40, 50)
REINFECTION_GRID = (0, 1, 2.5, 5, 7.5, 10, 12, 13, 14, 15, 17.5, 20, 25, 30)
IMMUNITY_GRID = (0, 0.5, 1, 2, 3, 4, 6, 8, 10)
WEALTHY_GRID = tuple(range(10, 101, 10))
AWARENESS_GRID = (10, 40, 70, 100)
# No exhibit reads these, and they would slow every job that loads the runs.
UNUSED_COLUMNS = ["undetected", "detected", "excess_demand"]


def main_runs(parameters: Parameters) -> Runs:
    """The paths behind the figures of sections 5 and 6, and the variants that explain the verdicts."""
    endemic = {**cases.REINFECTION, "horizon": max(parameters.horizon, cases.REINFECTION_HORIZON)}
    changes = ECONOMIES | {
        "lockdown": cases.LOCKDOWN,
        "reinfection": endemic,
        "vaccine": {**endemic, **cases.VACCINE},
        "US scale, reinfection": {**endemic, **cases.US_SCALE},
    }
    for name, economy in ECONOMIES.items():
        changes |= {at_rate(name, rate): {**economy, "detection_rate": rate} for rate in cases.SHOWN_RATES}
        changes[f"{name}, partial awareness"] = {**economy, **cases.PARTIAL_AWARENESS}
        changes[f"{name}, wide testing"] = {**economy, **cases.WIDE_TESTING}
        for reading, (variant, change) in product(cases.READINGS, cases.variants(parameters).items()):
            changes[cases.under(name, reading, variant)] = {**economy, **change, "quarantine_value": reading}
    changes[at_rate("unequal", 0.2)] = {"detection_rate": 0.2}
    runs = solve_runs(solve, parameters, changes, required="unequal")
    return runs.mapped(lambda run: replace(run, paths=run.paths.head(cases.WEEKS_SHOWN).drop(columns=UNUSED_COLUMNS)))


def detection_sweeps(parameters: Parameters) -> pd.DataFrame:
    """Summaries by detection rate, wealthy share and awareness: Figures 5, 7, 8 and 12, and the variants."""
    by_detection: dict[str, Changes] = {
        "unequal": {},
        "no protection": {"protection": "none"},
        "protection": cases.PROTECTION if parameters.protection == "none" else {},
        "partial awareness": cases.PARTIAL_AWARENESS,
        "wide testing": cases.WIDE_TESTING,
        "flow dropped": cases.FLOW_DROPPED,
        "own output": cases.OWN_OUTPUT,
    }
    at_us_scale = {
        f"US scale, {case}": {**cases.US_SCALE, **by_detection[case]} for case in ("no protection", "protection")
    }
    by_awareness = {
        f"awareness, {name}, {testing}": {**economy, "wide_testing": testing == "wide"}
        for (name, economy), testing in product(ECONOMIES.items(), ("narrow", "wide"))
    }
    return pd.concat(
        [
            _sweeps(parameters, by_detection, "detection_rate", DETECTION_GRID),
            _sweeps(parameters, at_us_scale, "detection_rate", [20]),
            _sweeps(parameters, {"wealthy share": {}}, "wealthy_share", WEALTHY_GRID),
            _sweeps(parameters, by_awareness, "awareness", AWARENESS_GRID),
        ]
    )


def reinfection_sweeps(parameters: Parameters) -> pd.DataFrame:
    """Summaries by loss of immunity and by detection rate: Figures 14 and 15."""
    endemic = parameters.replace(horizon=max(parameters.horizon, cases.REINFECTION_HORIZON), vaccination_rate=0.0)
    by_immunity = {at_rate("immunity", rate): {"detection_rate": rate} for rate in (0.1, 0.2)}
    by_detection: dict[str, Changes] = {
        "no reinfection": {"immunity_loss": 0.0},
        "2% immunity loss": {"immunity_loss": 0.02},
        "10% immunity loss": {"immunity_loss": 0.1},
        "10% immunity loss, vaccine": {"immunity_loss": 0.1, **cases.VACCINE},
    }
    # These epidemics need not end, and the exhibits show their first four years.
    return pd.concat(
        [
            _sweeps(endemic, by_immunity, "immunity_loss", IMMUNITY_GRID, warned=False),
            _sweeps(endemic, by_detection, "detection_rate", REINFECTION_GRID, warned=False),
        ]
    )


def _sweeps(
    base: Parameters, changes: Mapping[str, Changes], swept: str, percents: Sequence[float], warned: bool = True
) -> pd.DataFrame:
    """A row for each case and each value of the swept parameter, in percent. If it is empty, `unsolved` says why."""
    points = {f"{case}, {swept} {percent:g}%": (case, percent) for case in changes for percent in percents}
    named = {name: {**changes[case], swept: percent / 100} for name, (case, percent) in points.items()}
    runs = solve_runs(solve, base, named, in_turn=True, unwarned=() if warned else named)
    return pd.DataFrame(
        {"case": case, "parameter": swept, "value": float(percent)}
        | (runs[name].summary if name in runs else {})
        | {"unsolved": runs.note(name).strip()}
        for name, (case, percent) in points.items()
    )
