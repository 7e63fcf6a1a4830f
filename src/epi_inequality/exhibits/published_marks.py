"""How an exhibit shows that a value is the paper's and not ours, and a table without those values.

The marks are the words that readers see, so an exhibit needs no second list of them.
"""

import re

import pandas as pd

from epi_inequality.exhibits.printed import Printed

# "Full sample\npaper", "Paper", "Mode as printed", "Paper's source", "Proposition 5".
# Not "Paper's accounts", which we compute.
HEADER = re.compile(
    r"(.*[\n,] ?|the )?(paper|published)|(.*\s)?as\sprinted|paper's\s(source|value|sign)|proposition \d+", re.I | re.S
)
# Of a row or a plotted series: "Published", "Table 2, published", "The paper's estimates".
LABEL = re.compile(r"(.*, |the )?(paper('s (estimate|value)s?)?|published|printed in the paper)", re.I)
COLUMN = re.compile(r"published(_.*)?|printed_.*|.*_as_printed|paper_source")
# The columns of a CSV that may hold such a label.
LABELLING = ("series", "source")
LEFT_OUT = "The paper's own values are left out here."


def our_table(table: Printed) -> Printed:
    columns = [place for place, name in enumerate(table.header) if place == 0 or not HEADER.fullmatch(name)]
    rows = [row for entry in table.entries() if not LABEL.fullmatch(entry[0][0]) for row in entry]
    if len(columns) == len(table.header) and rows == table.rows:
        return table
    ours = table._replace(rows=rows).with_columns(columns)
    header = [re.sub(r"[\n,] ?ours$", "", name) for name in ours.header]
    return ours._replace(header=header, caption=f"{table.caption} {LEFT_OUT}".strip())


def our_data(data: pd.DataFrame) -> pd.DataFrame:
    for column in data.columns.intersection(LABELLING):
        data = data[[not LABEL.fullmatch(str(label)) for label in data[column]]]
    return data[[name for name in data if not COLUMN.fullmatch(name)]]
