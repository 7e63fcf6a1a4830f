"""Work that matplotlib is spared while we lay out or save a canvas. No pixel changes.

This is the only module that reaches into its internals. If one of them is renamed, drawing is merely slower.
"""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, nullcontext
from io import BytesIO
from threading import RLock
from typing import Any

from fontTools import subset
from fontTools.ttLib import TTFont
from matplotlib.axis import Axis
from matplotlib.backends import _backend_pdf_ps
from matplotlib.font_manager import get_font
from matplotlib.text import Text

# Rules for setting text. A PDF names each glyph and its place, so no viewer reads them.
TYPESETTING_TABLES = ("GDEF", "GPOS", "GSUB", "MATH", "kern")
USUAL_CHARACTERS = "".join(map(chr, range(32, 127))) + "−–×≤≥²αβγεζθλμνπσφψϕχω"
_ONE_THREAD = RLock()
# Each font file, cut down to those characters, and where their glyphs then are.
_usual_fonts: dict[str, tuple[bytes, dict[int, int]]] = {}


@contextmanager
def shortcuts() -> Iterator[None]:
    """Use it only around a finished canvas: a change of locator, formatter or font within would go unnoticed."""
    with _ONE_THREAD, ExitStack() as stack:
        for owner, name, wrap in (
            (Axis, "_update_ticks", lambda method: _remembering(method, _axis_state)),
            (Axis, "_get_ticklabel_bboxes", lambda method: _remembering(method, _axis_state)),
            (Text, "_get_layout", lambda method: _remembering(method, _text_state)),
            (subset, "load_font", _without_typesetting),
            (_backend_pdf_ps, "get_glyphs_subset", _usual_glyphs_once),
        ):
            if original := getattr(owner, name, None):
                setattr(owner, name, wrap(original))
                stack.callback(setattr, owner, name, original)
        yield


def _remembering(method: Callable[..., Any], state: Callable[[Any], object]) -> Callable[..., Any]:
    """The method, which repeats an artist's last answer for as long as its state and the arguments stay the same."""
    last: dict[Any, tuple[object, Any]] = {}

    def remembered(artist: Any, *arguments: Any, **named: Any) -> Any:
        question = (state(artist), arguments, named)
        if artist not in last or last[artist][0] != question:
            last[artist] = (question, method(artist, *arguments, **named))
        return last[artist][1]

    return remembered


def _axis_state(axis: Axis) -> object:
    return axis.axes.bbox.bounds, axis.axes.viewLim.bounds, axis.figure.dpi


def _text_state(text: Text) -> object:
    if text.get_wrap():
        return object()  # equal to no other state, since wrapped text depends on its place too
    alignment = text.get_horizontalalignment(), text.get_verticalalignment()
    return text.get_text(), text.get_rotation(), alignment, text.figure.dpi


def _without_typesetting(load_font: Callable[..., Any]) -> Callable[..., Any]:
    """Reading the typesetting tables and the names of all glyphs is most of the work of embedding a font."""

    def load(file: Any, options: Any, **named: Any) -> Any:
        font = load_font(file, options, **named | {"dontLoadGlyphNames": True})
        for table in filter(font.has_key, TYPESETTING_TABLES):
            del font[table]
        if "glyf" in font:
            font.setGlyphOrder([".notdef", *map(str, range(1, font["maxp"].numGlyphs))])
        return font

    return load


def _usual_glyphs_once(get_subset: Callable[..., Any]) -> Callable[..., Any]:
    """Most figures need only the usual characters. A font with all of those is made once, and serves every one."""
    if not hasattr(_backend_pdf_ps, "SubsetResults"):
        return get_subset

    def embedded(file: Any, glyphs: Any) -> Any:
        usual = {get_font(file).get_char_index(ord(character)) for character in USUAL_CHARACTERS}
        if not usual.issuperset(glyphs):
            return get_subset(file, glyphs)
        if file not in _usual_fonts:
            with get_subset(file, usual) as made:
                _usual_fonts[file] = _backend_pdf_ps.font_as_file(made.font).getvalue(), made.glyph_index_map
        content, places = _usual_fonts[file]
        font = TTFont(BytesIO(content), recalcTimestamp=False)
        return nullcontext(_backend_pdf_ps.SubsetResults(font, places))

    return embedded
