"""A row under the header, and what it was taken for."""

from contextlib import suppress
from dataclasses import dataclass

from budgets.exchange.budget_tables.figures import Figure, is_absent, is_blank, is_numeric
from budgets.exchange.budget_tables.remarks import CellError
from budgets.exchange.budget_tables.table import Table

SOURCE, GROUP, SKIPPED = KINDS = ("source", "group", "skipped")


@dataclass
class Line:
    row: int
    kind: str
    label: str
    reason: str = ""
    """Why it is skipped: `header`, `note`, `weights`, `correlation`, `merged`, `excluded`,
    `part`, `other`, or a kind of total."""
    group: str = ""
    chosen: bool = False
    asked: bool = False
    """A person has to choose its kind."""


def label_of(table: Table, row: int) -> str:
    for role in ("name", "symbol", "group"):
        if not is_blank(text := table.text(row, role)):
            return text
    texts = (text for text in table.rows[row] if not is_absent(text) and not is_numeric(text))
    return next(texts, "")


def last_figure(table: Table, row: int, *first: str) -> Figure | None:
    """The one that is nearest to a contribution, which is where totals stand."""
    for column in table.filled(row, *first, "averaged", "contribution", "standard", "uncertainty"):
        with suppress(CellError):
            return table.figure_in(row, column)
    return None
