"""Runs the Python in docs/tutorial.md. `--write` stores what it prints and draws, and the page as a notebook.

Without that it only checks that the page shows what the code prints. It works in the current folder, and needs only the
installed package.
"""

import ast
import contextlib
import io
import json
import re
import sys
import warnings
from pathlib import Path
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from epi_inequality.report.expected import say_the_same

PAGE = Path(__file__).parents[1] / "docs/tutorial.md"
# On another processor, the search of a fit may stop a step sooner.
FIT_TOLERANCE = 0.02
# Code, then what it prints, then what it draws.
CELL = re.compile(
    r"```python\n(?P<code>.*?)\n```\n(?:\n```text\n(?P<printed>.*?)\n```\n)?(?P<picture>\n!\[[^\n]*\]\((?P<file>\S+)\)\n)?",
    re.DOTALL,
)


def run_cell(code: str, names: dict[str, Any]) -> tuple[str, Figure | None]:
    """What a notebook would show: all that is printed or warned of, and the value of a last expression."""
    *statements, last = ast.parse(code).body
    shows = isinstance(last, ast.Expr)
    with contextlib.redirect_stdout(io.StringIO()) as printed, warnings.catch_warnings(record=True) as raised:
        exec(compile(ast.Module(statements if shows else [*statements, last], []), PAGE, "exec"), names)
        value = eval(compile(ast.Expression(last.value), PAGE, "eval"), names) if shows else None
        if value is not None and not isinstance(value, Figure):
            print(repr(value))
        for warning in (each for each in raised if str(each.message) not in printed.getvalue()):
            print(f"{warning.category.__name__}: {warning.message}")
    text = "\n".join(line.rstrip() for line in printed.getvalue().rstrip().splitlines())
    return text, value if isinstance(value, Figure) else None


def notebook(page: str) -> str:
    cells, start = [], 0
    for match in [*CELL.finditer(page), None]:
        if words := page[start : match.start() if match else None].strip():
            cells.append({"cell_type": "markdown", "metadata": {}, "source": words.splitlines(keepends=True)})
        if match:
            code = match["code"].splitlines(keepends=True)
            cells.append({"cell_type": "code", "metadata": {}, "execution_count": None, "outputs": [], "source": code})
            start = match.end()
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    document = {"cells": cells, "metadata": {"kernelspec": kernel}, "nbformat": 4, "nbformat_minor": 4}
    return json.dumps(document, indent=1, ensure_ascii=False) + "\n"


def run(write: bool = False) -> int:
    """Returns the number of cells."""
    names: dict[str, Any] = {}
    pd.set_option("display.width", 120, "display.max_columns", 20)

    def refreshed(cell: re.Match[str]) -> str:
        printed, figure = run_cell(cell["code"], names)
        if (figure is None) != (cell["file"] is None):
            sys.exit(f"A cell has a picture below it if, and only if, it ends with a figure:\n{cell['code']}")
        if write and figure:
            figure.savefig(PAGE.parent / cell["file"], dpi=120, metadata={"Software": None})
        ours, on_the_page = (" ".join(text.split()) for text in (printed, cell["printed"] or ""))
        if not write and not say_the_same(ours, on_the_page, FIT_TOLERANCE):
            sys.exit(f"Run `make tutorial`. This now prints what follows it:\n{cell['code']}\n\n{printed}")
        shown = f"\n```text\n{printed}\n```\n" if printed else ""
        return f"```python\n{cell['code']}\n```\n{shown}{cell['picture'] or ''}"

    page, cells = CELL.subn(refreshed, PAGE.read_text(encoding="utf-8"))
    if write:
        PAGE.write_text(page, encoding="utf-8")
        PAGE.with_suffix(".ipynb").write_text(notebook(page), encoding="utf-8")
    return cells


if __name__ == "__main__":
    print(f"Ran the tutorial's {run(write='--write' in sys.argv)} cells.")
