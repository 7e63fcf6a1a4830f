"""Where results go. Each helper gives a rule its named outputs, as in `output: **figures(paper, "figure_1")`."""

from epi_inequality.data import registry
from epi_inequality.pipeline.captions import reported


def figures(paper: str, *names: str) -> dict[str, list[str]]:
    return _exhibits(f"results/{paper}/figures", names, ("png", "pdf", "csv", "json"))


def tables(paper: str, *names: str) -> dict[str, list[str]]:
    return _exhibits(f"results/{paper}/tables", names, ("csv", "tex", "md", "json"))


def claims(paper: str, name: str) -> dict[str, list[str]]:
    return _files(f"results/{paper}/claims", (name,), ("csv", "json"))


def rescored(paper: str, *readings: str) -> dict[str, str]:
    """The paper's claims, scored again under each of these readings."""
    return {name: f"results/{paper}/readings/{name}.json" for name in readings}


def is_exhibit(path: str) -> bool:
    return path.split("/")[-2] in ("figures", "tables")


def tidy(source_id: str) -> str:
    """The tidy table of a source."""
    return f"data/processed/sources/{source_id if '{' in source_id else registry.source(source_id).id}.csv"


def tidy_tables(*source_ids: str) -> dict[str, str]:
    """As inputs that are named after their sources."""
    return {source_id: tidy(source_id) for source_id in source_ids}


def receipt(source_id: str) -> str:
    """What reading a source found: its rows, its periods and notes."""
    return f"data/processed/sources/{source_id}.json"


def _exhibits(folder: str, names: tuple[str, ...], suffixes: tuple[str, ...]) -> dict[str, list[str]]:
    return {name: [reported(first), *rest] for name, (first, *rest) in _files(folder, names, suffixes).items()}


def _files(folder: str, names: tuple[str, ...], suffixes: tuple[str, ...]) -> dict[str, list[str]]:
    return {name: [f"{folder}/{name}.{suffix}" for suffix in suffixes] for name in names}
