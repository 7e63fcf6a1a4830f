"""Markdown for the generated parts of the docs."""

import re
from collections.abc import Iterable


def table(header: Iterable[str], rows: Iterable[Iterable[object]]) -> str:
    """A dollar sign is escaped too, or GitHub would take two of them for mathematics."""
    lines = [list(header), ["---" for _ in header], *rows]
    return "".join(
        "| " + " | ".join(re.sub(r"[|$]", r"\\\g<0>", str(cell)) for cell in line) + " |\n" for line in lines
    )
