"""What the clients share: a reply, keys from the environment, and telling data from an error sent as data."""

import json
import os
import re
from dataclasses import dataclass
from typing import Any
from urllib.parse import quote_plus

from epi_inequality.data.http import DownloadError

# For all the pages of one source together. The largest, the CDC's daily table, has some 60,000 rows.
MOST_BYTES = 100_000_000
CENSUS_KEY, CDC_TOKEN = "CENSUS_API_KEY", "SOCRATA_APP_TOKEN"


@dataclass(frozen=True)
class Reply:
    """All of one source, in a layout that its reader takes. `address` holds no key."""

    content: bytes
    suffix: str
    address: str
    note: str = ""


def secret(variable: str) -> str:
    value = os.environ.get(variable, "").strip()
    if not re.fullmatch(r"[!-~]*", value):
        raise DownloadError(f"{variable} holds spaces or other characters that no key has; set it to the key alone")
    return value


def without_secrets(text: str) -> str:
    for variable in (CENSUS_KEY, CDC_TOKEN):
        if value := os.environ.get(variable, "").strip():
            text = text.replace(value, f"<{variable}>").replace(quote_plus(value), f"<{variable}>")
    return text


def is_markup(body: bytes) -> bool:
    return body.removeprefix(b"\xef\xbb\xbf").lstrip().startswith(b"<")


def quoted(words: object) -> str:
    """A server's words, fit for a message: one short line, with no key and no control characters."""
    text = without_secrets(words.decode(errors="replace") if isinstance(words, bytes) else str(words))
    line = " ".join("".join(letter if letter.isprintable() else " " for letter in text).split())
    return f'"{line[:200]}…"' if len(line) > 200 else f'"{line}"'


def explanation(body: bytes) -> str:
    """What to add to a message about an error status: the server's reason, if it gave one in plain text or JSON."""
    return f": {quoted(body)}" if body.strip() and not is_markup(body) else ""


def require_data(body: bytes) -> None:
    if not body.strip():
        raise DownloadError("the reply is empty")
    if is_markup(body):
        raise DownloadError("the reply is a web page (HTML or XML), not data")


def parse_json(body: bytes) -> Any:
    require_data(body)
    try:
        return json.loads(body)
    except (ValueError, RecursionError):
        raise DownloadError(f"the reply is cut off or is not JSON: {quoted(body)}") from None


def require_csv(body: bytes, columns: tuple[str, ...]) -> None:
    """Raise unless the body is a table with these columns, some rows, and a whole last row."""
    require_data(body)
    header, _, rows = body.strip().partition(b"\n")
    names = header.decode("utf-8-sig", errors="replace").strip().replace('"', "").split(",")
    if lacking := [column for column in columns if column not in names]:
        raise DownloadError(f"the reply has no column {', '.join(lacking)}; it starts {quoted(header)}")
    if not rows:
        raise DownloadError("the reply has no rows")
    # A server that states no length can be cut off without any sign from HTTP.
    if rows.rpartition(b"\n")[2].count(b",") < len(names) - 1:
        raise DownloadError("the reply is cut off in the middle of a row")


def json_bytes(value: Any) -> bytes:
    return json.dumps(value, separators=(",", ":")).encode()
