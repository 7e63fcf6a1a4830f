"""Takes the paper's values out of a figure that has been drawn."""

from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import to_hex
from matplotlib.figure import Figure as Canvas
from matplotlib.legend import Legend

from epi_inequality.exhibits.published_marks import LABEL


def remove_published(canvas: Canvas) -> None:
    """Each series whose label marks it, and the unlabelled bands and notes in a colour that only such series have."""
    for axes in canvas.axes:
        _remove_series(axes)
        if (legend := axes.get_legend()) and (ours := _our_entries(legend)):
            axes.legend(*ours)
    for legend in list(canvas.legends):
        if ours := _our_entries(legend):
            rows = -(-len(legend.get_texts()) // getattr(legend, "_ncols", 1))
            legend.remove()
            canvas.legend(*ours, loc="outside lower center", ncols=max(1, -(-len(ours[0]) // rows)))


def _remove_series(axes: Axes) -> None:
    handles, labels = axes.get_legend_handles_labels()
    series = [(_artists(handle), bool(LABEL.fullmatch(label))) for handle, label in zip(handles, labels, strict=True)]
    theirs = {artist for artists, is_marked in series if is_marked for artist in artists}
    ours = {artist for artists, is_marked in series if not is_marked for artist in artists}
    # Black and grey are also the colours of rules and plain notes.
    colours = {name for name in set(map(_colour, theirs)) - set(map(_colour, ours)) if name[1:3] * 3 != name[1:]}
    for artist in [*axes.lines, *axes.collections, *axes.patches, *axes.texts]:
        if artist in theirs or _colour(artist) in colours:
            artist.remove()


def _artists(handle: Any) -> list[Artist]:
    """Bars and error bars come as containers of several."""
    return [handle] if isinstance(handle, Artist) else handle.get_children()


def _colour(artist: Any) -> str:
    colour = artist.get_color() if hasattr(artist, "get_color") else artist.get_facecolor()
    if getattr(colour, "ndim", 1) == 2:
        return to_hex(colour[0]) if len(colour) == 1 else ""
    return to_hex(colour)


def _our_entries(legend: Legend) -> tuple[list[Any], list[str]] | None:
    """None if the legend has no others."""
    labels = [text.get_text() for text in legend.get_texts()]
    kept = [place for place, label in enumerate(labels) if not LABEL.fullmatch(label)]
    if len(kept) == len(labels):
        return None
    return [legend.legend_handles[place] for place in kept], [labels[place] for place in kept]
