"""For the rules that are made for each of the user's named entries, such as their fits."""

import re
from collections.abc import Iterable
from contextlib import suppress

from epi_inequality.data.copies import user_path
from epi_inequality.files import sha256


def rule_names(names: Iterable[str]) -> dict[str, str]:
    """For each name, one that can end a rule's name, which also names its log.

    >>> rule_names(["my fit", "my-fit"])
    {'my fit': 'my_fit', 'my-fit': 'my_fit_'}
    """
    found: dict[str, str] = {}
    for name in names:
        plain = re.sub(r"\W", "_", name)
        while plain in found.values():
            plain += "_"
        found[name] = plain
    return found


def checksum_of(file: str | None) -> str:
    """Of a user's file, for `rerun_on`. It is empty if there is none to read, which the job then reports."""
    with suppress(OSError):
        return sha256(user_path(file)) if file else ""
    return ""


def as_seen_by_jobs(file: str | None, prefix: str) -> str | None:
    """A user's file stays in the working folder, even where `module` moves the jobs under a prefix."""
    return str(user_path(file).resolve()) if file and prefix else file
