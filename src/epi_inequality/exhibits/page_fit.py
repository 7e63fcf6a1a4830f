"""Cuts a table into parts that each fit a page of LaTeX's 12 pt article, the narrowest that users are likely to have.

It wraps the text and takes smaller type, step by step, and only then divides the columns. Long tables go on to further
pages. Lengths are in points, and are estimated from the widths of Computer Modern's letters.
"""

import re
from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from epi_inequality.exhibits.printed import Printed
from epi_inequality.exhibits.published_marks import HEADER


class Type(NamedTuple):
    command: str
    size: float
    leading: float


class Attempt(NamedTuple):
    """A type, and the widths in ems to which text, headers and numbers may be wrapped."""

    type: Type
    text: float
    header: float
    numbers: float


# The smallest letters are wide for their 8 points.
SMALL, FOOTNOTE, SCRIPT = Type(r"\small", 10.95, 13.6), Type(r"\footnotesize", 10, 12), Type(r"\scriptsize", 8.5, 9.5)
TIGHT = Attempt(FOOTNOTE, 7, 0, 13)
# In order of preference. The fourth puts a standard error under its estimate.
ATTEMPTS = (
    Attempt(SMALL, 13, 4.5, 13),
    Attempt(FOOTNOTE, 13, 4.5, 13),
    TIGHT,
    Attempt(FOOTNOTE, 9, 0, 0),
    Attempt(SCRIPT, 9, 0, 13),
    Attempt(SCRIPT, 7, 0, 0),
)
# An attempt that needs more lines than this for each row is passed over for a better one.
LINES_PER_ROW = 2.4
CAPTION = Type("", 11.75, 14.5)
# The page is 390 by 548. The rest allows for error, and for the rules and the space around them.
WIDTH, HEIGHT = 386, 495
GAP = 8
# A longer word may be broken anywhere, and a cell with more lines goes on in the next row.
LONGEST_WORD, MOST_LINES = 24, 24
# A page ends early rather than just after a row such as "B. The panel".
SECTION = re.compile(r"(Panel )?[A-Z][.:] ")
WORD = re.compile("[A-Za-z]{3}")
# In ems. Any other letter counts as 0.8.
LETTERS = {
    letter: width
    for width, letters in {
        0.28: "il.,:;'![]|’",
        0.34: " \xa0fj-",
        0.39: "rstI()",
        0.45: "cez²",
        0.5: '0123456789ago*/$?"–',
        0.53: "kqvxyJ",
        0.56: "bdhnpuS",
        0.69: "EFLPZ",
        0.75: "wABCDHNRTUVXY",
        0.84: "m%#",
        1.03: "MW—…",
    }.items()
    for letter in letters
}


class Part(NamedTuple):
    """What goes on one page. `widths` is that of each column that wraps, as a share of the line, or else None."""

    table: Printed
    type: Type
    widths: list[float | None]


def parts(table: Printed) -> list[Part]:
    """The last has the note."""
    found = []
    panels = list(_panels(table))
    for place, (panel, type_, widths) in enumerate(panels, start=1):
        is_wrapped = [width < natural for width, natural in zip(widths, _cell_widths(panel), strict=True)]
        header = [_lines(name, width) for name, width in zip(panel.header, widths, strict=True)]
        shares = [width * type_.size / 390 if wraps else None for width, wraps in zip(widths, is_wrapped, strict=True)]
        panel = panel._replace(header=["\n".join(lines) for lines in header], caption="")
        title = CAPTION.leading * len(_lines(f"Table 00: {table.title}", WIDTH / CAPTION.size))
        room = int((HEIGHT - title) / type_.leading) - max(map(len, header))
        note = len(_lines(table.caption, WIDTH / type_.size)) if place == len(panels) else 0
        found += [Part(panel._replace(rows=rows), type_, shares) for rows in _pages(panel, widths, room, note)]
    found[-1] = found[-1]._replace(table=found[-1].table._replace(caption=table.caption))
    return found


def words(text: str) -> list[str]:
    """A no-break space does not part them."""
    return re.findall(r"[\S\xa0]+", text)


def pieces(word: str) -> list[str]:
    """The places where a word may be broken lie between these."""
    return [word] if len(word) <= LONGEST_WORD else [word[start : start + 6] for start in range(0, len(word), 6)]


@cache
def _width(text: str) -> float:
    return sum(LETTERS.get(letter, 0.8) for letter in text)


def _longest_word(text: str) -> float:
    return max((_width(piece) for word in words(text) for piece in pieces(word)), default=0)


def _lines(text: str, width: float) -> list[str]:
    lines = []
    for paragraph in text.split("\n"):
        lines.append("")
        for word in words(paragraph):
            for place, piece in enumerate(pieces(word)):
                longer = f"{lines[-1]}{' ' if lines[-1] and not place else ''}{piece}"
                if lines[-1] and _width(longer) > width + 1e-9:
                    lines.append(piece)
                else:
                    lines[-1] = longer
    return lines


def _cell_widths(table: Printed) -> list[float]:
    return [max((_width(row[place]) for row in table.rows), default=0) for place in range(len(table.header))]


def _fitted(table: Printed, attempt: Attempt) -> list[float] | None:
    """Each column's width in ems; None if they cannot fit."""
    least, most = [], []
    for place, (name, cells) in enumerate(zip(table.header, _cell_widths(table), strict=True)):
        header = max(map(_width, name.split("\n")))
        texts = [row[place] for row in table.rows]
        numbers = {text for text in texts if table.numeric[place] and not WORD.search(text)}
        needs = [min(_width(text), attempt.numbers if text in numbers else attempt.text) for text in texts]
        least.append(max(min(header, attempt.header), *needs, *map(_longest_word, [name, *texts])))
        # With no room to spare, a column's numbers all wrap alike.
        most.append(least[-1] if numbers == set(texts) and not attempt.numbers else max(cells, header))
    spare = (WIDTH - GAP * (len(least) - 1)) / attempt.type.size - sum(least)
    if spare < 0:
        return None
    # Those that need least to stay on one line are served first.
    widths, wanting = least.copy(), sorted(range(len(least)), key=lambda place: most[place] - least[place])
    for served, place in enumerate(wanting):
        weights = [max(most[other] - least[other], 1e-9) ** 0.5 for other in wanting[served:]]
        wanted = most[place] - least[place]
        is_cheap = wanted <= min(spare, 2)
        widths[place] = most[place] if is_cheap else min(most[place], least[place] + spare * weights[0] / sum(weights))
        spare -= widths[place] - least[place]
    return widths


def _panels(table: Printed) -> Iterator[tuple[Printed, Type, list[float]]]:
    heights: list[tuple[float, int, Type, list[float]]] = []
    for attempt in ATTEMPTS:
        if widths := _fitted(table, attempt):
            lines = sum(height for row in table.rows for _, height in _measured(row, widths, MOST_LINES))
            heights.append((max(lines, LINES_PER_ROW * len(table.rows)), len(heights), attempt.type, widths))
            if lines <= LINES_PER_ROW * len(table.rows):
                break
    if heights:
        yield table, *min(heights)[2:]
        return
    # Each panel repeats the labels, and keeps a paper's column beside ours. Both give way if nothing else fits.
    leading = next((place for place, numeric in enumerate(table.numeric) if numeric), 1)
    for labels, paired in ((leading, True), (1, True), (1, False)):
        groups: list[list[int]] = []
        for place in range(labels, len(table.header)):
            if not (groups and paired and HEADER.fullmatch(table.header[place])):
                groups.append([])
            groups[-1].append(place)
        for count in range(2, len(groups) + 1):
            cuts = [-(-len(groups) * panel // count) for panel in range(count + 1)]
            shares = ([place for group in groups[start:end] for place in group] for start, end in pairwise(cuts))
            panels = [table.with_columns([*range(labels), *share]) for share in shares]
            fits = [_fitted(panel, TIGHT) for panel in panels]
            if all(fits):
                yield from ((panel, FOOTNOTE, widths) for panel, widths in zip(panels, fits, strict=True) if widths)
                return
    yield table, SCRIPT, [(WIDTH / len(table.header) - GAP) / SCRIPT.size] * len(table.header)


def _pages(table: Printed, widths: list[float], room: int, note: int) -> Iterator[list[list[str]]]:
    """The rows of each page, which has `room` lines. They are about equally full; the last has the `note`."""
    room = max(room, note + 4)
    largest = min(room // 2, room - note)
    blocks: list[list[tuple[list[str], int]]] = []
    for entry in table.entries():
        rows = [piece for row in entry for piece in _measured(row, widths, min(room - note, MOST_LINES))]
        blocks += [rows] if sum(height for _, height in rows) <= largest else [[row] for row in rows]
    total = note + sum(height for block in blocks for _, height in block)
    even = total / max(1, -(-total // room))
    page: list[list[str]] = []
    used = 0
    for block in blocks:
        height = sum(height for _, height in block) + (note if block is blocks[-1] else 0)
        is_full = (
            block is not blocks[-1] and total > room and used >= (0.7 * even if SECTION.match(block[0][0][0]) else even)
        )
        if page and (is_full or used + height > room):
            yield page
            page, used, total = [], 0, total - used
        page, used = page + [row for row, _ in block], used + height
    yield page


def _measured(row: list[str], widths: list[float], most: int) -> Iterator[tuple[list[str], int]]:
    """The row and its number of lines, in several rows if it has more than `most`."""
    cells = [_lines(" ".join(words(cell)), width) for cell, width in zip(row, widths, strict=True)]
    height = max(map(len, cells))
    for start in range(0, height, most):
        piece = row if height <= most else [" ".join(lines[start : start + most]) for lines in cells]
        yield piece, min(most, height - start)
