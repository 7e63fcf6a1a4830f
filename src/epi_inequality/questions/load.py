"""`epi_inequality.load`. The workflow decides what is stale, so that is not decided twice."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pandas as pd

from epi_inequality import ledger, settings
from epi_inequality.data import registry
from epi_inequality.data.copies import RAW, user_path
from epi_inequality.errors import InputError, unknown_name, warn
from epi_inequality.formats import read_csv
from epi_inequality.pipeline.launch import RUN, workflow_folder
from epi_inequality.pipeline.supply import ONLY_NEEDED

PROGRESS = re.compile(r"Jobs to run: .*|\d+ of \d+ jobs done\.|.*: \d+%")
WARNING = re.compile(r"^Warning, (.*)", re.MULTILINE)

# For each table that this process has had checked: all that it rested on then, and its warnings.
_checked: dict[Path, tuple[object, list[str]]] = {}


def load(name: str) -> pd.DataFrame:
    """A source's tidy table or an analysis table, fetched and built if need be.

    It runs the workflow in the working folder for this table alone, under config/config.yaml if there is one. So the
    table is the one that a build there would use, and is made again if the settings, a file or the code have changed.
    It is kept in data/processed/. The first call for a table takes a few seconds.

    Args:
        name: an analysis table, such as us_states, counties, country_years or country_quarters, or the id of a
            source, such as wdi_gini. docs/regressions.md gives the units of the former, and docs/data.md the latter.

    Returns:
        The table. Places are in `state`, `fips` (text) or `iso3`, and periods in `date`, `year` or `quarter`.

    Raises:
        InputError: for an unknown name, bad settings, or an input file that is faulty or cannot be had.

    Warns:
        ResultWarning: for each doubt that reading the files raised.

    >>> load("us_state")
    Traceback (most recent call last):
    epi_inequality.errors.InputError: unknown table 'us_state'. Did you mean 'us_states'?
    """
    paths = _paths()
    if name not in paths:
        raise unknown_name("table", name, paths)
    path, state = Path(paths[name]), _state()
    if state is None or _checked.get(path.resolve(), (None,))[0] != (state, ledger.stamp_of(path)):
        warnings = _build(name, path)
        _checked[path.resolve()] = ((_state(), ledger.stamp_of(path)), warnings)
    for sentence in _checked[path.resolve()][1]:
        warn(sentence)
    return read_csv(path)


def current_settings() -> settings.Settings:
    """Those of a build in the working folder."""
    return settings.load(settings.CONFIG, {})


def _paths() -> dict[str, str]:
    rules = "".join(file.read_text(encoding="utf-8") for file in sorted(workflow_folder().glob("workflow/rules/*.smk")))
    analysis = {name: path for path, name in re.findall(r'"(data/processed/(\w+)\.csv)"', rules)}
    return analysis | {source: f"data/processed/sources/{source}.csv" for source in registry.every_source()}


def _state() -> object:
    """The settings, and the size and date of every file that a table can rest on. None if time alone can outdate it."""
    current = current_settings()
    if current.data.vintage != "pinned":
        return None
    package = Path(__file__).parents[1]
    files = [*RAW.glob("*"), *map(user_path, current.data.files.values()), *package.rglob("*.py")]
    return current.data, current.evidence, {file: ledger.stamp_of(file) for file in files}


def _build(name: str, path: Path) -> list[str]:
    """Returns the warnings. Snakemake needs a process of its own, since it takes over signals and logging."""
    lines = []
    with subprocess.Popen(
        [*RUN, path.as_posix()],
        env=os.environ | {ONLY_NEEDED: "1", "PYTHONIOENCODING": "utf-8"},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    ) as process:
        for line in process.stdout or ():
            if PROGRESS.fullmatch(line.strip()):
                print(f"Building {name}. {line.strip()}", file=sys.stderr)
            else:
                lines.append(line)
    if process.returncode:
        raise InputError(f"{name} could not be built. {''.join(lines).strip()}")
    return WARNING.findall("".join(lines))
