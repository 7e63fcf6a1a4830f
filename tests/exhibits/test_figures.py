from io import BytesIO
from itertools import combinations
from xml.etree import ElementTree

import matplotlib
import numpy as np
from PIL import Image

from epi_inequality.exhibits.figures import new_canvas, plain_label, settle_layout, warm_up
from epi_inequality.exhibits.labels import label_points
from epi_inequality.exhibits.lines import Line, Panel, line_figure


def figure(label="Rich"):
    lines = [Line(label, [0, 1], [2.0, 3.0]), Line("Poor", [0, 1], [1.0, 0.5])]
    return line_figure("Title", "Caption", [Panel("A", "Week", "%", lines), Panel("B", "Week", "%", lines[1:])])


def test_the_csv_holds_what_is_drawn_and_a_label_keeps_its_look():
    drawn = figure()
    first, second = drawn.canvas.axes
    assert drawn.data["y"].tolist() == [y for axes in (first, second) for line in axes.lines for y in line.get_ydata()]
    assert first.lines[1].get_color() == second.lines[0].get_color() != first.lines[0].get_color()


def test_the_bytes_depend_on_neither_the_order_of_saving_nor_a_stray_style():
    first = figure()
    files = {suffix: first.encode(suffix) for suffix in (".png", ".pdf", ".svg")}
    matplotlib.rcParams["axes.facecolor"] = "red"
    warm_up()
    second = figure()
    assert Image.open(BytesIO(second.encode(".png", dpi=50))).size == (350, 140)
    assert {suffix: second.encode(suffix) for suffix in reversed(files)} == files
    assert b"CreationDate" not in files[".pdf"]
    assert ElementTree.fromstring(files[".svg"]).tag.endswith("svg")


def test_a_users_label_is_not_taken_for_mathematics():
    assert figure(plain_label(r"$\nonsense{$")).encode(".png").startswith(b"\x89PNG")


def test_labels_of_crowded_points_do_not_overlap():
    canvas, (axes, _) = new_canvas(1, 2, height=3.3)
    x, y = np.random.default_rng(0).normal(size=(2, 50))
    axes.plot(x, y, "o")
    settle_layout(canvas)
    label_points(axes, x, y, ["AB"] * 50)
    canvas.draw_without_rendering()
    # A text's box includes room for descenders, which capitals leave empty.
    boxes = [text.get_window_extent().expanded(1, 0.7) for text in axes.texts if text.get_text()]
    assert len(boxes) == 50
    assert not any(first.overlaps(second) for first, second in combinations(boxes, 2))
