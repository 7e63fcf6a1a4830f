"""Exhibits and claims are written for the papers' epidemics. Under other settings one may have nothing to measure.

That must not stop a user's build. At the defaults the same fault is a bug, so there it is left to raise.
"""

import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from epi_inequality.errors import InputError, UnavailableError, warn

CHANGED: ContextVar[bool] = ContextVar("settings_are_changed", default=False)


@contextmanager
def explained() -> Iterator[None]:
    """Under changed settings, turn a fault of arithmetic or look-up into a reason, a warning and a logged traceback."""
    try:
        yield
    except (ArithmeticError, LookupError, TypeError, ValueError) as error:
        if isinstance(error, InputError) or not CHANGED.get():
            raise
        traceback.print_exc()
        warn("Some exhibits or claims could not be computed at these settings. Each says so.")
        raise UnavailableError(
            f"It could not be computed at these settings ({type(error).__name__}: {error})."
        ) from None
