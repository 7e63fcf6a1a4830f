"""The variables of the two panels: what each means, and where it comes from."""

from collections.abc import Iterable
from dataclasses import dataclass

import pandas as pd

from epi_inequality.errors import InputError

QUARTERS = tuple(f"{year}Q{quarter}" for year in (2020, 2021) for quarter in (1, 2, 3, 4))
EARLY, LATE = QUARTERS[:2], QUARTERS[2:]


@dataclass(frozen=True)
class Variable:
    """A column of a panel.

    Attributes:
        name: the column.
        label: what running text calls it.
        meaning: with its unit.
        paper_source: as the paper's Table 4 gives it.
        sources: ids in the registry.
        substitute: how the pinned file differs from the paper's source, if it does.
        remark: what holds whichever file is used.
    """

    name: str
    label: str
    meaning: str
    paper_source: str
    sources: tuple[str, ...]
    substitute: str = ""
    remark: str = ""


IMF_FOR_OECD = "IMF in place of OECD."

# fmt: off
YEARLY = (
    Variable("growth", "GDP growth", "Real GDP growth (%)", "WDI", ("wdi_gdp_growth",)),
    Variable("growth_per_capita", "growth per capita", "Real GDP growth per capita (%)", "WDI",
             ("wdi_gdppc_growth",)),
    Variable("gini", "Gini", "Gini index of income (0–100)", "WDI, SWIID", ("wdi_gini", "swiid"),
             remark="Gaps are filled by our own rule."),
    Variable("top_10_wealth", "wealth share", "Top 10% share of net personal wealth (%)", "Not given",
             ("wid_top10_2022",), remark="WID is the source of the paper's Figure 17."),
    Variable("population", "population", "Population (persons; logged)", "WDI", ("wdi_pop",)),
    Variable("cpi", "CPI", "Consumer price index (2010 = 100)", "WDI", ("wdi_cpi",)),
    Variable("lagged_growth", "lagged growth", "Real GDP growth of the year before (%)", "WDI", ("wdi_gdp_growth",)),
    Variable("lagged_health_spending", "lagged health spending",
             "Domestic government health spending of the year before (% of GDP)", "WDI", ("wdi_health",)),
    Variable("government", "government consumption", "Government final consumption (% of GDP)", "WDI", ("wdi_gov",)),
    Variable("consumption", "household consumption", "Household final consumption (% of GDP)", "WDI",
             ("wdi_con_total", "wdi_gov"), "Total less government consumption."),
    Variable("employment", "employment", "Employment (% of the population aged 15 and over)", "WDI", ("ilo_employ",),
             "The ILO series that WDI republishes."),
)
QUARTERLY = (
    Variable("testing_rate", "testing", "Mean of the quarter's weekly tests per 100,000 people", "ECDC",
             ("ecdc_testing_2022",)),
    Variable("growth_quarterly", "GDP growth", "Real GDP growth on the previous quarter (%)", "OECD", ("oecd_qgdp",)),
    Variable("growth_yearly", "GDP growth", "Real GDP growth on a year earlier (%)", "OECD", ("oecd_qgdp",)),
    Variable("lagged_growth_quarterly", "lagged growth", "The previous quarter's growth on the quarter before (%)",
             "OECD", ("oecd_qgdp",)),
    Variable("lagged_growth_yearly", "lagged growth", "The previous quarter's growth on a year earlier (%)", "OECD",
             ("oecd_qgdp",)),
    Variable("lagged_gdp", "lagged GDP", "Volume index of GDP in the previous quarter (2015 = 100)", "Not given",
             ("oecd_qgdp",), remark="The paper does not define its l.gdp."),
    Variable("population", "population", "The year's population (persons)", "WDI", ("wdi_population",)),
    Variable("cpi", "CPI", "Consumer price index (2010 = 100)", "OECD", ("imf_ifs",), IMF_FOR_OECD),
    Variable("government", "government consumption", "Government final consumption (% of GDP)", "OECD", ("imf_ifs",),
             IMF_FOR_OECD),
    Variable("investment", "investment", "Fixed capital formation and inventories (% of GDP)", "OECD", ("imf_ifs",),
             IMF_FOR_OECD),
    Variable("consumption", "household consumption", "Household final consumption (% of GDP)", "OECD", ("imf_ifs",),
             f"{IMF_FOR_OECD} The remainder of GDP."),
)
# Only other settings than the default use these.
OTHER_QUARTERLY = (
    Variable("growth_nominal", "nominal GDP growth", "Nominal GDP growth on the previous quarter (%)", "Not given",
             ("imf_ifs",)),
    Variable("lagged_growth_nominal", "lagged nominal growth", "The previous quarter's nominal growth (%)",
             "Not given", ("imf_ifs",)),
    Variable("deflator", "GDP deflator", "Nominal GDP over its volume (2010 = 100)", "Not given",
             ("imf_ifs", "oecd_qgdp")),
    Variable("lagged_gdp_dollars", "lagged GDP in dollars", "The previous quarter's nominal GDP (billions of dollars)",
             "Not given", ("imf_ifs", "wdi_gdppc_ppp", "wdi_population"),
             remark="At the purchasing power parity of 2019."),
)
# fmt: on


def named(variables: Iterable[Variable], *names: str) -> list[Variable]:
    by_name = {variable.name: variable for variable in variables}
    return [by_name[name] for name in names]


def keyed(table: pd.DataFrame, source: str, *keys: str) -> pd.DataFrame:
    """A source's table indexed by its keys, which must not repeat, or the join would multiply rows."""
    indexed = table.set_index(list(keys))
    if (repeated := indexed.index.duplicated()).any():
        key = " ".join(map(str, table.loc[repeated, list(keys)].iloc[0]))
        raise InputError(f"the file of {source} has more than one value for {key}. Keep one.")
    return indexed
