"""The program as a deposit holds it: a source tree in which `make` works, whether we run from a checkout or a wheel."""

from collections.abc import Iterator
from pathlib import Path

from epi_inequality.errors import InputError
from epi_inequality.pipeline.launch import workflow_folder

# pyproject.toml puts all these in a wheel.
FILES = ("Makefile", "Snakefile", "bootstrap.py", "pyproject.toml", "requirements.lock", "LICENSE", "CITATION.cff")
# By suffix, so that a file that a user left in one of these folders stays at home.
FOLDERS = {"workflow": (".smk",), "profiles": (".yaml",), "docs": (".md", ".png", ".svg", ".ipynb", ".py")}
SOURCE = (".py", ".toml", ".jinja", ".css", ".js", ".svg", ".md", ".ipynb", ".typed")
EXPECTED = "report/expected.json"
# The project's own README, whose name the data editor's takes.
ABOUT = "ABOUT.md"


def code_files() -> dict[str, Path]:
    """By their names in the archive."""
    root, package = workflow_folder(), Path(__file__).resolve().parents[1]
    files = {name: root / name for name in FILES}
    files[ABOUT] = root / (ABOUT if (root / ABOUT).exists() else "README.md")
    for folder, suffixes in FOLDERS.items():
        files |= {f"{folder}/{name}": root / folder / name for name in _within(root / folder, suffixes)}
    files |= {f"src/{package.name}/{name}": package / name for name in [*_within(package, SOURCE), EXPECTED]}
    if lost := [str(file) for file in files.values() if not file.is_file()]:
        raise InputError(f"this installation has no {', '.join(lost)}. Install epi-inequality again.")
    return files


def _within(folder: Path, suffixes: tuple[str, ...]) -> Iterator[str]:
    for path in sorted(folder.rglob("*")):
        name = path.relative_to(folder)
        is_hidden = any(part.startswith(".") or part in ("__pycache__", "_workflow") for part in name.parts)
        if path.suffix in suffixes and path.is_file() and not is_hidden:
            yield name.as_posix()
