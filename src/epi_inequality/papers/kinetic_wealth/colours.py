"""One colour for one vaccine, in all of the paper's figures. Nothing else is drawn in these."""

from epi_inequality.exhibits.figures import BLUE, ORANGE, PURPLE
from epi_inequality.solution import Solution

# In the order of each test's runs: the baseline's efficacy, 0.55 and 0.45.
EFFICACY_COLOURS = (BLUE, ORANGE, PURPLE)


def efficacy_label(run: Solution) -> str:
    return f"Efficacy {run.parameters['efficacy']:g}"
