"""A sheet of cells, and the largest that is accepted."""

from dataclasses import dataclass, replace

from budgets.calculator.messages import BudgetError, gettext_noop, problem

MOST_ROWS = 500_000
MOST_CELLS = 5_000_000
"""From A1 to the last cell that holds something, over all sheets."""

Cell = tuple[int, int]
"""A row and a column, from 0."""


@dataclass(frozen=True)
class Grid:
    name: str
    """The sheet's. Empty for text."""
    rows: list[list[str]]
    """All of one width. `rows[0][0]` is cell A1, whether or not it holds anything."""
    separator: str = ""
    """What parted the cells of a text file, which hints at its decimal mark."""
    merged: tuple[tuple[range, range], ...] = ()
    """The rows and columns of each merged cell, whose text is repeated all over it."""
    hidden: bool = False
    hidden_rows: frozenset[int] = frozenset()
    is_turned: bool = False
    """Its rows are the sheet's columns."""

    def turned(self) -> "Grid":
        rows = list(map(list, zip(*self.rows, strict=True)))
        merged = tuple((across, down) for down, across in self.merged)
        return replace(self, rows=rows, merged=merged, hidden_rows=frozenset(), is_turned=True)

    def row_name(self, row: int) -> str:
        return column_letters(row) if self.is_turned else str(row + 1)

    def column_name(self, column: int) -> str:
        return str(column + 1) if self.is_turned else column_letters(column)

    def address(self, cell: Cell) -> str:
        row, column = reversed(cell) if self.is_turned else cell
        return f"{column_letters(column)}{row + 1}"


def check_span(height: int, width: int, cells_so_far: int = 0) -> int:
    """Refuse a sheet before memory is set aside for it. Returns the new count of cells."""
    cells = cells_so_far + height * width
    if height > MOST_ROWS or cells > MOST_CELLS:
        text = gettext_noop(
            "A sheet spans %(height)s rows and %(width)s columns, but a file may hold at most "
            "%(rows)s rows and %(cells)s cells. Delete stray cells far from the table, or copy "
            "the table alone into a new file."
        )
        sizes = {"height": height, "width": width, "rows": MOST_ROWS, "cells": MOST_CELLS}
        raise BudgetError(problem("table-too-large", (), text, **sizes))
    return cells


def column_letters(index: int) -> str:
    """As spreadsheets name columns: 0 is A, and 26 is AA."""
    before = column_letters(index // 26 - 1) if index >= 26 else ""
    return before + chr(ord("A") + index % 26)
