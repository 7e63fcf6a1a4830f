"""How a user may estimate Tables 1 and 2 again."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING

from epi_inequality.papers.detection.evidence.settings import Countries, Testing
from epi_inequality.variation import Specification, Variation

if TYPE_CHECKING:
    import pandas as pd

    from epi_inequality.numerics.within import Errors, Regression

PAPER = '"Recession and recovery from the pandemic"'


def _columns_1(panel: "pd.DataFrame", settings: Countries) -> dict[str, Specification]:
    from epi_inequality.papers.detection.evidence.country_years import COLUMNS
    from epi_inequality.papers.detection.evidence.published import FOCUS_1

    return {
        name: _specification(
            f"({name}) {'Gini' if column.inequality == 'gini' else 'Wealth'}, "
            f"{'per capita' if column.per_capita else 'GDP'}, {'panel' if column.all_years else '2020'}",
            column.regression(panel),
            settings.errors,
            FOCUS_1[name],
        )
        for name, column in COLUMNS.items()
    }


def _columns_2(panel: "pd.DataFrame", settings: Testing) -> dict[str, Specification]:
    from epi_inequality.papers.detection.evidence.country_quarters import COLUMNS

    return {
        name: _specification(
            f"({name}) {column.quarters[0]}–{column.quarters[-1]}",
            column.regression(panel, settings),
            settings.errors,
            "testing",
        )
        for name, column in COLUMNS.items()
    }


def _specification(label: str, whole: "Regression", errors: "Errors", focus: str) -> Specification:
    from epi_inequality.papers.detection.evidence.estimates import estimate

    def varied(regressors: "pd.DataFrame") -> "pd.DataFrame":
        parts = {name: getattr(whole, name).loc[regressors.index] for name in ("outcome", "countries", "periods")}
        return estimate(replace(whole, regressors=regressors, **parts), errors)

    keys = {str(whole.countries.name): whole.country_effects, str(whole.periods.name): whole.period_effects}
    return Specification(label, whole.regressors, varied, focus, tuple(key for key, has in keys.items() if has))


def _terms_1(settings: Countries) -> Mapping[str, str]:
    from epi_inequality.papers.detection.evidence.published import TERMS_1

    return TERMS_1


def _terms_2(settings: Testing) -> Mapping[str, str]:
    from epi_inequality.papers.detection.evidence.published import TERMS_2

    changed = {"population": "Population"} if settings.population == "level" else {}
    return TERMS_2 | changed | ({} if settings.prices == "cpi" else {"cpi": "Prices"})


VARIATIONS = {
    "table_1": Variation(
        f"Table 1 of {PAPER}: growth on inequality, in 2020 and in a panel with country and year effects",
        "country_years",
        "iso3",
        _columns_1,
        _terms_1,
        period="year",
        section="countries",
    ),
    "table_2": Variation(
        f"Table 2 of {PAPER}: quarterly data on growth and testing",
        "country_quarters",
        "iso3",
        _columns_2,
        _terms_2,
        period="quarter",
        section="testing",
    ),
}
