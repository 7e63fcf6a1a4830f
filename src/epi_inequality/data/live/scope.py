"""Which of a pinned file's observations a reply could have: one that was not asked for has not been lost."""

import pandas as pd

# The members of the OECD that report testing to the ECDC.
COUNTRIES = (
    *("AUT", "BEL", "CZE", "DEU", "DNK", "ESP", "EST", "FIN", "FRA", "GRC", "HUN", "IRL"),
    *("ISL", "ITA", "LTU", "LUX", "LVA", "NLD", "NOR", "POL", "PRT", "SVK", "SVN", "SWE"),
)
# The regressions end in 2021, and their indexes are put at 2010=100 and 2015=100.
FIRST, LAST = 2010, 2021
WEDNESDAY = 2
# Sources whose reply is no later release but another publisher's accounts, whose parts would not add up with these.
STAND_INS = ("imf_ifs",)


def in_scope(source_id: str, reply: pd.DataFrame, pinned: pd.DataFrame) -> pd.DataFrame:
    if source_id in ("oecd_qgdp", "imf_ifs"):
        return pinned[pinned["iso3"].isin(COUNTRIES) & pinned["quarter"].between(f"{FIRST}Q1", f"{LAST}Q4")]
    if source_id == "cdc_deaths" and (reply["date"].dt.day_of_week == WEDNESDAY).all():
        return pinned[pinned["date"].dt.day_of_week == WEDNESDAY]
    return pinned
