"""A user's scenario against the baseline."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from epi_inequality.exhibits.figures import Figure
from epi_inequality.exhibits.numbers import show
from epi_inequality.exhibits.paths import paths_figure
from epi_inequality.exhibits.tables import Table
from epi_inequality.models import about
from epi_inequality.run import assignments
from epi_inequality.solution import Runs
from epi_inequality.studies.settings import UserScenario

BASELINE = "Baseline"
# More lines than this cannot be told apart.
MOST_LINES = 7


def plot(name: str, scenario: UserScenario, baseline: Runs, paths: pd.DataFrame, summary: dict[str, Any]) -> Figure:
    caption = _description(scenario)
    if scenario.sweep:
        solved = [record for record in summary["points"] if record["solved"]]
        places = np.linspace(0, len(solved) - 1, min(len(solved), MOST_LINES)).round().astype(int)
        drawn = [solved[place] for place in places]
        runs = {assignments(record["set"]): paths[paths["point"] == record["point"]] for record in drawn}
        caption += f" {len(drawn)} of its {len(summary['points'])} points are drawn; {len(solved)} were solved."
    else:
        runs = {"Scenario": paths}
    lines = {BASELINE: baseline["baseline"].paths, **runs}
    return paths_figure(f"{scenario.label or name}: paths", caption, about(scenario.model), lines)


def comparison(name: str, scenario: UserScenario, baseline: Runs, summary: dict[str, Any]) -> Table:
    """A row for the baseline and for each run. The page shows the paper's `headline_results`; the CSV has all."""
    records = summary["points"] if scenario.sweep else [{"set": {}, "summary": summary}]
    rows = [{"run": BASELINE, **_scalars(baseline["baseline"].summary), "failure": ""}]
    for record in records:
        run = assignments(record["set"]) or scenario.label or name
        rows.append({"run": run, **_scalars(record.get("summary", {})), "failure": record.get("reason", "")})
    data = pd.DataFrame(rows)
    labels = {"run": "Run", **about(scenario.model).headline_results}
    if data["failure"].any():
        labels["failure"] = "Not solved, because"
    display = data.reindex(columns=list(labels)).rename(columns=labels)
    return Table(f"{scenario.label or name}: summary", data, display, _description(scenario))


def _description(scenario: UserScenario) -> str:
    changes = f" with {assignments(scenario.set)}" if scenario.set else ""
    sweep = f", swept over {', '.join(scenario.sweep)}" if scenario.sweep else ""
    return f'The model of "{about(scenario.model).title}"{changes}{sweep}, against its baseline.'


def _scalars(summary: Mapping[str, Any]) -> dict[str, Any]:
    return {key: show(value, 10) if isinstance(value, list) else value for key, value in summary.items()}
