"""A replication of five papers on epidemics and inequality."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from epi_inequality.errors import InputError, ResultWarning, SolverError
from epi_inequality.models import solve

if TYPE_CHECKING:
    from epi_inequality.questions.fit import fit
    from epi_inequality.questions.load import load
    from epi_inequality.questions.regress import regress
    from epi_inequality.studies.scenarios.compare import compare
    from epi_inequality.studies.scenarios.sweep import sweep

__version__ = "0.2.0"
__all__ = ["InputError", "ResultWarning", "SolverError", "compare", "fit", "load", "regress", "solve", "sweep"]

# Imported on first use, since they bring in pandas and more.
_LAZY = {
    "compare": "studies.scenarios.compare",
    "sweep": "studies.scenarios.sweep",
    "fit": "questions.fit",
    "load": "questions.load",
    "regress": "questions.regress",
}


def __getattr__(name: str) -> Any:
    if name not in _LAZY:
        raise AttributeError(f"module 'epi_inequality' has no attribute '{name}'")
    return getattr(import_module(f"epi_inequality.{_LAZY[name]}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *_LAZY})
