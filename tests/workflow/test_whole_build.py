"""One default build, on the real data if a mirror is present, and what users then do with it."""

import json
import os
import re
import shutil
import sys

import pandas as pd
import pytest
from playwright.sync_api import sync_playwright

from epi_inequality.exhibits.claims import VERDICTS
from epi_inequality.papers import PAPERS
from tests.latex import compile_tables
from tests.shared import MIRRORS, RELEASED, ROOT, SURFACE, real_file, require_real_data
from tests.workflow.project import Project, edited, rules_in

DATA = {"mirrors": list(map(str, MIRRORS))}
NUMBERED = {
    "life_and_death": (2, 8),
    "detection": (4, 18),
    "kinetic_wealth": (0, 8),
    "siv_growth": (1, 4),
}


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("build") / "whole build").configure(data=DATA)
    project.output = project.command("run", "--cores", "2")
    return project


@pytest.fixture
def copy(built, tmp_path):
    return built.copy_to(tmp_path / "copy")


@pytest.fixture(scope="module")
def scorecard(built):
    return pd.read_csv(built.folder / "results/scorecard.csv", dtype=str, keep_default_na=False)


def report(project):
    return (project.folder / "results/report.html").read_text()


def test_the_build_has_the_expected_values(built):
    assert re.search(r"and \d{4,} values: 0 differences", built.command("verify"))


def test_the_build_is_quiet_gives_no_warning_and_ends_with_the_verdicts_and_the_report(built, scorecard):
    assert len(built.output) < 3000
    assert "Warning" not in built.output
    assert f"{len(scorecard)} claims" in built.output
    assert built.output.endswith(f"The report is {built.folder / 'results/report.html'}\n")


def test_with_its_data_every_numbered_exhibit_is_built_and_a_second_run_does_nothing(built, scorecard):
    require_real_data()
    files = built.contents("results")
    for paper, (tables, figures) in NUMBERED.items():
        assert {
            f"results/{paper}/tables/table_{n + 1}.{kind}" for n in range(tables) for kind in ("csv", "tex", "md")
        } <= files.keys()
        assert {
            f"results/{paper}/figures/figure_{n + 1}.{kind}" for n in range(figures) for kind in ("csv", "pdf", "png")
        } <= files.keys()
    assert "not run" not in set(scorecard["verdict"])
    assert "Nothing to be done" in built.run()


def test_the_released_targets_claims_files_and_columns_are_all_there(built, scorecard):
    listed = set(re.findall(r"^\w+", built.run("--list-target-rules"), re.MULTILINE))
    assert set(SURFACE["targets"]) <= listed
    assert set(SURFACE["claims"]) <= set(scorecard["id"])
    require_real_data()
    for path in json.loads((RELEASED / "manifest.json").read_text())["outputs"]:
        assert (built.folder / path).is_file(), path
    for path, columns in SURFACE["columns"].items():
        assert set(columns) <= set(pd.read_csv(built.folder / path, nrows=0)), path


def test_every_claim_has_a_verdict_and_every_difference_a_reason(scorecard):
    assert list(scorecard) == ["id", "paper", "where", "claim", "published", "computed", "verdict", "reason"]
    assert tuple(scorecard["paper"].unique()) == PAPERS
    assert set(scorecard["verdict"]) <= set(VERDICTS)
    assert all(scorecard.loc[scorecard["verdict"] != "reproduced", "reason"])
    assert all(scorecard.loc[scorecard["verdict"].isin(VERDICTS[:3]), "computed"])


def test_the_manifest_and_the_data_editors_readme_cover_every_output(built):
    manifest = json.loads((built.folder / "results/manifest.json").read_text())
    written = {*built.contents("results"), *built.contents("data/processed")} - {"results/manifest.json"}
    assert manifest["outputs"].keys() == written
    readme = (built.folder / "results/README.md").read_text()
    assert all(f"`{path}`" in readme for path in written if path.endswith((".pdf", ".tex")))


def test_every_latex_table_compiles_and_fits_the_page(built, tmp_path):
    sources = [path.read_text() for path in sorted((built.folder / "results").rglob("*.tex"))]
    assert len(sources) > 10
    assert not re.findall(r"Overfull \\hbox.*|Float too large.*", compile_tables(sources, tmp_path))


def test_deleted_outputs_are_restored_and_one_edited_by_hand_is_kept_but_named(built, copy):
    results = copy.folder / "results"
    edited = results / "siv_growth/tables/table_1.tex"
    edited.write_text(edited.read_text().replace("1", "7"))
    shutil.rmtree(results / "orphans_olg/tables")
    for name in ("report.html", "scorecard.csv"):
        (results / name).unlink()
    assert "edited since its job wrote it, and kept: results/siv_growth/tables/table_1.tex" in copy.run()
    ours, original = copy.contents("results"), built.contents("results")
    assert [path for path in original if ours[path] != original[path]] == ["results/siv_growth/tables/table_1.tex"]
    assert "DIFFERS: results/siv_growth/tables/table_1.tex has changed" in copy.command("verify", status=1)


def test_results_in_an_archive_are_kept_only_as_far_as_they_fit(built, tmp_path):
    arrived = built.zipped_to(tmp_path)
    (tmp_path / "results/siv_growth/tables/table_1.md").write_text("Tampered with")
    assert arrived.pending() == {"tabulate_siv_growth", "report", "describe_package", "write_manifest", "all"}

    require_real_data()
    arrived = built.zipped_to(tmp_path / "again").configure(data=DATA, evidence={"us_states": {"sample": "all"}})
    table = "results/life_and_death/tables/table_2.csv"
    assert rules_in(arrived.run(table)) == {"estimate_us_baseline", "tabulate_us_baseline"}
    assert set(pd.read_csv(arrived.folder / table)["observations"]) == {51}
    # Unpacked over a folder whose records say that it is up to date.
    built.zipped_to(arrived.folder, ["results"])
    assert "tabulate_us_baseline" in arrived.pending(table)


def test_changed_settings_are_named_variants_without_a_solution_explained_and_scenarios_removed(copy):
    harsh = {"orphans_olg": {"adult_shock": 0.14}}
    scenarios = {"my trial": {"model": "orphans_olg", "set": {"adult_shock": 0.1, "horizon": 2}}}
    assert "horizon (2) cuts off" in copy.configure(data=DATA, models=harsh, scenarios=scenarios).run()
    assert report(copy).index("adult_shock = 0.14") < report(copy).index('id="by-paper"')
    assert "horizon (2) cuts off" in report(copy)
    assert "has no solution at these settings" in report(copy)
    rows = pd.read_csv(copy.folder / "results/scorecard.csv").query("paper == 'orphans_olg'")
    assert "reproduced" in set(rows["verdict"])
    assert rows.query("verdict == 'not run'")["reason"].str.contains("has no solution").all()
    output = copy.command("verify", status=1)
    assert "models.orphans_olg.adult_shock is 0.14" in output
    assert set(re.findall(r"^DIFFERS: (\w+)/", output, re.MULTILINE)) == {"orphans_olg", "comparison"}

    assert "results/scenarios/my trial is left from" in copy.configure(data=DATA, models=harsh).run()
    assert "my trial" not in report(copy) + (copy.folder / "results/manifest.json").read_text()


def test_a_sixth_paper_is_one_folder_one_rule_file_and_one_line(copy):
    copy.with_own_source()
    papers = copy.folder / "src/epi_inequality/papers"
    shutil.copytree(ROOT / "tests/example_paper/sir_wages", papers / "sir_wages")
    shutil.copy(ROOT / "tests/example_paper/sir_wages.smk", copy.folder / "workflow/rules")
    with edited(papers / "__init__.py", '"orphans_olg",', '"orphans_olg", "sir_wages",'):
        copy.run()
        assert "sick_pay" in copy.command("params", "sir_wages")
        assert "solve_sensitivity_shard" in copy.pending("sensitivity")
        contract = [ROOT / "tests/test_contract.py", "-k", "sir_wages", "-p", "no:cacheprovider"]
        assert re.search(r"\d+ passed", copy.command(*contract, program=[sys.executable, "-m", "pytest"]))
    rows = pd.read_csv(copy.folder / "results/scorecard.csv").query("paper == 'sir_wages'")
    assert rows["verdict"].tolist() == ["reproduced"] * 2
    assert "The Gini of pay, without and with sick pay." in report(copy)
    assert "sir_wages" in (copy.folder / "results/comparison/solved/measures.csv").read_text()


def test_verify_and_the_report_name_a_changed_input(copy):
    urban = pd.read_csv(real_file("census_urban.csv"))
    urban.assign(POPPCT_URBAN=urban["POPPCT_URBAN"].clip(upper=80)).to_csv(copy.folder / "R&D <b>.csv", index=False)
    copy.configure(data=DATA | {"files": {"census_urban": "R&D <b>.csv"}}).run()
    output = copy.command("verify", status=1)
    assert "input census_urban was R&D <b>.csv (own file)" in output
    assert "life_and_death/tables/table_2.csv: full_sample, urban: estimate is" in output
    assert "census_urban (<code>R&amp;D &lt;b&gt;.csv</code>)" in report(copy)


def test_without_data_the_rest_is_built_and_verify_lists_what_was_not(copy):
    shutil.rmtree(copy.folder / "data")
    assert "Missing" in copy.configure(data={"mirrors": []}).run()
    assert "not run: life_and_death/tables/table_2.csv was not built" in copy.command("verify")
    assert "Not built, for lack of" in report(copy)
    verdicts = pd.read_csv(copy.folder / "results/scorecard.csv").groupby("paper")["verdict"].agg(set)
    assert {paper for paper in PAPERS if "not run" in verdicts[paper]} == {"life_and_death", "detection"}
    assert all("reproduced" in verdicts[paper] for paper in PAPERS)


def test_the_report_shows_a_built_study_and_marks_it_stale_without_rerunning_it(copy):
    study = {"draws": 8, "shards": 1, "models": ["orphans_olg"]}
    copy.configure(data=DATA, sensitivity=study).run("sensitivity")
    copy.run("report")
    assert "How often each conclusion survives" in report(copy)
    assert "Out of date" not in report(copy)
    output = copy.configure(data=DATA, sensitivity=study | {"seed": 1}).run("report")
    assert rules_in(output) == {"report"}
    assert "Out of date" in report(copy)
    copy.run()
    assert "results/sensitivity" not in (copy.folder / "results/manifest.json").read_text()


@pytest.mark.parametrize(("width", "height"), [(1366, 768), (390, 844)], ids=["desktop", "phone"])
def test_the_report_in_a_browser(built, scorecard, width, height):
    browser = os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("google-chrome")
    if not browser:
        pytest.skip("needs Chromium on the PATH, or named by CHROMIUM")
    address, requests, errors = (built.folder / "results/report.html").as_uri(), [], []
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=browser).new_page(viewport={"width": width, "height": height})
        page.on("request", lambda request: requests.append(request.url))
        page.on("console", lambda message: errors.append(message.text))
        page.on("pageerror", lambda error: errors.append(str(error)))
        page.goto(address)

        assert page.evaluate("document.documentElement.scrollWidth") <= width
        for selector in ("#by-paper", "#findings li"):
            box = page.locator(selector).first.bounding_box()
            assert box["y"] + box["height"] <= height
        assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0)")
        links = "[...document.querySelectorAll('a')].map(link => link.getAttribute('href'))"
        assert page.evaluate(f"{links}.filter(href => !document.getElementById(href.slice(1)))") == []
        assert page.locator("figure").count() == page.locator("figure code.command").count() > 50

        shown = page.locator("#claims tbody tr:not([hidden])")
        page.select_option("select[name=paper]", "siv_growth")
        assert shown.count() == len(scorecard.query("paper == 'siv_growth'"))
        page.select_option("select[name=verdict]", "differs")
        assert shown.count() == len(scorecard.query("paper == 'siv_growth' and verdict == 'differs'"))
        page.click("#by-paper a[data-paper=detection][data-verdict=close]")
        assert shown.count() == len(scorecard.query("paper == 'detection' and verdict == 'close'"))
    assert [url for url in requests if not url.startswith("data:")] == [address]
    assert errors == []
