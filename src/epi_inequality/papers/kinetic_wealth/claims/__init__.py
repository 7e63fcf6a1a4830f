"""The paper's claims. Those about paths are judged on the Fokker-Planck limit, which has no sampling noise."""

from collections.abc import Mapping, Sequence
from typing import Any

from epi_inequality.exhibits.claims import score
from epi_inequality.papers.kinetic_wealth import results
from epi_inequality.papers.kinetic_wealth.claims import analysis, convergence, decay, vaccination
from epi_inequality.papers.kinetic_wealth.results import Theory
from epi_inequality.solution import Runs

CLAIMS = (*analysis.CLAIMS, *convergence.CLAIMS, *vaccination.CLAIMS, *decay.CLAIMS)


def scored(
    simulated: Mapping[str, Runs], limit: Runs, theory: Theory, changed: Sequence[str] = ()
) -> list[dict[str, Any]]:
    return score(CLAIMS, {"simulated": results.merged(simulated), "limit": limit, "theory": theory}, changed)
