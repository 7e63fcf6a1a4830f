"""Makes sure that the build in the current folder is whole and up to date."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from epi_inequality import ledger
from epi_inequality.errors import InputError
from epi_inequality.files import sha256
from epi_inequality.pipeline.audit import MANIFEST
from epi_inequality.pipeline.plan import Planned, plan
from epi_inequality.report.built_with import changed_since
from epi_inequality.report.verify import read_manifest

MOST_NAMED = 4
BUILD_AGAIN = "Run `make` or `epi-inequality run` to the end, and deposit again."


class Finished(NamedTuple):
    manifest: dict[str, Any]
    jobs: list[Planned]


def finished_build(overrides: Mapping[str, Any]) -> Finished:
    """`overrides` are the settings that the build was given beside config/config.yaml."""
    if not Path(MANIFEST).is_file():
        raise InputError(f"the build is unfinished: there is no {MANIFEST} in this folder. {BUILD_AGAIN}")
    manifest = read_manifest(Path("results"))
    if changed := changed_since(manifest, overrides):
        raise InputError(
            f"the build is stale: it had other settings for {changed}. "
            f"If it was run with --configfile, give the same file here. Otherwise: {BUILD_AGAIN}"
        )
    outputs = manifest["outputs"]
    inputs = {copy["path"]: copy["sha256"] for copy in manifest["inputs"].values()}
    _refuse("unfinished", "these files are gone", [path for path in outputs | inputs if not Path(path).is_file()])
    _refuse("stale", "these inputs have changed", [path for path in inputs if sha256(Path(path)) != inputs[path]])
    changed_outputs = [path for path in outputs if sha256(Path(path)) != outputs[path]]
    cure = f"`epi-inequality run --force FILE` restores one that was edited by hand. {BUILD_AGAIN}"
    _refuse("stale", "these files have changed since the manifest was written", changed_outputs, cure)

    mirrors = manifest["settings"]["data"]["mirrors"]
    jobs = plan(settings={**overrides, "data": {**(overrides.get("data") or {}), "mirrors": mirrors}})
    # The manifest holds this machine's own settings, such as `offline`, so it is judged by what it lists.
    others = [job for job in jobs if MANIFEST not in job.writes]
    stale = [job.rule for job in others if not job.fits]
    _refuse("stale", "the code, libraries or inputs of these rules have changed", stale)
    recipes = manifest.get("recipes", {})
    later = [path for job in others for path in job.writes if recipes.get(path) != ledger.as_written(path).recipe]
    _refuse("unfinished", "these files were built after the manifest", later)
    return Finished(manifest, jobs)


def _refuse(state: str, fault: str, names: list[str], cure: str = BUILD_AGAIN) -> None:
    if unique := list(dict.fromkeys(names)):
        more = f" and {len(unique) - MOST_NAMED} more" if len(unique) > MOST_NAMED else ""
        raise InputError(f"the build is {state}: {fault}: {', '.join(unique[:MOST_NAMED])}{more}. {cure}")
