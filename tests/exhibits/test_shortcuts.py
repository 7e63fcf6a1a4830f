import re
import zlib
from contextlib import nullcontext
from io import BytesIO

import numpy as np
import pandas as pd
import pytest
from fontTools import subset
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.ttLib import TTFont
from matplotlib.axis import Axis
from matplotlib.text import Text

from epi_inequality.exhibits import figures, shortcuts

INTERNALS = [(Axis, "_update_ticks"), (Axis, "_get_ticklabel_bboxes"), (Text, "_get_layout"), (subset, "load_font")]


def drawn():
    canvas, (left, right) = figures.new_canvas(1, 2, height=1.8)
    left.plot([0, 1e7], [1, 8])
    left.set(xlabel="Coefficient − é", ylabel="β", title="Only usual letters: Q")
    canvas.colorbar(right.pcolormesh(np.eye(2), rasterized=True))
    right.set_aspect(1)
    figure = figures.Figure("", "", canvas, pd.DataFrame())
    return figure.encode(".png"), figure.encode(".pdf")


@pytest.fixture(scope="module")
def plain_and_quick():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(figures, "shortcuts", nullcontext)
        plain = drawn()
    return plain, drawn()


def streams(pdf):
    return [zlib.decompress(stream) for stream in re.findall(rb">>\nstream\n(.*?)\nendstream", pdf, re.DOTALL)]


def embedded_fonts(pdf):
    return [TTFont(BytesIO(stream)) for stream in streams(pdf) if b"glyf" in stream[:400]]


def outline(fonts, character):
    font = next(font for font in fonts if ord(character) in font.getBestCmap())
    pen = DecomposingRecordingPen(font.getGlyphSet())
    font.getGlyphSet()[font.getBestCmap()[ord(character)]].draw(pen)
    return pen.value


def test_the_pixels_and_the_page_are_those_of_plain_matplotlib(plain_and_quick):
    (plain_png, plain_pdf), (png, pdf) = plain_and_quick
    assert png == plain_png
    assert streams(pdf)[0] == streams(plain_pdf)[0]


def test_the_pdf_embeds_the_same_letters_without_the_rules_for_setting_them(plain_and_quick):
    (_, plain_pdf), (_, pdf) = plain_and_quick
    plain, quick = embedded_fonts(plain_pdf), embedded_fonts(pdf)
    for style, characters in {"Book": "C0−éβ", "Bold": "OQ"}.items():
        ours, theirs = ([font for font in fonts if font["name"].getDebugName(2) == style] for fonts in (quick, plain))
        assert all(outline(ours, character) == outline(theirs, character) != [] for character in characters)
    assert "GPOS" in plain[0]
    assert "GPOS" not in quick[0]
    assert b"/ToUnicode" in pdf


def test_each_internal_is_still_there_and_is_put_back_after_an_error():
    before = [getattr(*internal) for internal in INTERNALS]
    with shortcuts.shortcuts():
        assert not set(before) & {getattr(*internal) for internal in INTERNALS}
    with pytest.raises(KeyError), shortcuts.shortcuts():
        raise KeyError
    assert [getattr(*internal) for internal in INTERNALS] == before


def test_an_internal_that_has_gone_is_left_out(monkeypatch):
    monkeypatch.delattr(Axis, "_update_ticks")
    with shortcuts.shortcuts():
        assert not hasattr(Axis, "_update_ticks")
