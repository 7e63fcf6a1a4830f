"""A table as readers see it. Every format is written from this, and a table's `.json` holds it."""

from collections.abc import Sequence
from typing import NamedTuple, Self


class Printed(NamedTuple):
    """A header may have several lines. `numeric` says which columns hold numbers, and so are set to the right."""

    title: str
    caption: str
    header: list[str]
    rows: list[list[str]]
    numeric: list[bool]

    def with_columns(self, columns: Sequence[int]) -> Self:
        """Only these, and without the entries that then have a label and nothing else."""
        rows = [
            [row[column] for column in columns]
            for entry in self.entries()
            if any(row[column] for row in entry for column in columns[1:]) or not any(any(row[1:]) for row in entry)
            for row in entry
        ]
        header, numeric = [self.header[column] for column in columns], [self.numeric[column] for column in columns]
        return self._replace(header=header, rows=rows, numeric=numeric)

    def entries(self) -> list[list[list[str]]]:
        """The rows in groups that belong together: one with no label, such as standard errors, goes with the last."""
        entries: list[list[list[str]]] = []
        for row in self.rows:
            if row[0] or not entries:
                entries.append([])
            entries[-1].append(row)
        return entries
