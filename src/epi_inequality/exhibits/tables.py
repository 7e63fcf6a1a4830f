"""A table, and its CSV, LaTeX and Markdown forms."""

import re
from dataclasses import dataclass

import pandas as pd
from pylatexenc.latexencode import UnicodeToLatexEncoder

from epi_inequality.exhibits.numbers import show
from epi_inequality.formats import csv_bytes, json_bytes

NUMERIC_CELL = re.compile(r"[-−+(\[$]*\d[\d\s.,/%()\[\]*#eE+−–-]*")
# Characters that fill a line of text at each LaTeX font size.
LINE_CAPACITY = {r"\small": 75, r"\footnotesize": 85, r"\scriptsize": 100, r"\tiny": 130}
# A column with a longer cell wraps in LaTeX.
LONG_CELL = 34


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

    def encode(self, suffix: str) -> bytes:
        if suffix == ".csv":
            return csv_bytes(self.data)
        header = [str(name) for name in self.display.columns]
        rows = [[show(cell) for cell in row] for row in self.display.astype(object).to_numpy()]
        numeric = [index > 0 and _mostly_numbers([row[index] for row in rows]) for index in range(len(header))]
        if suffix == ".json":
            card = {
                "title": self.title,
                "caption": self.note,
                "header": header,
                "rows": rows,
                "numeric": numeric,
            }
            return json_bytes(card)
        writer = {".tex": _latex, ".md": _markdown}[suffix]
        return writer(self, header, rows, numeric).encode()


def left_empty(title: str, reason: str) -> Table:
    """Stands for a table that these settings leave nothing to put in."""
    return Table(title, pd.DataFrame({"reason": [reason]}), pd.DataFrame({"Not computed": [reason]}))


def _mostly_numbers(cells: list[str]) -> bool:
    return 2 * sum(bool(NUMERIC_CELL.fullmatch(cell)) for cell in cells) >= sum(map(bool, cells))


def _markdown(table: Table, header: list[str], rows: list[list[str]], numeric: list[bool]) -> str:
    def line(cells: list[str]) -> str:
        return "| " + " | ".join(map(markdown_text, cells)) + " |"

    rule = "|" + "|".join("---:" if right else ":---" for right in numeric) + "|"
    grid = "\n".join([line(header), rule, *map(line, rows)])
    blocks = [f"**{markdown_text(table.title)}**", grid, markdown_text(table.note)]
    return "\n\n".join(filter(None, blocks)) + "\n"


def markdown_text(text: str) -> str:
    return re.sub(r"([\\`*_\[\]<>|&$])", r"\\\1", " ".join(text.split()))


def _latex(table: Table, header: list[str], rows: list[list[str]], numeric: list[bool]) -> str:
    """A float that needs only the booktabs package."""
    size, columns = _latex_layout(header, rows, numeric)

    def line(cells: list[str]) -> str:
        # The empty group keeps a leading [ or * from being read as an option of the \\ above.
        return "{}" + " & ".join(cells) + r" \\"

    def heading(text: str, column: str) -> str:
        if column.startswith("p") or "\n" not in text:
            return latex_text(text)
        stacked = r"\\{}".join(map(latex_text, text.split("\n")))
        return rf"\begin{{tabular}}[b]{{@{{}}{column}@{{}}}}{stacked}\end{{tabular}}"

    lines = [
        r"\begin{table}[htbp]",
        rf"\centering{size}\setlength{{\tabcolsep}}{{4pt}}",
        rf"\caption{{{latex_text(re.sub(r'^Table [0-9]+[.] ', '', table.title))}}}",
        rf"\begin{{tabular}}{{{''.join(columns)}}}",
        r"\toprule",
        line([heading(text, column) for text, column in zip(header, columns, strict=True)]),
        r"\midrule",
        *(line([latex_text(cell) for cell in row]) for row in rows),
        r"\bottomrule",
        r"\end{tabular}",
        rf"\par\smallskip\parbox{{\linewidth}}{{{latex_text(table.note)}}}",
        r"\end{table}",
    ]
    return "\n".join(lines) + "\n"


def _latex_layout(header: list[str], rows: list[list[str]], numeric: list[bool]) -> tuple[str, list[str]]:
    """The largest font at which the table fits, and its columns; long ones share the room that is left."""
    widths = [
        max(map(len, [*name.split("\n"), *(row[index] for row in rows)])) + 2 for index, name in enumerate(header)
    ]
    fixed = sum(width for width in widths if width <= LONG_CELL)
    weights = [width**0.5 if width > LONG_CELL else 0.0 for width in widths]
    needed = fixed + LONG_CELL * sum(map(bool, weights))
    size = next((size for size, capacity in LINE_CAPACITY.items() if needed <= capacity), r"\tiny")
    room = max(0.95 - fixed / LINE_CAPACITY[size], 0.25)
    columns = [
        rf"p{{{room * weight / sum(weights):.2f}\linewidth}}" if weight else "r" if right else "l"
        for weight, right in zip(weights, numeric, strict=True)
    ]
    return size, columns


_ENCODER = UnicodeToLatexEncoder(
    replacement_latex_protection="braces-all", unknown_char_policy="unihex", unknown_char_warning=False
)


def latex_text(text: str) -> str:
    return _ENCODER.unicode_to_latex(" ".join(text.split())).replace("|", r"\textbar{}")
