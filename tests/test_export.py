"""`export` on stored exhibits. tests/workflow/package_checks.py has what needs a whole build."""

from io import BytesIO
from pathlib import Path

import docx
import openpyxl
import pandas as pd
import pytest

from epi_inequality import export as exporting
from epi_inequality.errors import InputError
from epi_inequality.exhibits.figures import BLACK, BLUE, VERMILION, legend_below, new_canvas
from epi_inequality.exhibits.office import workbook
from epi_inequality.exhibits.our_figure import remove_published
from epi_inequality.exhibits.printed import Printed
from epi_inequality.exhibits.published_marks import HEADER, LABEL
from epi_inequality.exhibits.tables import Table
from epi_inequality.export import export
from epi_inequality.files import write_files

AWKWARD = ["=1+1", "@SUM(A1)", "<b>R&D</b>", "#N/A", "007"]
ESTIMATE = 0.12345678901234568


@pytest.fixture(autouse=True)
def stored(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(exporting, "plan", lambda targets: [])
    data = pd.DataFrame({"term": AWKWARD, "estimate": ESTIMATE, "published_estimate": 9.87})
    ours = ["1.50", "2.5**", "1,234", "(0.5)", "-3", "9.87"]
    display = pd.DataFrame({"": [*AWKWARD, "Published"], "Gini\nours": ours, "Gini\npaper": "9.87"})
    table = Table("=Table 1. T", data, display, "=A note.")
    folder = Path("results/scenarios/my v1.2/tables")
    write_files({folder / f"comparison{suffix}": table.encode(suffix) for suffix in (".json", ".csv", ".tex", ".md")})


def exported(suffix, ours_only=False):
    export("scenarios/my v1.2/comparison", out := Path(f"new folder/t{suffix}"), ours_only)
    return out


def text_of(file):
    if file.suffix == ".docx":
        return str([cell.text for row in docx.Document(file).tables[0].rows for cell in row.cells])
    if file.suffix == ".xlsx":
        return str([list(sheet.values) for sheet in openpyxl.load_workbook(file)])
    return file.read_text()


@pytest.mark.parametrize("suffix", [".tex", ".docx", ".xlsx", ".md", ".csv"])
def test_ours_only_leaves_out_the_papers_columns_and_rows(suffix):
    assert "9.87" in text_of(exported(suffix))
    ours = text_of(exported(suffix, ours_only=True))
    assert "9.87" not in ours
    assert (repr(ESTIMATE) if suffix == ".csv" else "2.5") in ours


@pytest.mark.parametrize("suffix", [".tex", ".md", ".csv"])
def test_a_whole_table_is_the_builds_own(suffix):
    assert exported(suffix).read_bytes() == next(Path("results").rglob(f"*{suffix}")).read_bytes()


def test_a_workbook_has_numbers_as_numbers_and_no_formula():
    book = openpyxl.load_workbook(exported(".xlsx"))
    assert {cell.data_type for sheet in book for row in sheet for cell in row} == {"s", "n"}
    assert [cell.value for cell in book["Table"]["A"][2:7]] == [cell.value for cell in book["Data"]["A"][1:]] == AWKWARD
    assert [cell.value for cell in book["Table"]["B"][2:7]] == [1.5, "2.5**", 1234, "(0.5)", -3]
    assert book["Table"]["B3"].number_format == "0.00"
    assert book["Data"]["B2"].value == pytest.approx(ESTIMATE, rel=1e-15)


def test_a_workbook_has_room_for_each_line_and_for_its_note():
    rows = [["word " * 20, "1"], ["short", "2"]]
    table = Printed(title="T", caption="note " * 60, header=["", "Two\nlines"], rows=rows, numeric=[False, True])
    sheet = openpyxl.load_workbook(BytesIO(workbook(table, pd.DataFrame())))["Table"]
    assert [sheet.row_dimensions[row].height for row in (2, 3, 4, 6)] == [30, 45, 15, 90]
    assert str(sheet.merged_cells) == "A6:B6"


def test_text_stays_text_in_word_and_in_a_csv():
    document = docx.Document(exported(".docx"))
    assert [cell.text for cell in document.tables[0].columns[0].cells[1:6]] == AWKWARD
    assert [paragraph.text for paragraph in document.paragraphs] == ["=Table 1. T", "=A note."]
    assert exported(".csv", ours_only=True).read_text().splitlines()[1].startswith("'=1+1,")


@pytest.mark.parametrize(
    ("exhibit", "out", "message"),
    [
        ("scenarios/my v1.2/comparsion", "t.md", "Did you mean 'scenarios/my v1.2/comparison'"),
        ("results/scenarios/my v1.2/tables/comparison.tex", "t.png", "is a table, so the file must end in one of .tex"),
        ("scenarios/my v1.2/comparison", "results/scenarios/my v1.2/tables/comparison.md", "build's own files"),
        ("scenarios/my v1.2/comparison", "results", "is a folder"),
    ],
)
def test_a_bad_request_is_explained_and_writes_nothing(exhibit, out, message):
    before = {path: path.stat().st_mtime_ns for path in Path().rglob("*")}
    with pytest.raises(InputError, match=message):
        export(exhibit, Path(out), ours_only=True)
    assert {path: path.stat().st_mtime_ns for path in Path().rglob("*")} == before


def test_what_we_compute_in_the_papers_way_is_ours():
    assert not any(map(LABEL.fullmatch, ["States, OLS as in the paper", "The paper's form", "Published sign, at 10%"]))
    assert not any(map(HEADER.fullmatch, ["Paper's\naccounts\nbaseline", "Newspaper"]))


def test_a_figure_loses_the_papers_series_with_their_bands_notes_and_keys():
    canvas, (axes,) = new_canvas()
    (ours,), rule = axes.plot([0, 1], color=BLUE, label="Ours"), axes.axhline(0, color=BLACK)
    axes.axhline(2, color=VERMILION, label="Published")
    axes.axhspan(1, 3, color=VERMILION, alpha=0.1)
    axes.annotate("2", (0, 2), color=VERMILION)
    axes.errorbar([0], [1], [0.5], color=BLACK, label="The paper")
    legend_below(canvas)
    remove_published(canvas)
    assert [*axes.lines, *axes.patches, *axes.texts, *axes.collections] == [ours, rule]
    assert [text.get_text() for legend in canvas.legends for text in legend.get_texts()] == ["Ours"]
