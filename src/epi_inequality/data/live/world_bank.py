"""World Development Indicators and the list of countries, from version 2 of the World Bank's API."""

from itertools import count
from typing import Any

from epi_inequality.data.http import DownloadError, Web
from epi_inequality.data.live.replies import MOST_BYTES, Reply, json_bytes, parse_json, quoted
from epi_inequality.data.live.services import WORLD_BANK_INDICATORS

QUERY = "?format=json&per_page=10000"
# The service is known to stall for 40 to 80 s and then answer, so it gets this many times `data.timeout`.
SLOWNESS = 3
NOTES = {
    "wdi_con_total": "Household consumption is the Bank's own series (NE.CON.PRVT.ZS), not total less government.",
    "ilo_employ": "The World Bank's copy of the ILO series (SL.EMP.TOTL.SP.ZS) stands in.",
}


def fetch(source_id: str, base: str, web: Web) -> Reply:
    """All pages as one, in the layout of a reply that has a single page."""
    if source_id == "wdi_countries":
        addresses = [f"{base}/v2/country{QUERY}"]
        rows = _all_pages(addresses[0], source_id, web)
    else:
        addresses = [f"{base}/v2/country/all/indicator/{code}{QUERY}" for code in WORLD_BANK_INDICATORS[source_id]]
        rows = [row for address in addresses for row in _observations(address, source_id, web)]
    # Without the date of the release, which changes even when these numbers do not.
    paging = {"page": 1, "pages": 1, "per_page": len(rows), "total": len(rows)}
    return Reply(json_bytes([paging, rows]), ".json", " ".join(addresses), NOTES.get(source_id, ""))


def _observations(address: str, label: str, web: Web) -> list[Any]:
    rows = _all_pages(address, label, web)
    if not any(isinstance(row, dict) and row.get("value") is not None for row in rows):
        raise DownloadError(f"no row has a value at {address}")
    return rows


def _all_pages(address: str, label: str, web: Web) -> list[Any]:
    rows: list[Any] = []
    room = MOST_BYTES
    for number in count(1):
        body = web.get(f"{address}&page={number}", label, room, slowness=SLOWNESS)
        paging, page = _parse_page(body)
        if page and paging["page"] != number:
            raise DownloadError(f"page {paging['page']} came when page {number} was asked for")
        rows += page
        room -= len(body)
        if not page or number >= paging["pages"]:
            break
    if not rows:
        raise DownloadError(f"the reply has no rows: {quoted(body)}")
    if len(rows) != paging["total"]:
        raise DownloadError(f"{len(rows):,} rows came of the {paging['total']:,} announced")
    return rows


def _parse_page(body: bytes) -> tuple[dict[str, int], list[Any]]:
    match parse_json(body):
        case [{"message": [dict() as message, *_]}, *_]:
            words = ": ".join(str(message[part]) for part in ("id", "key", "value") if part in message)
            raise DownloadError(f"the service answered with the error {quoted(words)}")
        # The paging fields come as numbers or as text.
        case [{"page": page, "pages": pages, "total": total}, list() | None as rows] if all(
            str(field).isdecimal() for field in (page, pages, total)
        ):
            return {"page": int(page), "pages": int(pages), "total": int(total)}, rows or []
    raise DownloadError(f"the reply is not a page of rows: {quoted(body)}")
