"""The record of the rows that each step drops from a panel, and of which countries and periods they are."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any, NamedTuple

import pandas as pd

from epi_inequality.papers.detection.evidence.variables import Variable

# The `sample` of the steps that make the panel itself. The others are named after a source or a column of a table.
PANEL = "panel"


class _Step(NamedTuple):
    sample: str
    fault: str
    variable: str
    rows: pd.DataFrame
    kept: pd.Series


@dataclass
class Attrition:
    """Drops rows keyed by `iso3` and `period`, and remembers them."""

    period: str
    _steps: list[_Step] = field(default_factory=list)

    def keep(self, rows: pd.DataFrame, kept: pd.Series, sample: str, fault: str, variable: str = "") -> pd.DataFrame:
        """The rows marked in `kept`. `fault` says what is wrong with the others."""
        self._steps.append(_Step(sample, fault, variable, rows, kept))
        return rows if kept.all() else rows[kept]

    def complete(self, rows: pd.DataFrame, variables: Iterable[Variable], sample: str) -> pd.DataFrame:
        """The rows that have all these variables, with a step for each."""
        for variable in variables:
            rows = self.keep(rows, rows[variable.name].notna(), sample, f"no {variable.label}", variable.name)
        return rows

    def record(self, received: Mapping[str, pd.Series]) -> pd.DataFrame:
        """One row for each step. `received` holds each variable's series as its source gave it, by iso3 and period."""
        last = {name: _last_period(series) for name, series in received.items()}
        return pd.DataFrame([self._describe(step, last.get(step.variable, "")) for step in self._steps])

    def _describe(self, step: _Step, last_received: str) -> dict[str, Any]:
        keys = step.rows[["iso3", self.period]]
        left, lost = keys[step.kept], keys[~step.kept]
        country_stays, period_stays = lost["iso3"].isin(left["iso3"]), lost[self.period].isin(left[self.period])
        return {
            "sample": step.sample,
            "step": step.fault,
            "last_received": last_received,
            "rows_dropped": len(lost),
            "rows_left": len(left),
            "countries_left": left["iso3"].nunique(),
            "countries_lost": " ".join(sorted(lost.loc[~country_stays, "iso3"].unique())),
            "periods_lost": spans(lost.loc[~period_stays, self.period].unique()),
            "others_lost": _listed(lost[country_stays & period_stays]),
            "dropped": _listed(lost),
        }


def spans(periods: Iterable[Any]) -> str:
    """Years or quarters, with each unbroken run written as its ends.

    >>> spans({2001, 2002, 2003, 2007}), spans({"2020Q4", "2021Q1", "2021Q3"})
    ('2001–2003, 2007', '2020Q4–2021Q1, 2021Q3')
    """
    runs = groupby(enumerate(sorted(periods)), key=lambda item: _ordinal(item[1]) - item[0])
    members = ([str(period) for _, period in run] for _, run in runs)
    return ", ".join(run[0] if len(run) == 1 else f"{run[0]}–{run[-1]}" for run in members)


def as_text(record: pd.DataFrame) -> pd.DataFrame:
    """A record read back from its CSV, where empty text has become missing and a lone year a number."""

    def text(cell: Any) -> str:
        return "" if pd.isna(cell) else str(cell).removesuffix(".0")

    columns = ["last_received", "countries_lost", "periods_lost", "others_lost", "dropped"]
    return record.assign(**{name: record[name].map(text).astype(str) for name in columns})


def periods_lost(record: pd.DataFrame, sample: str) -> str:
    """Sentences on the series whose absence cost a sample whole periods; empty if there is none."""
    steps = as_text(record).query("sample in [@PANEL, @sample] and last_received != '' and periods_lost != ''")
    return " ".join(
        f"There is {step.step} for {step.periods_lost} (last period received: {step.last_received})."
        for step in steps.itertuples()
    )


def _listed(keys: pd.DataFrame) -> str:
    rows = groupby(sorted(keys.itertuples(index=False, name=None)), key=lambda key: key[0])
    return "; ".join(f"{iso3} {spans(period for _, period in own)}" for iso3, own in rows)


def _last_period(series: pd.Series) -> str:
    periods = series.dropna().index.get_level_values(1)
    return str(periods.max()) if len(periods) else "none"


def _ordinal(period: Any) -> int:
    year, _, quarter = str(period).partition("Q")
    return 4 * int(year) + int(quarter) if quarter else int(year)
