"""The model of "Inequality in Life and Death", solved from its targets in a warm process."""

from collections.abc import Iterator

from benchmarks.measure import Result, median_seconds
from epi_inequality import solve
from epi_inequality.papers.life_and_death.parameters import Parameters
from epi_inequality.papers.life_and_death.runs import inequality_sweep


def run() -> Iterator[Result]:
    baseline = median_seconds(lambda: solve("life_and_death"), repeats=15)
    yield Result("Baseline, calibration included", baseline, "s", at_most=0.1)
    yield Result("Flexible wages", median_seconds(lambda: solve("life_and_death", "flexible_wages")), "s")
    yield Result("Ten times the horizon", median_seconds(lambda: solve("life_and_death", horizon=3000), repeats=3), "s")
    yield Result("Figure 7's 26 economies", median_seconds(lambda: inequality_sweep(Parameters()), repeats=3), "s")
