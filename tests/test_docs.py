import doctest
import re
from importlib import import_module

import pytest

from tools import docs, tutorial

SOURCE = docs.ROOT / "src"
PAGES = pytest.mark.parametrize("page", docs.pages(), ids=lambda page: page.name)


@PAGES
def test_generated_tables_are_current(page):
    text = page.read_text(encoding="utf-8")
    assert docs.filled(text) == text, "run `make docs`"


@PAGES
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!http)([\w./-]*)(?:#([\w-]+))?\)", page.read_text(encoding="utf-8")):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        headings = re.findall(r"^#+ (.*)", linked.read_text(encoding="utf-8"), re.MULTILINE) if anchor else []
        assert not anchor or anchor in [re.sub(r"[^\w -]", "", text).lower().replace(" ", "-") for text in headings]


@pytest.mark.parametrize(
    "path", [path for path in sorted(SOURCE.rglob("*.py")) if b">>> " in path.read_bytes()], ids=lambda path: path.name
)
def test_the_examples_in_docstrings_are_true(path):
    module = import_module(".".join(path.relative_to(SOURCE).with_suffix("").parts))
    outcome = doctest.testmod(module)
    assert (outcome.failed, outcome.attempted > 0) == (0, True)


def test_the_notebook_is_the_tutorial():
    page = tutorial.PAGE.read_text(encoding="utf-8")
    assert tutorial.PAGE.with_suffix(".ipynb").read_text(encoding="utf-8") == tutorial.notebook(page), (
        "run `make tutorial`"
    )
