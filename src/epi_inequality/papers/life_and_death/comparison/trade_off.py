"""Deaths against inequality, over containment and transfers."""

import pandas as pd
from matplotlib.axes import Axes

from epi_inequality.exhibits.figures import Figure, legend_below, new_canvas

PERIODS = {"first_wave": "First wave, to week 30", "final": "In the end, over the whole horizon"}


def policy_trade_off(policies: pd.DataFrame) -> Figure:
    canvas, grid = new_canvas(1, 2, height=3.9)
    for axes, (period, title) in zip(grid, PERIODS.items(), strict=True):
        _draw_mesh(axes, policies.assign(x=100 * policies[f"gini_{period}"], y=policies[f"deaths_{period}"]))
        axes.set(title=title, xlabel="Mean Gini of income, 0 to 100", ylabel="Deaths per million")
    legend_below(canvas)
    unsolved = int(policies["deaths_final"].isna().sum())
    caption = (
        'Deaths against inequality in "Inequality in Life and Death", with its paths of containment and of transfers '
        "each multiplied by 0, 0.5, 1, 1.5 and 2. Along a coloured line transfers grow, and so do the markers."
        + (f" {unsolved} of the {len(policies)} points have no solution." if unsolved else "")
    )
    return Figure("The trade-off between deaths and inequality", caption, canvas, policies)


def _draw_mesh(axes: Axes, points: pd.DataFrame) -> None:
    for _, line in points.groupby("transfers"):
        axes.plot(line["x"], line["y"], color="#CCCCCC", linewidth=0.6)
    for multiple, line in points.groupby("containment"):
        (drawn,) = axes.plot(line["x"], line["y"], linewidth=1.1, label=f"Containment × {multiple:g}")
        axes.scatter(line["x"], line["y"], s=4 + 12 * line["transfers"], color=drawn.get_color(), zorder=3)
    own = points[(points["containment"] == 1) & (points["transfers"] == 1)]
    axes.plot(own["x"], own["y"], "o", markersize=10, markerfacecolor="none", color="black", label="Baseline")
