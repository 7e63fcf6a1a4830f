"""Tables in LaTeX. They need only the booktabs package, so one that outgrows a page goes on in further floats."""

import hashlib
import re
import unicodedata
from functools import cache

from pylatexenc.latexencode import UnicodeToLatexEncoder

from epi_inequality.exhibits.page_fit import GAP, Part, parts, pieces, words
from epi_inequality.exhibits.printed import Printed

# LaTeX can keep only so many waiting for a page.
MOST_FLOATS = 12
_ENCODER = UnicodeToLatexEncoder(
    replacement_latex_protection="braces-all", unknown_char_policy="unihex", unknown_char_warning=False
)


def latex_table(table: Printed) -> str:
    title = latex_text(re.sub(r"^Table [0-9]+[.] ", "", table.title))
    first = rf"\caption{{{title}}}\label{{{label(table.title)}}}\smallskip"
    later = r"\tablename~\thetable{} (continued)\par\smallskip"
    rows = [
        [_number(cell) if is_number else cell for cell, is_number in zip(row, table.numeric, strict=True)]
        for row in table.rows
    ]
    floats = [_float(part, later if place else first) for place, part in enumerate(parts(table._replace(rows=rows)))]
    batches = (floats[start : start + MOST_FLOATS] for start in range(0, len(floats), MOST_FLOATS))
    return "\\clearpage\n".join(map("\n".join, batches))


def label(title: str) -> str:
    """For \\ref.

    >>> label("Table 2. Baseline regressions for US states")
    'tab:baseline-regressions-for-us-states'
    """
    letters = unicodedata.normalize("NFKD", re.sub(r"^Table [0-9]+[.] ", "", title).lower())
    plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    names = re.findall("[a-z0-9]+", plain)
    # Titles in another script would otherwise share a label.
    if any(letter.isalpha() and not letter.isascii() for letter in plain):
        names.append(hashlib.sha256(title.encode()).hexdigest()[:6])
    return f"tab:{'-'.join(names)}"


def latex_text(text: str) -> str:
    return " ".join(map(_word, words(text)))


def _number(cell: str) -> str:
    """With a true minus, and an interval in one piece. Both change its width, so this comes before the fitting."""
    signed = re.sub(r"(?<![^\s(\[])-(?=\d)", "−", cell)
    return re.sub(r"(?<=\d,) (?=[−\d.]+\])", "\xa0", signed)


@cache
def _word(word: str) -> str:
    return r"\allowbreak{}".join(map(_escaped, pieces(word)))


def _escaped(text: str) -> str:
    # TeX would join two hyphens into a dash, and !` into a Spanish mark.
    return re.sub(r"(?<=-)(?=-)|(?<=[!?])(?=`)", "{}", _ENCODER.unicode_to_latex(text).replace("|", r"\textbar{}"))


def _float(part: Part, heading: str) -> str:
    table = part.table
    sides = ["r" if is_number else "l" for is_number in table.numeric]
    columns = [
        side if width is None else rf"p{{{width + 0.001:.3f}\linewidth}}"
        for side, width in zip(sides, part.widths, strict=True)
    ]
    ragged = {"l": r"\raggedright ", "r": r"\raggedleft "}
    starts = ["" if width is None else ragged[side] for side, width in zip(sides, part.widths, strict=True)]

    def line(cells: list[str]) -> str:
        # The empty group keeps a leading [ or * from being read as an option of the \\ above.
        text = " & ".join(start + cell for start, cell in zip(starts, cells, strict=True))
        return "{}" + text + (r" \tabularnewline" if starts[-1] else r" \\")

    def stacked(text: str, side: str) -> str:
        lines = r"\\{}".join(map(latex_text, text.split("\n")))
        return rf"\begin{{tabular}}[b]{{@{{}}{side}@{{}}}}{lines}\end{{tabular}}" if "\n" in text else lines

    lines = [
        r"\begin{table}[!htbp]",
        rf"\centering{part.type.command}\setlength{{\tabcolsep}}{{{GAP // 2}pt}}",
        heading,
        rf"\begin{{tabular}}{{@{{}}{''.join(columns)}@{{}}}}",
        r"\toprule",
        line(list(map(stacked, table.header, sides))),
        r"\midrule",
        *(line(list(map(latex_text, row))) for row in table.rows),
        r"\bottomrule",
        r"\end{tabular}",
        *(
            [rf"\par\smallskip\parbox{{\linewidth}}{{\raggedright {latex_text(table.caption)}}}"]
            if table.caption
            else []
        ),
        r"\end{table}",
    ]
    return "\n".join(lines) + "\n"
