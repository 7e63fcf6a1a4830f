"""Retrieval and `vintage: latest` in the real workflow, with every address on loopback."""

import json
import subprocess
import sys
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pandas as pd
import pytest

from epi_inequality.data import registry
from epi_inequality.data.live.services import SERVICES
from tests.data.live import pinned_numbers
from tests.data.live.publishers import KEY
from tests.loopback import endpoints, reply
from tests.shared import REFERENCE, ROOT, real_file

TIDY = Path("data/processed/sources/acs_gini.csv")


def build(url, targets, **data):
    Path("config").mkdir(exist_ok=True)
    data = {"vintage": "latest", "mirrors": [], "endpoints": endpoints(url)} | data
    Path("config/config.yaml").write_text(json.dumps({"data": data}))
    command = [sys.executable, "-m", "snakemake", "--snakefile", ROOT / "Snakefile", *targets, "--cores", "2"]
    return subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False)


def test_only_new_bytes_rerun_a_job_and_a_failed_refresh_harms_nothing(live):
    # Other services are left out by naming files for their sources, which this target does not read.
    others = {source: "unread" for name in SERVICES.keys() - {"census"} for source in SERVICES[name].sources}

    def run(status=0, **data):
        live.server.requests.clear()
        done = build(live.server.url, [TIDY], files=others, **data)
        assert done.returncode == status, done.stdout
        assert "Traceback" not in done.stdout
        return " ".join(done.stdout.split()), sum("acs1" in route for route in live.server.routes)

    live.refresh("census")
    assert run()[1] == 0
    built = TIDY.stat().st_mtime_ns

    log, requests = run(refresh_hours=0)
    assert (requests, TIDY.stat().st_mtime_ns) == (2, built)
    assert "acs_gini from the Census Bureau: no change" in log

    stored = live.stored()
    live.publishers.survey[0]["B19083_001E"] = "0.5"
    live.publishers.faults = {"profile": reply(f"closed to {KEY}".encode(), 400)}
    log, _ = run(status=1, refresh_hours=0)
    assert 'answered 400 Bad Request: "closed to <CENSUS_API_KEY>"' in log
    assert (live.stored(), TIDY.stat().st_mtime_ns) == (stored, built)

    connections = live.server.connections
    assert "Nothing to be done" in run(refresh_hours=0, offline=True)[0]
    assert live.server.connections == connections

    live.publishers.faults = {}
    run(refresh_hours=0)
    assert pd.read_csv(TIDY)["gini"].tolist() == [50, 45]
    assert not [path for path in Path().rglob("*") if path.is_file() and b"made-up" in path.read_bytes()]


def test_a_run_with_nothing_to_do_still_tries_again_and_says_what_is_missing(serve):
    server = serve(reply(b"", 404))
    for has_work in (True, False):
        server.requests.clear()
        done = build(server.url, ["results/life_and_death/claims/evidence.csv"], vintage="pinned")
        assert (done.returncode, "Nothing to be done" not in done.stdout) == (0, has_work), done.stdout
        assert len(server.requests) == 2 * len(registry.sources())
        assert done.stdout.count("Missing (no mirror has it") == 1


def test_the_pinned_numbers_in_live_formats_give_the_pinned_estimates(serve, monkeypatch):
    reference = pd.read_csv(REFERENCE / "regressions.csv")
    publishers, live = pinned_numbers.publishers(), {s for service in SERVICES.values() for s in service.sources}
    # The sources that are refreshed have no pinned copy here, so nothing but the replies can give their numbers.
    for source in registry.sources().values():
        if source.id not in live:
            publishers.faults[unquote(urlsplit(source.url).path)] = reply(real_file(source.file).read_bytes())
    server = serve(publishers)
    monkeypatch.setenv("CENSUS_API_KEY", KEY)

    targets = {table: f"results/{table}.csv" for table in reference["table"].unique()}
    done = build(server.url, targets.values())
    assert done.returncode == 0, done.stdout

    ours = pd.concat(pd.read_csv(path).assign(table=table) for table, path in targets.items())
    both = reference.merge(ours, how="left", on=["table", "column", "term"], suffixes=("", "_ours"))
    assert both["observations_ours"].tolist() == both["observations"].tolist()
    for name in ("estimate", "std_error"):
        assert both[f"{name}_ours"].tolist() == pytest.approx(both[name].tolist(), rel=1e-5)
    assert "household" in pd.read_csv("data/processed/sources/wdi_con_total.csv")
