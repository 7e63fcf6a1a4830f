"""Holds the words of a page to figures that a test has worked out."""

import re

from tools import docs


def written(page):
    """What we wrote of a page, without its generated blocks."""
    return docs.BLOCK.sub("", page.read_text(encoding="utf-8"))


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", written(page), re.DOTALL | re.MULTILINE)


def assert_says(name, *phrases):
    """Line breaks and the kind of minus sign do not matter."""
    text = " ".join(written(docs.ROOT / "docs" / name).replace("−", "-").split())
    lacking = [phrase for phrase in phrases if not re.search(rf"(?<![\d.]){re.escape(phrase)}(?!\.?\d)", text)]
    assert not lacking, f"docs/{name} should say: {lacking}"
