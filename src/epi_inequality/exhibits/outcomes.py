"""A run's outcomes as text for the console."""

from epi_inequality.exhibits.numbers import show
from epi_inequality.paper import OUTCOMES
from epi_inequality.run import Run, assignments


def outcomes_text(run: Run, baseline: Run | None) -> str:
    """A row for each outcome that the model has, with the baseline's value beside the run's."""
    runs = {"This run": run} | ({"Baseline": baseline} if baseline else {})
    rows = [["", *runs, "Unit"]]
    for name, quantity in OUTCOMES.items():
        values = [each.outcomes[name] for each in runs.values()]
        if any(value is not None for value in values):
            rows.append([quantity.meaning, *(show(value) or "undefined" for value in values), quantity.unit])
    width = max(len(row[0]) for row in rows)
    lines = [f"{label:{width}}{''.join(f'{cell:>11}' for cell in cells)}  {unit}" for label, *cells, unit in rows]
    return "\n".join([f"{run.paper.short_title}, at {assignments(run.changes) or 'the defaults'}", "", *lines, ""])
