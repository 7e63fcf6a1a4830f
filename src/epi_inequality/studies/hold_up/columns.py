"""The long form that the study's tables share: a row for each column and term."""

from collections.abc import Callable, Mapping

import pandas as pd

from epi_inequality.errors import InputError, SolverError

NUMBERS = ["estimate", "std_error", "p_value", "low", "high", "observations"]
Estimator = Callable[[], pd.DataFrame]
# Of significance.
LEVEL = 0.05


def stacked(estimators: Mapping[str, Estimator], strict: bool = False) -> pd.DataFrame:
    """The rows of each column. One that the data cannot give has only a `remark`, or if `strict` raises.

    A user's file may cover less than the pinned one. That must not stop a build whose other results it serves.
    """
    parts = []
    for column, estimate in estimators.items():
        try:
            parts.append(estimate().assign(column=column))
        except (InputError, SolverError) as error:
            if strict:
                raise type(error)(f"column {column}: {error}.") from None
            parts.append(pd.DataFrame({"column": [column], "remark": [str(error)]}))
    table = pd.concat(parts, ignore_index=True).reindex(columns=["column", "term", *NUMBERS, "left_out", "remark"])
    return table.astype({"observations": "Int64"})


def row_of(table: pd.DataFrame | None, column: str, term: str) -> pd.Series | None:
    """None if it was not estimated."""
    if table is None:
        return None
    rows = table[(table["column"] == column) & (table["term"] == term) & table["estimate"].notna()]
    return rows.iloc[0] if len(rows) else None


def not_estimated(table: pd.DataFrame) -> str:
    """For a caption: each reason, with the columns that it cost."""
    sentences = []
    for remark, columns in table.dropna(subset="remark").groupby("remark", sort=False)["column"]:
        names = ", ".join(columns[:3]) + (f" and {len(columns) - 3} more" if len(columns) > 3 else "")
        sentences.append(f" Not estimated, as {remark}: {names}.")
    return "".join(sentences)
