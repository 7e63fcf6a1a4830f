"""Solves a user's scenario, and the baseline that it is set against."""

from typing import Any

import pandas as pd

from epi_inequality import progress
from epi_inequality.errors import InputError, SolverError
from epi_inequality.models import solve
from epi_inequality.solution import Runs


def baseline(model: str, base: dict[str, Any]) -> Runs:
    return Runs({"baseline": solve(model, **base)})


def scenario(model: str, changes: dict[str, Any], points: list[dict[str, Any]]) -> dict[str, Any]:
    """`paths` and `summary`. Without a sweep they are what `solve` gives, and a failure is an error.

    With one, `paths` has a `point` column and the swept values, and `summary` lists each point with its summary or
    the reason why it could not be solved.
    """
    if points == [{}]:
        solution = solve(model, **changes)
        return {"paths": solution.paths, "summary": solution.summary}
    paths, records = [], []
    with progress.showing(), progress.task("Points of the sweep", len(points)) as advance:
        for number, point in enumerate(points, 1):
            try:
                solution = solve(model, **{**changes, **point})
            except (InputError, SolverError) as error:
                records.append({"point": number, "set": point, "solved": False, "reason": str(error)})
            else:
                records.append({"point": number, "set": point, "solved": True, "summary": solution.summary})
                swept = {
                    f"set_{key}": value if pd.api.types.is_scalar(value) else str(value) for key, value in point.items()
                }
                paths.append(solution.paths.assign(point=number, **swept))
            advance(1)
    return {"paths": pd.concat(paths) if paths else pd.DataFrame({"point": []}), "summary": {"points": records}}
