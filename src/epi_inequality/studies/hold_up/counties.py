"""Deaths on inequality across US counties, by OLS and Poisson, without and with state effects."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
import pandas as pd

from epi_inequality.numerics.absorbed import least_squares, poisson
from epi_inequality.studies.hold_up.columns import stacked
from epi_inequality.studies.hold_up.county_table import NEW_YORK_CITY
from epi_inequality.studies.hold_up.windows import COUNTY_WINDOWS

# How each of Table 2's regressors enters. Many counties have no town or no doctor, so those two have no logarithm.
FORMS: dict[str, Callable[[pd.Series], pd.Series]] = {
    "gini": np.log,
    "income": np.log,
    "age_65_plus": np.log,
    "urban": lambda percent: percent / 100,
    "physicians": np.log1p,
}


class Method(NamedTuple):
    label: str
    is_poisson: bool = True
    state_effects: bool = True
    added: tuple[str, ...] = ()
    without: tuple[str, ...] = ()


PRIMARY = "poisson_fe"
METHODS = {
    "ols": Method("OLS", is_poisson=False, state_effects=False),
    "poisson": Method("Poisson", state_effects=False),
    "ols_fe": Method("OLS, state effects", is_poisson=False),
    PRIMARY: Method("Poisson, state effects (primary)"),
    "poisson_fe_no_nyc": Method("Primary, without New York City", without=(NEW_YORK_CITY,)),
    "poisson_fe_minority": Method("Primary, with the minority share", added=("minority",)),
    "poisson_fe_minority_poverty": Method("Primary, with minority share and poverty", added=("minority", "poverty")),
}


def regressions(counties: pd.DataFrame, regressors: Sequence[str] = tuple(FORMS), strict: bool = False) -> pd.DataFrame:
    """Every window by every method, clustered by state, as the column WINDOW_METHOD.

    `regressors` are columns of `counties`. Those in `FORMS` enter as it says, and others as they are. `left_out`
    counts the rows that a column does not use. With `strict`, a column that cannot be estimated raises.
    """
    estimators = {
        f"{window}_{name}": partial(estimate, counties, window, method, design(counties, window, method, regressors))
        for window in COUNTY_WINDOWS
        for name, method in METHODS.items()
    }
    return stacked(estimators, strict)


def design(
    counties: pd.DataFrame, window: str, method: Method, regressors: Sequence[str] = tuple(FORMS)
) -> pd.DataFrame:
    """The regressors as they enter, for the counties that this column can use."""
    names = dict.fromkeys([*regressors, *method.added])
    with np.errstate(divide="ignore"):
        values = pd.DataFrame({name: FORMS.get(name, pd.Series)(counties[name].astype(float)) for name in names})
    usable = (counties[window] >= 0) if method.is_poisson else (counties[window] > 0)
    return values[usable & np.isfinite(values).all(axis="columns") & ~counties["fips"].isin(method.without)]


def estimate(counties: pd.DataFrame, window: str, method: Method, regressors: pd.DataFrame) -> pd.DataFrame:
    """One column, on the counties that `regressors` has."""
    rows = counties.loc[regressors.index]
    deaths, states, people = rows[window].astype(float), rows["state"], rows["population"]
    effects = states if method.state_effects else None
    if method.is_poisson:
        fit = poisson(deaths, regressors, people, effects, clusters=states)
    else:
        fit = least_squares(np.log(1e6 * deaths / people), regressors, effects, clusters=states)
    return fit.table().assign(left_out=len(counties) - fit.observations)


def noise_share(counties: pd.DataFrame) -> float:
    """The part of the variance of the log Gini that is the survey's sampling error. Its margins are at 90%."""
    single = counties.dropna(subset="gini_margin")
    return float(((single["gini_margin"] / 1.645 / single["gini"]) ** 2).mean() / np.log(single["gini"]).var())
