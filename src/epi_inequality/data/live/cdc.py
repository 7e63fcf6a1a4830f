"""Deaths by state from the CDC's Socrata service: the daily table, or else its weekly successor."""

from dataclasses import replace
from typing import Any

from epi_inequality.data.http import DownloadError, StatusError, Web
from epi_inequality.data.live.replies import CDC_TOKEN, MOST_BYTES, Reply, json_bytes, parse_json, quoted, secret

DAILY, WEEKLY = "9mfq-cb36", "pwn4-m3yp"
PAGE_ROWS = 50_000
# A table that was made private answers 403. So does a bad token, but then the weekly table refuses too.
GONE = (403, 404, 410)


def fetch(source_id: str, base: str, web: Web) -> Reply:
    try:
        return _table(DAILY, source_id, base, web)
    except StatusError as error:
        if error.status not in GONE:
            raise
    note = (
        f"The CDC's daily table is gone, so its weekly successor ({WEEKLY}) stands in, and each cut-off day moves "
        "back to the last Wednesday on or before it."
    )
    return replace(_table(WEEKLY, source_id, base, web), note=note)


def _table(table: str, label: str, base: str, web: Web) -> Reply:
    address = f"{base}/resource/{table}.json?$order=:id&$limit={PAGE_ROWS}"
    headers = {"X-App-Token": token} if (token := secret(CDC_TOKEN)) else {}
    rows: list[Any] = []
    room, previous = MOST_BYTES, b""
    # Only an empty page ends the table: a server that caps its pages gives no sign of it.
    while True:
        # A redirect would carry the token to whichever host it names.
        body = web.get(f"{address}&$offset={len(rows)}", label, room, headers, redirects=not token)
        if not (page := _rows(body)):
            break
        if body == previous:
            raise DownloadError(f"table {table} repeats the same page at every offset")
        rows += page
        room, previous = room - len(body), body
    if not rows:
        raise DownloadError(f"table {table} has no rows")
    return Reply(json_bytes(rows), ".json", address)


def _rows(body: bytes) -> list[Any]:
    page = parse_json(body)
    if not isinstance(page, list):
        raise DownloadError(f"the reply is an error, not rows: {quoted(body)}")
    return page
