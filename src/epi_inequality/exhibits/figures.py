"""The one figure style, and saving that gives the same bytes every time."""

import textwrap
from dataclasses import dataclass
from io import BytesIO
from typing import Any

import matplotlib.figure
import matplotlib.style
import numpy as np
import pandas as pd
from cycler import cycler
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg

from epi_inequality.exhibits.png import png_bytes
from epi_inequality.exhibits.shortcuts import shortcuts
from epi_inequality.formats import csv_bytes, json_bytes

# Okabe and Ito's palette, which readers with any common colour blindness can tell apart.
BLUE, VERMILION, GREEN, PURPLE = "#0072B2", "#D55E00", "#009E73", "#CC79A7"
ORANGE, SKY, BLACK, GREY = "#E69F00", "#56B4E9", "#1A1A1A", "#7F7F7F"
COLOURS = (BLUE, VERMILION, GREEN, PURPLE, ORANGE, SKY, BLACK, GREY)
# Paired with the colours, so that lines also differ in greyscale print.
DASHES: tuple[Any, ...] = ("-", "--", "-.", ":", (0, (6, 1.5)), (0, (3, 1, 1, 1, 1, 1)), (0, (1, 2.5)), "-")
# The text width of a journal page, in inches.
WIDTH = 7.0
DPI, NOTEBOOK_DPI = 180, 110
# Dates and versions would change the bytes.
OMITTED_METADATA = {"pdf": ("CreationDate", "Creator", "Producer"), "svg": ("Date", "Creator")}

STYLE = {
    "font.size": 8.5,
    "axes.titlesize": 9,
    # Finding a place for each title takes a tenth of the time of drawing.
    "axes.titley": 1.0,
    "axes.titlelocation": "left",
    "axes.titleweight": "bold",
    "axes.prop_cycle": cycler(color=COLOURS),
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.linewidth": 0.6,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "grid.color": "#E8E8E8",
    "grid.linewidth": 0.5,
    "xtick.labelsize": 8,
    "ytick.labelsize": 8,
    "lines.linewidth": 1.5,
    "lines.markersize": 3.5,
    "legend.frameon": False,
    "legend.fontsize": 8,
    "legend.handlelength": 2.6,
    "image.cmap": "viridis",
    "date.converter": "concise",
    "figure.dpi": DPI,
    "pdf.fonttype": 42,
    # Without it, the names of an SVG's parts are random.
    "svg.hashsalt": "epi-inequality",
}


class Canvas(matplotlib.figure.Figure):
    """A notebook shows a plain matplotlib figure only once pyplot has been used."""

    def _repr_png_(self) -> bytes:
        buffer = BytesIO()
        self.savefig(buffer, format="png", dpi=NOTEBOOK_DPI)
        return buffer.getvalue()


@dataclass(frozen=True)
class Figure:
    """An exhibit.

    Attributes:
        title: such as "Figure 1. New deaths per million". It goes in the report, not on the canvas.
        caption: what is drawn, in which units, and what to see in it.
        canvas: from `new_canvas`.
        data: every plotted number; the CSV.
    """

    title: str
    caption: str
    canvas: Canvas
    data: pd.DataFrame

    def encode(self, suffix: str, dpi: float = DPI) -> bytes:
        """As .png, .pdf, .svg, .csv or .json. In a PDF or an SVG, `dpi` matters only to heat maps."""
        if suffix == ".csv":
            return csv_bytes(self.data)
        if suffix == ".json":
            return json_bytes({"title": self.title, "caption": self.caption})
        settle_layout(self.canvas)
        with shortcuts():
            return self._png(dpi) if suffix == ".png" else self._vector("svg" if suffix == ".svg" else "pdf", dpi)

    def _png(self, dpi: float) -> bytes:
        # The layout's own renderer has measured the text already.
        painter = self.canvas.canvas
        if not isinstance(painter, FigureCanvasAgg):
            painter = FigureCanvasAgg(self.canvas)
        own_dpi = self.canvas.dpi
        self.canvas.set_dpi(dpi)
        try:
            painter.draw()
            return png_bytes(np.asarray(painter.buffer_rgba()), dpi)
        finally:
            self.canvas.set_dpi(own_dpi)

    def _vector(self, kind: str, dpi: float) -> bytes:
        buffer = BytesIO()
        self.canvas.savefig(buffer, format=kind, dpi=dpi, metadata=dict.fromkeys(OMITTED_METADATA[kind]))
        return buffer.getvalue()


def new_canvas(
    rows: int = 1, columns: int = 1, height: float | None = None, **subplots: Any
) -> tuple[Canvas, list[Axes]]:
    """A page-wide canvas in our style, and its axes row by row. `subplots` goes to matplotlib."""
    # The default first, to undo any matplotlibrc on this machine.
    matplotlib.style.use(["default", STYLE])
    height = height or (3.4 if rows == columns == 1 else 2.35 * rows + 0.45)
    canvas = Canvas(figsize=(WIDTH, height), layout="constrained")
    FigureCanvasAgg(canvas)
    return canvas, list(canvas.subplots(rows, columns, squeeze=False, **subplots).flat)


def legend_below(canvas: Canvas) -> None:
    """One legend under all panels, with each label once, in as many columns as fit."""
    handles: dict[str, Any] = {}
    for axes in canvas.axes:
        for handle, label in zip(*axes.get_legend_handles_labels(), strict=True):
            handles.setdefault(label, handle)
    fitting = max(1, 112 // (max(map(len, handles)) + 10))
    rows = -(-len(handles) // fitting)
    canvas.legend(handles.values(), handles, loc="outside lower center", ncols=-(-len(handles) // rows))


def plain_label(text: str) -> str:
    """Users' text as a label: matplotlib would take dollar signs for mathematics."""
    return text.replace("$", r"\$")


def settle_layout(canvas: Canvas) -> None:
    """Fix the size of the panels. With no layout engine left, saving draws the canvas once instead of twice."""
    if engine := canvas.get_layout_engine():
        with shortcuts():
            engine.execute(canvas)
        canvas.set_layout_engine(None)


def warm_up() -> None:
    """Load the modules and fonts that drawing needs, so that processes forked from this one find them ready."""
    canvas, (axes,) = new_canvas(height=1.5)
    axes.plot([1, 10], "o-", label="Line")
    axes.set(title="Title", yscale="log")
    legend_below(canvas)
    figure = Figure("", "", canvas, pd.DataFrame({"x": [0.0]}))
    for suffix in (".png", ".pdf", ".csv"):
        figure.encode(suffix)


def left_empty(title: str, reason: str) -> Figure:
    """Stands for a figure that these settings leave nothing to draw in."""
    canvas, (axes,) = new_canvas(height=1.3)
    axes.set_axis_off()
    words = textwrap.shorten(f"Not drawn. {reason}", 500)
    axes.text(0.5, 0.5, plain_label(textwrap.fill(words, 105)), ha="center", va="center", color=BLACK)
    return Figure(title, f"Not drawn. {reason}", canvas, pd.DataFrame({"reason": [reason]}))
