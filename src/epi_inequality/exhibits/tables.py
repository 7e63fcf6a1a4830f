"""A table, and its CSV, LaTeX and Markdown forms."""

import re
from dataclasses import dataclass

import pandas as pd

from epi_inequality.exhibits.latex import latex_table
from epi_inequality.exhibits.latex import latex_text as latex_text
from epi_inequality.exhibits.numbers import show
from epi_inequality.exhibits.printed import Printed
from epi_inequality.formats import csv_bytes, json_bytes

NUMERIC_CELL = re.compile(r"[-−+(\[$]*\d[\d\s.,/%()\[\]*#eE+−–-]*")


@dataclass(frozen=True)
class Table:
    """An exhibit.

    Attributes:
        title: such as "Table 2. Baseline regressions for US states".
        data: the numbers at full precision, under code names; the CSV.
        display: what readers see, under readable headers. Numbers not yet turned to text get four digits.
        note: what is shown, in which units, and what to see in it.

    All text is plain Unicode. Each format escapes it for itself.
    """

    title: str
    data: pd.DataFrame
    display: pd.DataFrame
    note: str = ""

    def printed(self) -> Printed:
        header = [str(name) for name in self.display.columns]
        rows = [[show(cell) for cell in row] for row in self.display.astype(object).to_numpy()]
        numeric = [index > 0 and _mostly_numbers([row[index] for row in rows]) for index in range(len(header))]
        return Printed(self.title, self.note, header, rows, numeric)

    def encode(self, suffix: str) -> bytes:
        if suffix == ".csv":
            return csv_bytes(self.data)
        if suffix == ".json":
            return json_bytes(self.printed()._asdict())
        return {".tex": latex_table, ".md": markdown_table}[suffix](self.printed()).encode()


def left_empty(title: str, reason: str) -> Table:
    """Stands for a table that these settings leave nothing to put in."""
    return Table(title, pd.DataFrame({"reason": [reason]}), pd.DataFrame({"Not computed": [reason]}))


def _mostly_numbers(cells: list[str]) -> bool:
    return 2 * sum(bool(NUMERIC_CELL.fullmatch(cell)) for cell in cells) >= sum(map(bool, cells))


def markdown_table(table: Printed) -> str:
    def line(cells: list[str]) -> str:
        return "| " + " | ".join(map(markdown_text, cells)) + " |"

    rule = "|" + "|".join("---:" if right else ":---" for right in table.numeric) + "|"
    grid = "\n".join([line(table.header), rule, *map(line, table.rows)])
    blocks = [f"**{markdown_text(table.title)}**", grid, markdown_text(table.caption)]
    return "\n\n".join(filter(None, blocks)) + "\n"


def markdown_text(text: str) -> str:
    return re.sub(r"([\\`*_\[\]<>|&$])", r"\\\1", " ".join(text.split()))
