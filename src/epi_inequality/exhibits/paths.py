"""The standard plot of any model's runs."""

import textwrap
from collections.abc import Mapping

import pandas as pd

from epi_inequality.exhibits.figures import COLOURS, DASHES, Figure, plain_label
from epi_inequality.exhibits.lines import Line, Panel, line_figure
from epi_inequality.paper import SERIES, Paper, PathPanel
from epi_inequality.run import Run, assignments


def paths_figure(title: str, caption: str, paper: Paper, runs: Mapping[str, pd.DataFrame]) -> Figure:
    """The paper's panels for one run's paths; for several runs, a panel for each series, with a line for each run."""
    shown = {label: paths.head(paper.periods_shown or len(paths)) for label, paths in runs.items()}
    if len(shown) == 1:
        (paths,) = shown.values()
        panels = [_series_together(panel, paths, paper.time_label) for panel in paper.panels]
        return line_figure(title, caption, panels, legend="panels")
    panels = [
        Panel(
            f"{panel.title}\n{label}" if len(panel.series) > 1 else panel.title,
            paper.time_label,
            panel.unit,
            [_run_line(place, run, paths, column) for place, (run, paths) in enumerate(shown.items())],
        )
        for panel in paper.panels
        for column, label in panel.series.items()
    ]
    return line_figure(title, caption, panels, columns=3)


def run_figure(run: Run, against: Run | None = None) -> Figure:
    """The run alone, or over another: on the paper's panels if both are of one model, and else on the shared series."""
    if against is None:
        return paths_figure("", "", run.paper, {run.model: run.paths})
    if against.model != run.model:
        return _series_figure([against, run])
    differing = [name for name, value in run.parameters.items() if against.parameters[name] != value]
    labels = [_label(each, differing) for each in (against, run)] if differing else ["The other run", "This run"]
    labels[1] += " " * (labels[0] == labels[1])  # long lists can differ only beyond what a label shows
    return paths_figure("", "", run.paper, dict(zip(labels, (against.paths, run.paths), strict=True)))


def _label(run: Run, differing: list[str]) -> str:
    if not run.changes:
        return "Baseline"
    return textwrap.shorten(assignments({name: run.parameters[name] for name in differing}), 100, placeholder=" …")


def _series_figure(runs: list[Run]) -> Figure:
    """Models that count time alike share their panels."""
    panels = []
    for name, quantity in SERIES.items():
        by_clock: dict[str, list[Line]] = {}
        for run in (run for run in runs if name in run.series):
            shown = run.series[name].head(run.paper.periods_shown or len(run.series))
            by_clock.setdefault(run.paper.time_label, []).append(Line(run.paper.short_title, shown.index, shown))
        panels += [Panel(quantity.meaning, clock, quantity.unit, lines) for clock, lines in by_clock.items()]
    return line_figure("", "", panels)


def _series_together(panel: PathPanel, paths: pd.DataFrame, time_label: str) -> Panel:
    lines = [Line(label, paths.iloc[:, 0], paths[column]) for column, label in panel.series.items()]
    return Panel(panel.title, time_label, panel.unit, lines)


def _run_line(place: int, run: str, paths: pd.DataFrame, column: str) -> Line:
    style = {"color": COLOURS[place % len(COLOURS)], "linestyle": DASHES[(place + place // len(COLOURS)) % len(DASHES)]}
    return Line(plain_label(run), paths.iloc[:, 0], paths[column], style)
