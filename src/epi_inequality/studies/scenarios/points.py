"""Solves the points of a sweep, each from the one before."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from epi_inequality import progress
from epi_inequality.errors import InputError, SolverError, warn
from epi_inequality.models import Solver
from epi_inequality.run import Run, assignments
from epi_inequality.studies.scenarios.grid import snake_order


class Point(NamedTuple):
    """The swept `values`, and their `run` or else the `reason` why they have none."""

    values: dict[str, Any]
    run: Run | None
    reason: str = ""


def solve_points(
    model: str, scenario: str | None, fixed: Mapping[str, Any], points: Sequence[dict[str, Any]]
) -> list[Point]:
    """In the order given, whatever the order of solving. Warnings stay in each run's diagnostics."""
    solver, solved = Solver(model, scenario, in_turn=True), {}
    with progress.showing(), progress.task(f"Solving {len(points):,} points of {model}", len(points)) as advance:
        for place in snake_order(points):
            values = points[place]
            try:
                solved[place] = Point(values, _warm_or_cold(solver, {**fixed, **values}))
            except (InputError, SolverError) as error:
                solved[place] = Point(values, None, str(error))
            advance(1)
    return [solved[place] for place in range(len(points))]


def warn_of(points: Sequence[Point]) -> None:
    """One warning for each parameter, however many points share it."""
    by_parameter: dict[str, dict[int, str]] = {}
    for place, point in enumerate(points):
        for sentence in point.run.diagnostics.warnings if point.run else ():
            by_parameter.setdefault(sentence.split()[0], {}).setdefault(place, sentence)
    for name, sentences in by_parameter.items():
        (place, sentence), *others = sentences.items()
        if _idle_only_in_part(name, sentence, points):
            continue
        more = f", and at {len(others):,} more of the {len(points):,} points" if others else ""
        warn(f"At {assignments(points[place].values)}{more}: {sentence}")


def _idle_only_in_part(name: str, sentence: str, points: Sequence[Point]) -> bool:
    """That a parameter has no effect along one edge of a grid is no news."""
    settings = (point.run.paper.parameters.create(point.run.parameters) for point in points if point.run)
    return "has no effect" in sentence and any(name not in each.idle() for each in settings)


def _warm_or_cold(solver: Solver, changes: Mapping[str, Any]) -> Run:
    """A warm start can lead to an impossible path, so a point fails only if `solve` would fail on it too."""
    try:
        return solver.solve(changes)
    except SolverError:
        if not solver.forget():
            raise
    return solver.solve(changes)
