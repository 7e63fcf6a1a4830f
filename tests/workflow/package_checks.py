"""Checks of `deposit` and `export` that need a whole build. Each takes its `Project`, and an empty folder."""

import json
import re
import zipfile

from PIL import Image

from epi_inequality.data import registry
from tests.latex import compile_tables, overflows
from tests.workflow.project import Project


def check_deposit(built, folder):
    built.command("deposit", folder / "deposit.zip")
    with zipfile.ZipFile(folder / "deposit.zip") as archive:
        archive.extractall(folder / "unpacked")
    # It runs its own copy of the code.
    unpacked = Project(folder / "unpacked")
    output = unpacked.command("verify")
    manifest = json.loads((built.folder / "results/manifest.json").read_text())
    for source, copy in manifest["inputs"].items():
        is_open = registry.source(source).redistribute
        for path in (copy["path"], f"data/processed/sources/{source}.csv"):
            assert (unpacked.folder / path).exists() == is_open
            assert (f"withheld: {path} " in output) != is_open
    assert not (unpacked.folder / "results/life_and_death/figures/figure_2.csv").exists()
    private = [str(built.folder), *(mirror for mirror in manifest["settings"]["data"]["mirrors"] if mirror[0] == "/")]
    assert [name for name, text in unpacked.contents("").items() if any(p.encode() in text for p in private)] == []
    # The results that need no data are accepted as they came.
    assert unpacked.pending("siv_growth") == set()
    assert "unfinished" in unpacked.command("deposit", "again.zip", status=2)


def check_export(built, folder):
    built.command("export", "orphans_olg/signs", "--out", folder / "signs.md", "--ours-only")
    assert "| Paper |" in (built.folder / "results/orphans_olg/tables/signs.md").read_text()
    assert "| Paper |" not in (folder / "signs.md").read_text()
    built.command("export", "detection/figure_8", "--out", folder / "whole.png")
    with Image.open(folder / "whole.png") as picture:
        assert (picture.width, round(picture.info["dpi"][0])) == (2100, 300)
    built.command("export", "detection/figure_8", "--out", folder / "ours.svg", "--ours-only")
    drawing = (folder / "ours.svg").read_text()
    assert "With social protection" in drawing
    assert "Printed in the paper" not in drawing


def check_latex(built, folder):
    sources = [path.read_text() for path in sorted((built.folder / "results").rglob("*.tex"))]
    labels = re.findall(r"\\label\{(.*?)\}", "".join(sources))
    assert len(labels) == len(sources) > 10
    assert [label for label in labels if labels.count(label) > 1] == [], "A label is made from the table's title."
    assert overflows(compile_tables(sources, folder)) == []
