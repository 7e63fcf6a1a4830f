"""What the paper claims: its propositions, and what it says of its figures."""

from collections.abc import Sequence
from typing import Any

import pandas as pd

from epi_inequality.exhibits.claims import score
from epi_inequality.exhibits.propositions import Tallies
from epi_inequality.papers.siv_growth.claims import formal, verbal
from epi_inequality.solution import Runs

CLAIMS = (*formal.CLAIMS, *verbal.CLAIMS)


def scored(runs: Runs, grid: pd.DataFrame, checks: Tallies, changed: Sequence[str] = ()) -> list[dict[str, Any]]:
    return score(CLAIMS, {"runs": runs, "grid": grid, "checks": checks}, changed)
