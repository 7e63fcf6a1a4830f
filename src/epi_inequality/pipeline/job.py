"""One job, as it travels from Snakemake to the process that does it."""

from typing import Any, NamedTuple

# A job's log ends with its message after this, if it failed.
FAILED = "Error: "


class Job(NamedTuple):
    """Inputs and outputs are from `folder`. `uses` lists the modules that `call` imports by name."""

    call: str
    uses: list[str]
    settings: dict[str, Any]
    wildcards: dict[str, str]
    inputs: dict[str, str | list[str]]
    outputs: dict[str, str | list[str]]
    recipe: str
    settings_are_changed: bool
    folder: str
    log: str
    benchmark: str
