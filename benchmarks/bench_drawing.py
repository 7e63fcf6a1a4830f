"""A six-panel figure as a PNG and a PDF in a warm process: ours, against plain `savefig` with one layout for both."""

import statistics
import time
from collections.abc import Callable, Iterator
from io import BytesIO

import numpy as np

from benchmarks.measure import Result
from epi_inequality.exhibits.figures import Figure
from epi_inequality.exhibits.lines import Line, Panel, line_figure


def run() -> Iterator[Result]:
    # In turns, so that both meet the same load. The first turn warms up.
    turns = [(cpu_seconds(save_plainly), cpu_seconds(save)) for _ in range(8)][1:]
    plain, ours = map(statistics.median, zip(*turns, strict=True))
    yield Result("six panels: plain matplotlib", plain, "s of CPU")
    yield Result("six panels: ours", ours, "s of CPU")
    yield Result("six panels: our share of the time", ours / plain, "times", at_most=0.75)
    yield Result(
        "six panels: our share of the PNG's size", save(figure()) / save_plainly(figure()), "times", at_most=0.5
    )


def figure() -> Figure:
    weeks = np.arange(150)
    panels = [
        Panel(f"Panel {size}", "Week", "Percent", [Line(f"β = {n}", weeks, size * np.sin(weeks / n)) for n in (20, 30)])
        for size in range(1, 7)
    ]
    return line_figure("", "", panels)


def cpu_seconds(saving: Callable[[Figure], int]) -> float:
    start = time.process_time()
    saving(figure())
    return time.process_time() - start


def save(drawn: Figure) -> int:
    """Returns the size of the PNG."""
    drawn.encode(".pdf")
    return len(drawn.encode(".png"))


def save_plainly(drawn: Figure) -> int:
    drawn.canvas.get_layout_engine().execute(drawn.canvas)
    drawn.canvas.set_layout_engine(None)
    drawn.canvas.savefig(BytesIO(), format="pdf")
    drawn.canvas.savefig(png := BytesIO(), format="png")
    return png.tell()
