"""The model's elasticity of first-wave deaths to the Gini coefficient, beside the estimate of Table 2."""

from itertools import product

import numpy as np
import pandas as pd
from scipy.interpolate import PchipInterpolator
from scipy.special import stdtrit

# The top 1% receive this share of income, and the model leaves them out (section 5.3).
TOP_SHARE = 0.22
# The paper's Gini for the US in 2019, which its baseline stands for.
US_GINI = 0.48
TRANSMISSIONS = ("held", "recalibrated")


def without_top_incomes(gini: pd.Series, top_share: float = TOP_SHARE) -> pd.Series:
    """Inverts Atkinson's approximation G = G*(1 - S) + S."""
    return (gini - top_share) / (1 - top_share)


def mapped(economies: pd.DataFrame, gini: pd.Series) -> dict[str, pd.Series]:
    """The states' Gini coefficients as the model's, under each mapping."""
    shares = {"paper": TOP_SHARE, "top_20": 0.20, "top_24": 0.24}
    ginis = {name: without_top_incomes(gini, share) for name, share in shares.items()}
    if "baseline_gini" in economies and len(economies):
        baseline = economies["baseline_gini"].iloc[0]
        anchors = {"mean_state_at_baseline": gini.mean(), "us_at_baseline": US_GINI}
        ginis |= {name: baseline + (gini - anchor) / (1 - TOP_SHARE) for name, anchor in anchors.items()}
    return ginis


def model_against_data(
    economies: pd.DataFrame, scatter: pd.DataFrame, table_2: pd.DataFrame
) -> dict[str, pd.DataFrame]:
    """`states`: deaths in the data and in the model at each state's Gini. `elasticities`: the slopes, in logs.

    Each `source` of the model names a column of `states`. Plain "held" and "recalibrated" have the paper's mapping.
    """
    points = scatter[(scatter["period"] == "first_wave") & (scatter["kind"] == "raw")]
    states = pd.DataFrame(
        {"state": points["state"], "gini": np.exp(points["log_gini"]) / 100, "data": np.exp(points["log_deaths"])}
    )
    rows = _estimates(table_2[table_2["column"] == "first_wave"])
    within_paper = economies[economies["beyond_paper"].eq(False)] if "beyond_paper" in economies else economies
    for corner, kept in ((False, within_paper), (True, economies)):
        for (mapping, gini), transmission in product(mapped(economies, states["gini"]).items(), TRANSMISSIONS):
            source = "_".join([transmission, *[mapping] * (mapping != "paper"), *["with_corner"] * corner])
            states[source] = _model_deaths(kept[kept["transmission"] == transmission], gini)
            reached = np.log(states[["gini", source]].dropna())
            slope = np.polyfit(reached["gini"], reached[source], 1)[0] if len(reached) > 2 else np.nan
            choices = {"transmission": transmission, "mapping": mapping, "with_corner": corner}
            rows.append({"source": source, "elasticity": slope, "states": len(reached), **choices})
    return {"states": states.sort_values(["gini", "state"]), "elasticities": pd.DataFrame(rows)}


def _model_deaths(economies: pd.DataFrame, gini: pd.Series) -> np.ndarray:
    """Missing outside the Gini coefficients that the model reaches."""
    # Past its peak the Gini falls as the high-income share grows, which is the branch that the paper uses.
    branch = economies[economies["gini"] > economies["gini"][::-1].cummax().shift(fill_value=0)[::-1]]
    branch = branch[branch["deaths_per_million"] > 0].sort_values("gini")
    if len(branch) < 2:
        return np.full(len(gini), np.nan)
    return np.exp(PchipInterpolator(branch["gini"], np.log(branch["deaths_per_million"]), extrapolate=False)(gini))


def _estimates(first_wave: pd.DataFrame) -> list[dict[str, object]]:
    gini = first_wave.set_index("term").loc["gini"]
    reach = stdtrit(gini["observations"] - len(first_wave), 0.975)
    return [
        {
            "source": source,
            "elasticity": gini[f"{prefix}estimate"],
            "low": gini[f"{prefix}estimate"] - reach * gini[f"{prefix}std_error"],
            "high": gini[f"{prefix}estimate"] + reach * gini[f"{prefix}std_error"],
            "states": states,
        }
        for source, prefix, states in (("published", "published_", np.nan), ("estimated", "", gini["observations"]))
    ]
