"""One outcome of one of the stored sweeps, by the value of the swept parameter."""

import pandas as pd

from epi_inequality.errors import UnavailableError


def curve(sweeps: pd.DataFrame, case: str, outcome: str = "first_year_loss") -> pd.Series:
    """The whole curve, as a claim about its shape needs."""
    if note := unsolved_note(sweeps, case):
        raise UnavailableError(note.strip())
    return solved_part(sweeps, case, outcome)


def solved_part(sweeps: pd.DataFrame, case: str, outcome: str) -> pd.Series:
    """Empty at the points that have no solution."""
    return sweeps[sweeps["case"] == case].set_index("value").reindex(columns=[outcome])[outcome]


def unsolved_note(sweeps: pd.DataFrame, *cases: str) -> str:
    """To end a caption with: why the first point of these sweeps that has no solution has none."""
    reasons = [reason for reason in sweeps.loc[sweeps["case"].isin(cases), "unsolved"].dropna() if reason]
    others = f" Nor have {len(reasons) - 1} more points." if len(reasons) > 1 else ""
    return f" {reasons[0]}{others}" if reasons else ""
