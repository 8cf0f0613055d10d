"""How well a table's derived figures follow from its rows, with the roles as they stand."""

import math
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from budgets.exchange.budget_tables.columns import Column, having
from budgets.exchange.budget_tables.figures import Figure
from budgets.exchange.budget_tables.lines import SOURCE, Line, last_figure
from budgets.exchange.budget_tables.remarks import CellError, Remarks
from budgets.exchange.budget_tables.roles import BASIC, DERIVED, VAGUE
from budgets.exchange.budget_tables.row_uncertainty import state_row
from budgets.exchange.budget_tables.stated import Stated, standard_of
from budgets.exchange.budget_tables.table import Table
from budgets.exchange.budget_tables.units import shift

MOST_TRIED_COLUMNS = 6
_MOST_TRIED_ROWS = 60


class Agreement(NamedTuple):
    rows: int = 0
    """How many have a derived figure that follows."""
    total: bool = False
    contributions: int = 0
    """How many have a contribution that follows, sensitivity and all."""


class Worked(NamedTuple):
    stated: Stated
    standard: float
    sensitivity: float
    """Without its sign."""


class Arithmetic:
    def __init__(self, table: Table, lines: list[Line]) -> None:
        self.table = table
        sources = [line.row for line in lines if line.kind == SOURCE]
        self.rows = sources[:_MOST_TRIED_ROWS]
        self._totals = [line.row for line in lines if line.reason == "combined"]
        if len(sources) > len(self.rows):
            self._totals.clear()

    def worked(self) -> Iterator[Worked]:
        """The rows that can be worked out by themselves."""
        for row in self.rows:
            with suppress(CellError):
                parts = state_row(self.table, row, Remarks(self.table.grid))
                sizes = [size for size in map(standard_of, parts) if size is not None]
                factor = self.table.sensitivity(row)
                if len(sizes) == len(parts):
                    sensitivity = abs(float(factor.value)) if factor else 1.0
                    yield Worked(parts[0], math.hypot(*sizes), sensitivity)

    def printed(self, stated: Stated, *roles: str) -> list[Figure]:
        found = []
        for column in self.table.filled(stated.row, *roles):
            with suppress(CellError):
                figure = self.table.figure_in(stated.row, column)
                if figure and column.role != stated.role:
                    power = shift(figure.unit, stated.unit) or 0
                    found.append(figure._replace(value=figure.value.scaleb(power)))
        return found

    def agreeing(self, column: Column, role: str) -> Agreement:
        """If the rows' figures were this column's, in this meaning."""
        before, count, weighed, contributions = column.role, 0, 0, []
        self.table.assign(column, role)
        for stated, standard, sensitivity in self.worked():
            contributions.append(standard * (1 if role == "contribution" else sensitivity))
            sizes = [standard, standard * sensitivity]
            if stated.unit == "%" and stated.estimate:
                sizes += [size * float(stated.estimate.value) / 100 for size in sizes]
            if standard and (stated.cell[1] == column.index or (column.part and stated.part)):
                count += self._follows(stated, sizes)
                printed = self.printed(stated, "contribution")
                weighed += any(f.value and f.is_near(size) for f in printed for size in sizes[1::2])
        self.table.assign(column, before)
        total = last_figure(self.table, self._totals[-1]) if self._totals else None
        return Agreement(count, bool(total and total.is_near(math.hypot(*contributions))), weighed)

    def _follows(self, stated: Stated, sizes: list[float]) -> bool:
        plain = self.printed(stated, "standard", "contribution", "averaged")
        figures, power = (plain, 1) if plain else (self.printed(stated, "variance"), 2)
        return any(each.value and each.is_near(size**power) for each in figures for size in sizes)

    def best(self) -> Agreement:
        """In the likeliest meaning of the likeliest column."""
        columns = self.table.columns
        figures = having(columns, *BASIC, *VAGUE) or having(columns, "standard")
        meanings = [
            (c, r) for c in figures[:MOST_TRIED_COLUMNS] for r in VAGUE.get(c.role, [c.role])
        ]
        return max((self.agreeing(column, role) for column, role in meanings), default=Agreement())

    def are_most(self, count: int) -> bool:
        """Of the rows that print a derived figure other than zero."""
        checkable = sum(
            any(self.table.is_nonzero(row, c) for c in self.table.filled(row, *DERIVED))
            for row in self.rows
        )
        return 2 * count > checkable
