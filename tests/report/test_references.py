from epi_inequality.data import registry
from epi_inequality.papers import PAPERS
from epi_inequality.report.references import bibliography
from tests.latex import compile_tables, run_tool


def test_bibtex_sets_every_paper_and_source_without_a_warning(tmp_path):
    (tmp_path / "references.bib").write_text(bibliography())
    (tmp_path / "cited.aux").write_text("\\citation{*}\n\\bibstyle{plain}\n\\bibdata{references}\n")
    assert "Warning" not in run_tool(tmp_path, "bibtex", "cited")
    references = (tmp_path / "cited.bbl").read_text()
    compile_tables([references], tmp_path)
    assert references.count(r"\bibitem") == len(PAPERS) + len(registry.every_source())
    words = " ".join(references.replace("~", " ").split())
    assert "E. Bernardi, L. Pareschi, G. Toscani, and M. Zanella" in words
    assert r"{\em Entropy}, 24(2):216, 2022" in words
    assert "Discussion Paper 16366, CEPR, 2021" in words
