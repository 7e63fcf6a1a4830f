"""What is known of why a printed number of Table 1 or 2 differs from ours. Every figure quoted is computed."""

from functools import partial
from typing import Any

import pandas as pd

from epi_inequality.exhibits.numbers import show
from epi_inequality.exhibits.regressions import cell
from epi_inequality.papers.detection.evidence import choices
from epi_inequality.papers.detection.evidence.gini import OBSERVED, SPLICED
from epi_inequality.papers.detection.evidence.published import TABLE_1, TABLE_2, printed

GINI_COLUMNS = ("i", "ii", "v", "vi")
SUBSTITUTES_1 = {
    "consumption": "The pinned files give household consumption only as total less government consumption.",
    "employment": "Our employment ratio is the ILO's own release of the series.",
}
IMF_CONTROLS = "The pinned spending shares and prices are the IMF's, not the OECD's, and the data releases differ."
OTHER_CONTROLS = "The printed sizes also suggest other units or effects than the text gives; that is not established."


def remarks_1(column: str, term: str, statistic: str) -> dict[str, Any]:
    if (column, term, statistic) == ("viii", "cpi", "std_error"):
        return {"cause": "Probably a misprint, with one zero too few: as printed, it could not earn its two stars."}
    remarks: dict[str, Any] = {"cause": partial(_cause_1, column=column, term=term, statistic=statistic)}
    if statistic == "r_squared" and "pandemic" in TABLE_1[column].terms:
        remarks |= {"note": "The fixed effects count towards R².", "by_comparison": True}
    return remarks


def remarks_2(column: str, term: str, statistic: str) -> dict[str, Any]:
    if statistic == "observations":
        return {
            "cause": "Our ECDC file lacks some quarters, and the date of the paper's download is unknown.",
            "note": "The rule that lags need testing data in the previous quarter was inferred from these counts.",
            "by_comparison": True,
        }
    if term == "testing":
        return {"cause": partial(about_testing, column=column)}
    undefined = "The paper does not define its l.gdp; ours is the lagged volume index. " if term == "lagged_gdp" else ""
    return {"cause": f"{undefined}{IMF_CONTROLS} {OTHER_CONTROLS}"}


def about_the_gini(country_years: pd.DataFrame) -> str:
    flags = country_years.loc[country_years["year"] == 2020, "gini_flag"]
    return (
        "The paper does not say how it filled gaps in the Gini, and the result depends on that: only "
        f"{flags.isin([OBSERVED, SPLICED]).sum()} of our {flags.count()} values for 2020 come straight from a source."
    )


def about_testing(table_2: pd.DataFrame, column: str) -> str:
    estimate, error = printed(TABLE_2[column], "testing")
    ours = cell(table_2, column, "testing", "estimate") / cell(table_2, column, "testing", "std_error")
    return (
        f"The paper's unit of testing is unclear, so compare t statistics: ours is {ours:.2f} and the paper's "
        f"{estimate / error:.2f}. {IMF_CONTROLS} So the gap does not show that the paper is wrong."
    )


def reading(readings: pd.DataFrame, merge: str, errors: str) -> pd.DataFrame:
    """Table 1 from the main files under one merge and kind of error."""
    chosen = (readings["release"] == choices.MAIN_FILES) & (readings["merge"] == merge)
    return readings[chosen & (readings["errors"] == errors)]


def _cause_1(
    table_1: pd.DataFrame,
    readings: pd.DataFrame,
    country_years: pd.DataFrame,
    column: str = "",
    term: str = "",
    statistic: str = "",
) -> str:
    sentences = [_errors_cause(table_1, readings, column, term)] if statistic == "std_error" else []
    rows, printed_rows = cell(table_1, column, "", "observations"), TABLE_1[column].observations
    if statistic != "observations":
        sentences.append(f"The samples differ: ours has {rows:.0f} rows and the paper's {printed_rows}.")
    if column in GINI_COLUMNS:
        sentences.append(about_the_gini(country_years))
        if (term, statistic) == ("lagged_growth", "estimate"):
            sentences.append(_about_iraq(table_1, country_years, column))
    elif pd.notna(by_name := cell(reading(readings, choices.BY_NAME, "conventional"), column, term, statistic)):
        with_errors = ", and with conventional errors" if statistic == "std_error" else ""
        sentences.append(
            f"The paper may have merged WDI and WID by country name. Without the {len(choices.LOST_BY_NAME)} countries "
            f"that they spell differently{with_errors}, ours is {show(by_name, 3 if term else 4)}."
        )
    return " ".join(filter(None, [*sentences, SUBSTITUTES_1.get(term)]))


def _about_iraq(table_1: pd.DataFrame, country_years: pd.DataFrame, column: str) -> str:
    rebound = country_years.query("iso3 == 'IRQ' and year == 2004 and gini.isna() and top_10_wealth.notna()")
    twin = {"v": "vii", "vi": "viii"}.get(column, "")
    if rebound.empty or pd.isna(with_iraq := cell(table_1, twin, "lagged_growth", "estimate")):
        return ""
    return (
        "Iraq's rebound of 2004 weighs heavily on this coefficient, and comes before its first Gini; "
        f"column ({twin}), which includes it, gives {show(with_iraq, 3)}."
    )


def _errors_cause(table_1: pd.DataFrame, readings: pd.DataFrame, column: str, term: str) -> str:
    """Offered only where the conventional error is in fact nearer to the printed one."""
    conventional = cell(reading(readings, choices.BY_CODE, "conventional"), column, term, "std_error")
    _, error = printed(TABLE_1[column], term)
    if not abs(conventional - error) < 0.999 * abs(cell(table_1, column, term, "std_error") - error):
        return ""
    return f"The paper calls its errors robust, but our conventional one is nearer, at {show(conventional, 3)}."
