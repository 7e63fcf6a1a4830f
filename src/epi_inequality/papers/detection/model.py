"""Solves the SIR-macro model with detection and inequality."""

from functools import partial

import pandas as pd

from epi_inequality.numerics.perfect_foresight import SolvedPath
from epi_inequality.papers.detection.cautions import cautions
from epi_inequality.papers.detection.equilibrium import equilibrium
from epi_inequality.papers.detection.outcomes import paths_and_summary
from epi_inequality.papers.detection.parameters import Parameters
from epi_inequality.solution import Diagnostics, Solution


def solve(parameters: Parameters, warm_start: SolvedPath | None = None) -> Solution:
    path = equilibrium(parameters, warm_start)
    columns, summary = paths_and_summary(parameters, path)
    diagnostics = Diagnostics(path.method, path.largest_residual, path.iterations, cautions(parameters, columns))
    nearby = partial(solve, warm_start=path)
    return Solution(pd.DataFrame(columns), summary, parameters.model_dump(mode="json"), diagnostics, nearby)
