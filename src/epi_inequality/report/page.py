"""The HTML report: one file that needs no network."""

import json
from collections import Counter
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import jinja2
from markupsafe import Markup

from epi_inequality.data import registry
from epi_inequality.exhibits.claims import VERDICTS
from epi_inequality.ledger import warnings_of
from epi_inequality.models import about
from epi_inequality.papers import PAPERS
from epi_inequality.report.cards import Card
from epi_inequality.report.scorecard import Claims, gather
from epi_inequality.studies.hold_up.caveats import CAVEATS


def report(
    claims: Claims,
    receipts: Mapping[str, dict[str, Any]] | None,
    cards: list[Card],
    copies: dict[str, dict[str, str] | None],
    changes: dict[str, dict[str, Any]],
    stale_studies: list[str],
    parts: list[str],
) -> str:
    """The page.

    Args:
        claims, receipts: the scored claims, and what reading each source found, by path.
        copies: the file that stood for each source, or None if it could not be had.
        changes: the user's departures from the defaults, by section of the settings, such as "models.detection".
        stale_studies: the models whose sensitivity study was built with other code or settings.
        parts: the files of the build, whose jobs' warnings it shows.
    """
    rows = gather(claims)
    sections: dict[str, list[dict[str, Any]]] = {}
    for card in cards:
        sections.setdefault(card.section, []).append({"card": card, **card.content()})
    read = {Path(path).stem: receipt for path, receipt in (receipts or {}).items()}
    sources = [
        {"entry": entry, "used": copies[entry.id], "receipt": read.get(entry.id)}
        for entry in registry.sources().values()
    ]
    return _template().render(
        verdicts=VERDICTS,
        rows=rows,
        totals=Counter(row["verdict"] for row in rows),
        papers={name: _paper(name, rows, changes) for name in PAPERS},
        sections=sections,
        sources=sources,
        caveats=CAVEATS.values(),
        changes={section: _settings_text(values) for section, values in changes.items() if values},
        stale_studies=stale_studies,
        warnings=warnings_of(parts),
        style=Markup(_beside("report.css")),
        script=Markup(_beside("report.js")),
    )


def _paper(name: str, rows: list[dict[str, Any]], changes: Mapping[str, Mapping[str, Any]]) -> dict[str, Any]:
    own = [row for row in rows if row["paper"] == name]
    return {
        "about": about(name),
        "counts": Counter(row["verdict"] for row in own),
        "claims": len(own),
        "headlines": [row for row in own if row["headline"]],
        "changes": _settings_text(changes.get(f"models.{name}", {})),
    }


def _settings_text(values: Mapping[str, Any]) -> str:
    return ", ".join(f"{key} = {json.dumps(value, ensure_ascii=False)}" for key, value in values.items())


def _beside(name: str) -> str:
    return Path(__file__).with_name(name).read_text(encoding="utf-8")


def _template() -> jinja2.Template:
    environment = jinja2.Environment(
        autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    return environment.from_string(_beside("report.html.jinja"))
