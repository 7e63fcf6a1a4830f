"""How a regression table may be estimated again: what `evidence/variations.py` declares for each of a paper's tables.

Every run of the workflow with such an entry imports that module, so it imports its estimators only where they are used.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Specification:
    """One column of a table.

    Attributes:
        regressors: as they enter, for the column's sample, under the index of the analysis table.
        estimate: gives the long table for any of those rows, with any regressors.
        focus: the term that the column is about.
        effects: the columns of the analysis table whose values each have an effect of their own.
        is_shown: false for one that only the CSV has room for.
    """

    label: str
    regressors: "pd.DataFrame"
    estimate: Callable[["pd.DataFrame"], "pd.DataFrame"]
    focus: str
    effects: tuple[str, ...] = ()
    is_shown: bool = True


@dataclass(frozen=True)
class Variation:
    """One table.

    Attributes:
        analysis: the name of its analysis table, in data/processed/.
        place, period: that table's keys.
        section: of the settings under `evidence`, if any governs it.
        columns: from the analysis table and those settings, each column by name.
        terms: from those settings, the labels of its terms.
        on_matching: what to tell a user whose file has places that the table lacks.
    """

    title: str
    analysis: str
    place: Literal["state", "fips", "iso3"]
    columns: Callable[["pd.DataFrame", Any], Mapping[str, Specification]]
    terms: Callable[[Any], Mapping[str, str]]
    period: Literal["year", "quarter"] | None = None
    section: str | None = None
    on_matching: str = ""
