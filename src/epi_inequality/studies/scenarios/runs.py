"""Solves a user's scenario and the baseline that it is set against, and reads a stored sweep back."""

from typing import Any

import pandas as pd

from epi_inequality.models import about, solve
from epi_inequality.run import Run
from epi_inequality.solution import Diagnostics, Runs
from epi_inequality.studies.scenarios.points import Point, solve_points, warn_of


def baseline(model: str, base: dict[str, Any]) -> Runs:
    return Runs({"baseline": solve(model, **base)})


def scenario(
    model: str, changes: dict[str, Any], points: list[dict[str, Any]], start: str | None = None
) -> dict[str, Any]:
    """`paths` and `summary`, from the named scenario `start` if any.

    Without a sweep they are what `solve` gives, and a failure is an error. With one, `paths` has a `point` column and
    the swept values, and `summary` lists each point with its results or the reason why it could not be solved.
    """
    if points == [{}]:
        solution = solve(model, start, **changes)
        return {"paths": solution.paths, "summary": solution.summary}
    solved = solve_points(model, start, changes, points)
    warn_of(solved)
    paths, records = [], []
    for number, (values, run, reason) in enumerate(solved, 1):
        record = {"point": number, "set": values, "solved": run is not None}
        if run is None:
            records.append(record | {"reason": reason})
            continue
        records.append(
            record | {"summary": run.summary, "outcomes": run.outcomes, "warnings": run.diagnostics.warnings}
        )
        swept = {f"set_{key}": value if pd.api.types.is_scalar(value) else str(value) for key, value in values.items()}
        paths.append(run.paths.assign(point=number, **swept))
    return {"paths": pd.concat(paths) if paths else pd.DataFrame({"point": []}), "summary": {"points": records}}


def stored_points(model: str, paths: pd.DataFrame, summary: dict[str, Any]) -> list[Point]:
    """The points whose results `scenario` gave. Their runs have series and outcomes, but no parameters."""
    by_number, points = dict(iter(paths.groupby("point"))), []
    for record in summary["points"]:
        run = None
        if record["solved"]:
            own, diagnostics = by_number[record["point"]], Diagnostics(warnings=record.get("warnings", []))
            run = Run(own, record["summary"], {}, diagnostics, model=model, paper=about(model))
        points.append(Point(record["set"], run, record.get("reason", "")))
    return points
