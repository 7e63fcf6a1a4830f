"""Tables for Word and Excel."""

import re
import textwrap
from io import BytesIO
from typing import Any

import docx
import openpyxl
import pandas as pd
from docx.enum.section import WD_ORIENT
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Inches, Pt
from openpyxl.styles import Alignment, Border, Font, Side
from openpyxl.utils import get_column_letter

from epi_inequality.exhibits.printed import Printed

# XML cannot hold these.
CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
PLAIN_NUMBER = re.compile(r"-?(?:0|[1-9]\d{0,2}(?P<commas>(?:,\d{3})+)|[1-9]\d{0,14})(?:\.(?P<decimals>\d+))?")
# In characters: the widest column, beyond which text wraps, and what an upright page holds.
WIDEST, UPRIGHT = 40, 100
# In points.
LINE, TALLEST_ROW = 15, 409
BOLD = Font("Calibri", 11, bold=True)


def word_table(table: Printed) -> bytes:
    """With a journal's three rules. The header repeats on each page, and a wide table turns the page."""
    document = docx.Document()
    document.core_properties.title = _clean(table.title)[:255]
    document.core_properties.author = document.core_properties.comments = ""
    style = document.styles["Normal"]
    style.font.name, style.font.size, style.paragraph_format.space_after = "Times New Roman", Pt(10), Pt(1)
    page: Any = document.sections[0]
    page.left_margin = page.right_margin = Inches(1)
    widths = _widths(table)
    if sum(widths) > UPRIGHT:
        page.orientation, page.page_width, page.page_height = WD_ORIENT.LANDSCAPE, page.page_height, page.page_width
    heading = document.add_paragraph()
    heading.add_run(_clean(table.title)).bold = True
    heading.paragraph_format.keep_with_next, heading.paragraph_format.space_after = True, Pt(6)
    grid = document.add_table(0, len(widths))
    grid.autofit = False
    for column, width in zip(grid.columns, widths, strict=True):
        column.width = int((page.page_width - Inches(2)) * width / sum(widths))
    for place, texts in enumerate([table.header, *table.rows]):
        row = grid.add_row()
        marks = row._tr.get_or_add_trPr()
        marks.extend(map(OxmlElement, ["w:cantSplit", "w:tblHeader"] if place == 0 else ["w:cantSplit"]))
        rules = ["top", "bottom"] if place == 0 else ["bottom"] if place == len(table.rows) else []
        for cell, text, is_number in zip(row.cells, texts, table.numeric, strict=True):
            cell.text = _clean(text)
            cell.paragraphs[0].alignment = WD_ALIGN_PARAGRAPH.RIGHT if is_number else WD_ALIGN_PARAGRAPH.LEFT
            if rules:
                borders = OxmlElement("w:tcBorders")
                borders.extend(OxmlElement(f"w:{side}", {qn("w:val"): "single", qn("w:sz"): "6"}) for side in rules)
                cell._tc.get_or_add_tcPr().append(borders)
    document.add_paragraph(_clean(table.caption)).paragraph_format.space_before = Pt(6)
    document.save(buffer := BytesIO())
    return buffer.getvalue()


def workbook(table: Printed, data: pd.DataFrame) -> bytes:
    """One sheet as printed, and one with the numbers at full precision."""
    book = openpyxl.Workbook()
    book.worksheets[0].title = "Table"
    _lay_out(book.worksheets[0], table)
    numbers = book.create_sheet("Data")
    for row, values in enumerate([data.columns, *data.astype(object).to_numpy()], start=1):
        for column, value in enumerate(values, start=1):
            _put(numbers, row, column, value)
    for column, name in enumerate(data.columns, start=1):
        numbers.column_dimensions[get_column_letter(column)].width = min(max(len(str(name)), 12), WIDEST) + 2
    numbers.freeze_panes = "A2"
    book.save(buffer := BytesIO())
    return buffer.getvalue()


def _lay_out(sheet: Any, table: Printed) -> None:
    widths = _widths(table)
    _put(sheet, 1, 1, table.title).font = BOLD
    for row, texts in enumerate([table.header, *table.rows], start=2):
        for column, (text, is_number) in enumerate(zip(texts, table.numeric, strict=True), start=1):
            number = PLAIN_NUMBER.fullmatch(text) if is_number and row > 2 else None
            cell = _put(sheet, row, column, float(text.replace(",", "")) if number else text)
            side, indent = ("right", 0) if is_number else ("left", int(column > 1))
            cell.alignment = Alignment(side, "top", wrap_text=True, indent=indent)
            if number:
                decimals = f".{'0' * len(number['decimals'])}" if number["decimals"] else ""
                cell.number_format = ("#,##0" if number["commas"] else "0") + decimals
            if row == 2:
                cell.font, cell.border = BOLD, Border(top=Side("thin"), bottom=Side("thin"))
        sheet.row_dimensions[row].height = max(map(_height, texts, widths))
    last = len(table.rows) + 4
    _put(sheet, last, 1, table.caption).alignment = Alignment(vertical="top", wrap_text=True)
    sheet.merge_cells(start_row=last, end_row=last, start_column=1, end_column=len(widths))
    sheet.row_dimensions[last].height = _height(table.caption, sum(widths))
    for column, width in enumerate(widths, start=1):
        sheet.column_dimensions[get_column_letter(column)].width = width
    sheet.freeze_panes = "B3"
    sheet.sheet_properties.pageSetUpPr.fitToPage, sheet.page_setup.fitToHeight = True, 0
    sheet.page_setup.orientation = "landscape" if sum(widths) > UPRIGHT else "portrait"


def _height(text: str, width: int) -> int:
    """Of a row, in points. Not every spreadsheet works it out on opening, and none does for merged cells."""
    lines = sum(len(textwrap.wrap(line, width - 2)) or 1 for line in text.split("\n"))
    return min(LINE * lines, TALLEST_ROW)


def _put(sheet: Any, row: int, column: int, value: Any) -> Any:
    cell = sheet.cell(row, column)
    if isinstance(value, str) or value in (float("inf"), float("-inf")):
        if text := _clean(str(value)):
            cell.value = text
            # openpyxl takes "=1+1" for a formula. The prefix keeps it text when the cell is edited, too.
            cell.data_type, cell.quotePrefix = "s", text[0] in "=+-@("
    elif not pd.isna(value):
        cell.value = value
    return cell


def _widths(table: Printed) -> list[int]:
    columns = zip(table.header, *table.rows, strict=True)
    return [min(max(len(line) for cell in cells for line in cell.split("\n")), WIDEST) + 3 for cells in columns]


def _clean(text: str) -> str:
    return CONTROL.sub("\ufffd", text)
