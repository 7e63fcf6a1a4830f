"""The warnings of a run."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from epi_inequality.numerics.cautions import cut_off, missed_trough
from epi_inequality.papers.life_and_death.equations import GROUPS
from epi_inequality.papers.life_and_death.parameters import Parameters
from epi_inequality.papers.life_and_death.timeline import FIRST_WAVE_END


def cautions(p: Parameters, paths: Mapping[str, Any], summary: Mapping[str, Any]) -> list[str]:
    sentences = cut_off(paths["infected"], p.horizon)
    # Spending marks the recession. High-income hours are lowest in the second wave even at the defaults.
    for column in ("spending_low", "spending_high"):
        if trough := missed_trough(paths[column], FIRST_WAVE_END):
            sooner = "a lower aware_week" if p.aware_week > FIRST_WAVE_END / 2 else "more initial_infected"
            sentences.append(
                f"aware_week is {p.aware_week}, and {column} falls furthest in week {trough[0]}, by {trough[1]:.3g}%. "
                f"The summary's troughs and first wave end at week {FIRST_WAVE_END}, and miss it. Read the paths or "
                f"largest_output_loss, or bring the recession forward with {sooner}."
            )
            break
    if summary["subsistence"] < 0:
        cure = "Give it a value of 0 or more" if p.subsistence is not None else "Lower high_income_wage_share"
        sentences.append(
            f"subsistence is negative ({summary['subsistence']:.4g}). Utility is still valid, but the nontradable good "
            f"is then a luxury, not the paper's necessity. {cure} to keep the paper's mechanism."
        )
    for group in (group for group in GROUPS if summary[f"nontradable_{group}_before"] == 0):
        sentences.append(
            f"subsistence is so low that {group}-income people buy no nontradables even before the epidemic, so "
            f"nontradable_{group}, a percent change, is undefined. Raise subsistence."
        )
    if (weeks := np.flatnonzero(np.isnan(paths["gini"]))).size:
        sentences.append(
            f"transfers need a tax that makes a group's income negative from week {weeks[0]}, so the Gini is undefined "
            "there. Lower transfers or tax_delay."
        )
    return sentences
