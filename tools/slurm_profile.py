"""Runs every rule, and writes profiles/slurm/config.yaml from what each took."""

import math
import tempfile
from pathlib import Path

import pandas as pd

from benchmarks.workflow import ROOT, jobs_run, seconds_to_run

# So that the rules for users' scenarios run too.
SETTINGS = "scenarios: {example: {model: kinetic_wealth, sweep: {efficacy: [0.5, 0.6, 0.7, 0.8, 0.9]}}}"
# On a node, each job runs inside two more Snakemake processes.
SNAKEMAKE_MEGABYTES, SNAKEMAKE_MINUTES = 400, 2
MEMORY_MARGIN, TIME_MARGIN = 1.5, 4
HEADER = f"""\
# Written by `python -m tools.slurm_profile`. Each comment gives the peak memory and CPU time of the rule's largest job
# at the default settings. A job asks for {MEMORY_MARGIN} times that memory and {TIME_MARGIN} times that time,
# and room for Snakemake.
executor: slurm
jobs: 100
# A shared file system can be slow to show what a node has written, and a node can fail.
latency-wait: 60
retries: 2
default-resources:
  mem_mb: 1000
  runtime: 10
set-resources:
"""


def profile(jobs: pd.DataFrame) -> str:
    lines = []
    for rule, most in jobs.groupby("rule").max().iterrows():
        memory = 50 * math.ceil((MEMORY_MARGIN * most["megabytes"] + SNAKEMAKE_MEGABYTES) / 50)
        minutes = math.ceil(TIME_MARGIN * most["seconds"] / 60) + SNAKEMAKE_MINUTES
        measured = f"{most['megabytes']:.0f} MB, {most['seconds']:.1f} s"
        lines.append(f"  {rule}: {{mem_mb: {memory}, runtime: {minutes}}}  # {measured}\n")
    return HEADER + "".join(lines)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        (folder / "config").mkdir()
        (folder / "config/config.yaml").write_text(SETTINGS)
        for target in ("all", "sensitivity"):
            print(f"{target}: {seconds_to_run(folder, target):.0f} s", flush=True)
        (ROOT / "profiles/slurm/config.yaml").write_text(profile(jobs_run(folder)))
