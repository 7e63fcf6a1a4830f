"""Tests that any model can put to its paths, for what could give a wrong impression. Each gives a list of warnings."""

import numpy as np
from numpy.typing import ArrayLike

# People foresee the end of the horizon, so even a small tail moves early results: in `detection`, leaving out 0.2% of
# the infections changes the first year's loss by 3%.
NEGLIGIBLE_TAIL = 1e-3
# An endemic disease has settled if, over the second half of the horizon, it moves by less than this share.
SETTLED = 0.15
# A window has missed a trough if it shows less than this share of its depth, and that depth is over a point.
SHOWN_DEPTH, LEAST_DEPTH = 0.8, 1.0


def cut_off(infected: ArrayLike, horizon: int, can_persist: bool = False) -> list[str]:
    """The epidemic is not over, judged by carrying on its last rate of change. One that `can_persist` may settle."""
    path = np.asarray(infected, dtype=float)
    last, periods = path[-1], max(1, min(len(path) // 20, 10))
    if last <= 0 or (can_persist and np.ptp(path[len(path) // 2 - 1 :]) < SETTLED * last):
        return []
    kept = (last / path[-1 - periods]) ** (1 / periods) if path[-1 - periods] > 0 else np.inf
    if kept < 1 and last * kept / (1 - kept) < NEGLIGIBLE_TAIL * path.sum():
        return []
    trend = f"have fallen only to {100 * last / path.max():.2g}% of their peak" if kept < 1 else "are not falling"
    return [
        f"horizon ({horizon}) cuts off the epidemic: at its end, infections {trend}. Totals, peaks and final values "
        "can be far off. Raise horizon."
    ]


def missed_trough(change: ArrayLike, last_period: int) -> tuple[int, float] | None:
    """The period and depth of a fall, in percent, of which the periods up to `last_period` show too little."""
    path = np.asarray(change, dtype=float)
    missed = path.min() < -LEAST_DEPTH and path[: last_period + 1].min() > SHOWN_DEPTH * path.min()
    return (int(path.argmin()), float(-path.min())) if missed else None
