"""The model's elasticity of first-wave deaths to the Gini coefficient, beside the estimate of Table 2."""

import numpy as np
import pandas as pd
from scipy.interpolate import PchipInterpolator
from scipy.special import stdtrit

# The top 1% receive this share of income, and the model leaves them out (section 5.3).
TOP_SHARE = 0.22


def without_top_incomes(gini: pd.Series) -> pd.Series:
    """Inverts Atkinson's approximation G = G*(1 - S) + S."""
    return (gini - TOP_SHARE) / (1 - TOP_SHARE)


def model_against_data(
    economies: pd.DataFrame, scatter: pd.DataFrame, table_2: pd.DataFrame
) -> dict[str, pd.DataFrame]:
    """`states`: deaths in the data and in the model at each state's Gini. `elasticities`: the slopes, in logs."""
    points = scatter[(scatter["period"] == "first_wave") & (scatter["kind"] == "raw")]
    states = pd.DataFrame(
        {"state": points["state"], "gini": np.exp(points["log_gini"]) / 100, "data": np.exp(points["log_deaths"])}
    )
    rows = _estimates(table_2[table_2["column"] == "first_wave"])
    for reading in ("held", "recalibrated"):
        states[reading] = _model_deaths(
            economies[economies["transmission"] == reading], without_top_incomes(states["gini"])
        )
        reached = np.log(states[["gini", reading]].dropna())
        slope = np.polyfit(reached["gini"], reached[reading], 1)[0] if len(reached) > 2 else np.nan
        rows.append({"source": reading, "elasticity": slope, "states": len(reached)})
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
