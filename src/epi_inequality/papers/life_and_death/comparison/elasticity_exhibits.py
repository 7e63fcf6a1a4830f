"""The model of "Inequality in Life and Death" against the states."""

import numpy as np
import pandas as pd
from matplotlib.ticker import LogLocator, NullFormatter, ScalarFormatter

from epi_inequality.exhibits.figures import BLUE, GREEN, GREY, VERMILION, Figure
from epi_inequality.exhibits.lines import Line, Panel, line_figure
from epi_inequality.exhibits.numbers import show
from epi_inequality.exhibits.tables import Table

SOURCES = {
    "published": "Table 2, published",
    "estimated": "Table 2, ours",
    "held": "Model, transmission held",
    "recalibrated": "Model, transmission recalibrated",
}


def model_and_states(states: pd.DataFrame, elasticities: pd.DataFrame) -> Figure:
    slopes = elasticities.set_index("source")["elasticity"]
    gini, logs = 100 * states["gini"], np.log(states[["gini", "data"]])
    fitted = np.exp(logs["data"].mean() + slopes["estimated"] * (logs["gini"] - logs["gini"].mean()))
    lines = [
        Line("States", gini, states["data"], {"color": GREY, "linestyle": "", "marker": "o", "markersize": 3}),
        Line(f"Table 2's elasticity, {slopes['estimated']:.1f}", gini, fitted, {"color": VERMILION}),
        Line(
            f"Model, transmission held, {slopes['held']:.1f}", gini, states["held"], {"color": BLUE, "linestyle": "-"}
        ),
        Line(f"Model, recalibrated, {slopes['recalibrated']:.1f}", gini, states["recalibrated"], {"color": GREEN}),
    ]
    y_label = "Deaths per million, log scale"
    figure = line_figure(
        "Inequality and deaths: the model against the states",
        'First-wave deaths in the states, and in the model of "Inequality in Life and Death" solved at their Gini '
        "coefficients. The legend gives each elasticity. Table 2's, which holds other things equal, is drawn through "
        "the states' mean.",
        [Panel("First wave", "Gini coefficient in 2019, 0 to 100", y_label, lines, axes={"yscale": "log"})],
        height=3.8,
    )
    scale = figure.canvas.axes[0].yaxis
    scale.set(
        major_locator=LogLocator(subs=(1, 2, 5)), major_formatter=ScalarFormatter(), minor_formatter=NullFormatter()
    )
    return figure


def deaths_elasticity(elasticities: pd.DataFrame) -> Table:
    rows = elasticities.set_index("source")
    display = pd.DataFrame(
        {
            "": rows.index.map(SOURCES),
            "Elasticity": [show(value, 3) for value in rows["elasticity"]],
            "95% interval": [
                "" if pd.isna(row.low) else f"{row.low:.1f} to {row.high:.1f}" for row in rows.itertuples()
            ],
            "States": [show(count) for count in rows["states"]],
        }
    )
    model, data = rows.loc["held", "elasticity"], rows.loc["estimated"]
    place = "inside" if data["low"] <= model <= data["high"] else "outside"
    share = model / data["elasticity"]
    finding = f"With transmission held, the model gives {share:.0%} of our estimate, {place} its interval. "
    note = (
        ("" if pd.isna(model) else finding) + "The model is solved at each state's Gini coefficient, less the 22% of "
        "income that goes to the top 1%, by moving the high-income share as in the paper's Figure 7. Its elasticity is "
        "the slope of log deaths by week 30 on the log of the uncorrected Gini, over the states that it can reach."
    )
    return Table("Elasticity of first-wave deaths to the Gini coefficient", elasticities, display, note)
