"""Marks exhibits for `snakemake --report`, with the titles and captions that their jobs wrote beside them."""

import hashlib
import json
import re
from pathlib import Path
from typing import Any

from snakemake.io import report

from epi_inequality.files import write_files
from epi_inequality.pipeline.launch import STATE


def reported(pattern: str) -> str:
    """Snakemake wants each caption in a file. It asks for the labels just before it reads that, so they write it."""
    caption = STATE.resolve() / "captions" / f"{hashlib.sha256(pattern.encode()).hexdigest()[:16]}.rst"
    _, *section, kind, _ = pattern.split("/")

    def labels(wildcards: Any, output: Any) -> dict[str, str]:
        wanted = pattern.format(**wildcards)
        file = next(Path(path) for path in output if path.endswith(wanted))
        card = json.loads(file.with_suffix(".json").read_bytes())
        # A backslash keeps each mark from meaning anything to reStructuredText or to Jinja.
        text = re.sub(r"([^\w\s]|_)", r"\\\1", " ".join(card["caption"].split()) or card["title"])
        write_files({caption: text.encode()})
        return {"exhibit": card["title"]}

    return report(pattern, caption=str(caption), category="/".join(section), subcategory=kind, labels=labels)
