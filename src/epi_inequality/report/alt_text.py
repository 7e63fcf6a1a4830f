"""A figure in words, from its plotted numbers, for readers who cannot see it."""

import pandas as pd

from epi_inequality.exhibits.numbers import show

# Beyond this many lines, only their names are given.
MOST_LINES = 8


def described(plotted: pd.DataFrame) -> str:
    """
    >>> described(pd.DataFrame({"panel": "Infected", "series": "Poor", "x": [0, 1, 2], "y": [1.0, 9.0, 2.0]}))
    'Infected: Poor starts at 1, peaks at 9 and ends at 2.'
    """
    if list(plotted) == ["reason"]:
        return f"Not drawn. {plotted['reason'].iloc[0]}"
    if not {"panel", "series", "y"} <= set(plotted):
        numbers = plotted.select_dtypes("number").dropna(axis="columns", how="all")
        spans = (
            f"{name.replace('_', ' ')} from {show(values.min(), 3)} to {show(values.max(), 3)}"
            for name, values in list(numbers.items())[:MOST_LINES]
        )
        return f"It plots {'; '.join(spans)}."
    named = plotted.dropna(subset="y").fillna({"panel": "Chart", "series": "the line"})
    panels = {
        _words(name): lines.groupby("series", sort=False)["y"] for name, lines in named.groupby("panel", sort=False)
    }
    if sum(map(len, panels.values())) > MOST_LINES:
        lines = "; ".join(map(_words, named["series"].unique()[: 2 * MOST_LINES]))
        return f"Panels: {'; '.join(panels)}. Lines: {lines}."
    return " ".join(
        f"{panel}: {'; '.join(f'{_words(name)} {_course(values)}' for name, values in lines)}."
        for panel, lines in panels.items()
    )


def _course(values: pd.Series) -> str:
    first, last, low, high = (show(value, 3) for value in (values.iloc[0], values.iloc[-1], values.min(), values.max()))
    if low == high:
        return f"stays at {first}"
    turns = [
        f", {verb} {value}" for verb, value in (("peaks at", high), ("falls to", low)) if value not in (first, last)
    ]
    return f"starts at {first}{''.join(turns)} and ends at {last}"


def _words(label: object) -> str:
    return " ".join(str(label).split())
