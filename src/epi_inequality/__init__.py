"""A replication of five papers on epidemics and inequality."""

from epi_inequality.errors import InputError, ResultWarning, SolverError
from epi_inequality.models import solve

__version__ = "0.2.0"
__all__ = ["InputError", "ResultWarning", "SolverError", "solve"]
