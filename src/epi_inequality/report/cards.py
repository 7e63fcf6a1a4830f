"""The exhibits of a build, read back from the title and caption stored beside each."""

import base64
import shlex
import struct
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import quote

from epi_inequality.formats import read_csv, read_json
from epi_inequality.report.alt_text import described


@dataclass(frozen=True)
class Card:
    """An exhibit's `.json`, where it comes from, and the sources for lack of which it was not built."""

    path: Path
    rule: str
    lacking: tuple[str, ...] = ()
    function: str = ""
    sources: tuple[str, ...] = ()

    @property
    def section(self) -> str:
        return self.path.parts[1]

    @property
    def is_figure(self) -> bool:
        return self.path.parent.name == "figures"

    @property
    def anchor(self) -> str:
        return "-".join(self.path.with_suffix("").parts[1:]).replace(" ", "~")

    @property
    def target(self) -> str:
        return self.path.with_suffix(".pdf" if self.is_figure else ".tex").as_posix()

    @property
    def command(self) -> str:
        return f"epi-inequality run --force {shlex.quote(self.target)}"

    @property
    def links(self) -> dict[str, str]:
        """The address of each of its files, from the report."""
        kinds = {"CSV": ".csv"} | ({"PDF": ".pdf"} if self.is_figure else {"LaTeX": ".tex"})
        return {kind: quote("/".join(self.path.with_suffix(suffix).parts[1:])) for kind, suffix in kinds.items()}

    def content(self) -> dict[str, Any]:
        """Title and caption, and a table's header and rows; only a title if it was not built."""
        if self.lacking or not self.path.exists():
            return {"title": self.path.stem.replace("_", " ").capitalize(), "caption": "", "absent": True}
        return read_json(self.path) | {"absent": False}

    def image(self) -> dict[str, Any]:
        png = self.path.with_suffix(".png").read_bytes()
        width, height = struct.unpack(">II", png[16:24])
        return {"base64": base64.b64encode(png).decode(), "width": width, "height": height}

    def description(self) -> str:
        return described(read_csv(self.path.with_suffix(".csv")))
