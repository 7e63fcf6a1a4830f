"""A replication of five papers on epidemics and inequality."""

from importlib import import_module
from typing import Any

from epi_inequality.errors import InputError, ResultWarning, SolverError
from epi_inequality.models import solve

__version__ = "0.2.0"
__all__ = ["InputError", "ResultWarning", "SolverError", "solve"]

# Imported on first use, since they bring in pandas and more.
_STUDIES = {
    "compare": "scenarios.compare",
    "sweep": "scenarios.sweep",
    "fit": "fits.fit",
    "load": "regressions.load",
    "regress": "regressions.regress",
}


def __getattr__(name: str) -> Any:
    if name not in _STUDIES:
        raise AttributeError(f"module 'epi_inequality' has no attribute '{name}'")
    return getattr(import_module(f"epi_inequality.studies.{_STUDIES[name]}"), name)
