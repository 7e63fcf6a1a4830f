"""Tables 1 and 2: cross-sections by statsmodels, panels by linearmodels.

A column that cannot be estimated is refused with the reason, and the others go ahead.
"""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from epi_inequality.errors import InputError, warn
from epi_inequality.numerics.panel import fixed_effects
from epi_inequality.numerics.regression import cross_section
from epi_inequality.numerics.within import Errors, Regression, decompose
from epi_inequality.papers.detection.evidence import country_quarters, country_years
from epi_inequality.papers.detection.evidence.attrition import periods_lost
from epi_inequality.papers.detection.evidence.settings import Testing


def inequality_and_growth(panel: pd.DataFrame, dropped: pd.DataFrame, errors: Errors) -> dict[str, Any]:
    """Table 1's `estimates`, and the reason for each column that was `refused`."""
    regressions = {name: column.regression(panel) for name, column in country_years.COLUMNS.items()}
    return _table("Table 1", regressions, errors, dropped)


def testing_and_growth(panel: pd.DataFrame, dropped: pd.DataFrame, recipe: Testing) -> dict[str, Any]:
    """Table 2's `estimates`, and the reason for each column that was `refused`."""
    regressions = {name: column.regression(panel, recipe) for name, column in country_quarters.COLUMNS.items()}
    return _table("Table 2", regressions, recipe.errors, dropped)


def estimate(regression: Regression, errors: Errors) -> pd.DataFrame:
    """The terms that the paper prints. A cross-section has one row a country, so its clustered errors are robust."""
    if regression.country_effects or regression.period_effects or regression.countries.duplicated().any():
        fit = fixed_effects(regression, errors)
    else:
        decompose(regression)  # for its reasons, should it refuse
        fit = cross_section(regression.outcome, regression.regressors, "robust" if errors == "clustered" else errors)
    return country_years.printed_terms(fit, regression).assign(
        countries=regression.countries.nunique(),
        first_period=str(regression.periods.min()),
        last_period=str(regression.periods.max()),
    )


def _table(title: str, regressions: Mapping[str, Regression], errors: Errors, dropped: pd.DataFrame) -> dict[str, Any]:
    fits, refused = {}, {}
    for name, regression in regressions.items():
        lost = periods_lost(dropped, name)
        try:
            fits[name] = estimate(regression, errors)
        except InputError as error:
            refused[name] = f"Column ({name}) cannot be estimated: {error}. {lost}".strip()
            warn(f"{title}: {refused[name]}")
        else:
            if lost:
                warn(f"{title}: Column ({name}) is shortened. {lost}")
    if not fits:
        raise InputError(
            f"no column of {title} can be estimated. {next(iter(refused.values()))} Supply files that cover more "
            "countries and periods; the records of dropped rows in data/processed/ show which are lacking."
        )
    return {"estimates": pd.concat(fits, names=["column"]).reset_index("column"), "refused": refused}
