"""Solves the SIR-macro model with detection and inequality."""

from collections.abc import Iterable, Iterator

from epi_inequality.papers.detection.equations import Structure
from epi_inequality.papers.detection.equilibrium import CARELESS, equilibrium, stacked_problem, welfare_by_tax
from epi_inequality.papers.detection.outcomes import solution
from epi_inequality.papers.detection.parameters import Parameters
from epi_inequality.solution import Solution

__all__ = ["CARELESS", "equilibrium", "solve", "solve_in_turn", "stacked_problem", "welfare_by_tax"]


def solve(parameters: Parameters) -> Solution:
    return solution(parameters, equilibrium(parameters))


def solve_in_turn(sweep: Iterable[Parameters]) -> Iterator[Solution]:
    """Solve neighbouring parameter sets, starting each from the one before."""
    path, structure = None, None
    for parameters in sweep:
        path = equilibrium(parameters, warm_start=path if Structure.of(parameters) == structure else None)
        structure = Structure.of(parameters)
        yield solution(parameters, path)
