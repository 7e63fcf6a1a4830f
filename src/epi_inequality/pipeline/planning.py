"""Work that Snakemake is spared while it plans a run. No plan changes."""

import hashlib
import json
import re
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

import snakemake
import snakemake.workflow
from snakemake.io import _IOFile
from snakemake.parser import parse
from snakemake.persistence import PersistenceBase

from epi_inequality.files import write_files
from epi_inequality.pipeline.launch import workflow_folder

ANYTHING = re.compile(".*", re.DOTALL)
RULES = workflow_folder() / "workflow/rules"
_match, _serialize = _IOFile.match, PersistenceBase._serialize_param_pandas


def hasten() -> None:
    _IOFile.match = _match_plainly
    PersistenceBase._serialize_param_pandas = _serialize_lazily
    snakemake.workflow.parse = _parse_once


def _match_plainly(file: Any, target: str) -> Any:
    """A path with no wildcard needs no regular expression of its own."""
    if "{" in (path := file.file):
        return _match(file, target)
    return ANYTHING.match(target) if path == str(target) else None


def _serialize_lazily(store: Any, value: Any) -> Any:
    """Until pandas is imported, no setting is a DataFrame."""
    return _serialize(store, value) if "pandas" in sys.modules else store._serialize_param_builtin(value)


def _parse_once(source: Any, workflow: Any, linemap: dict[int, int], rulecount: int = 0) -> tuple[str, int]:
    """Keep our rule files' translation into Python beside them, as Python keeps its own bytecode."""
    path = Path(source.get_path_or_uri(secret_free=True))
    if path.parent != RULES or not path.is_file():
        return parse(source, workflow, linemap, rulecount=rulecount)
    key = hashlib.sha256(repr((path, path.read_bytes(), rulecount, snakemake.__version__, sys.version)).encode())
    kept = RULES / "__pycache__" / f"{path.name}.json"
    with suppress(OSError, ValueError):
        known_key, code, count, lines = json.loads(kept.read_bytes())
        if known_key == key.hexdigest():
            linemap.update(lines)
            return code, count
    code, count = parse(source, workflow, linemap, rulecount=rulecount)
    with suppress(OSError):
        write_files({kept: json.dumps([key.hexdigest(), code, count, list(linemap.items())]).encode()})
    return code, count
