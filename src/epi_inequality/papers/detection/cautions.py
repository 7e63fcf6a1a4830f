"""The warnings of a run."""

import numpy as np

from epi_inequality.numerics.cautions import cut_off, missed_trough
from epi_inequality.papers.detection.outcomes import Columns
from epi_inequality.papers.detection.parameters import HIGHEST_TAX, WEEKS_IN_YEAR, Parameters


def cautions(p: Parameters, paths: Columns) -> list[str]:
    sentences = cut_off(paths["infected"], p.horizon, can_persist=p.immunity_loss > 0)
    if trough := missed_trough(paths["consumption"], WEEKS_IN_YEAR - 1):
        sentences.append(
            f"initial_infected is {p.initial_infected:g}, and consumption falls furthest in week {trough[0]}, by "
            f"{trough[1]:.3g}%. The summary's first-year losses miss it. Read largest_loss or four_year_loss, or bring "
            "the epidemic forward with more initial_infected."
        )
    capped = np.flatnonzero(np.isclose(paths["tax"], 100 * HIGHEST_TAX))
    if p.lockdown == "optimal" and capped.size:
        sentences.append(
            f"lockdown is optimal only up to the cap of {HIGHEST_TAX:.0%}: the tax sits on it in {capped.size} weeks, "
            f"from week {capped[0]}, so a planner would tax more. Read it as a lower bound, or lower fatality_rate or "
            "transmission."
        )
    return sentences
