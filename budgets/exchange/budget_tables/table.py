"""A table whose header is known, and the reading of its cells by role."""

import re
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property

from budgets.calculator.messages import gettext_noop
from budgets.exchange.budget_tables.columns import Column
from budgets.exchange.budget_tables.figures import Figure, FigureReader, is_absent, read_root
from budgets.exchange.budget_tables.header import Header
from budgets.exchange.budget_tables.remarks import CellError
from budgets.exchange.budget_tables.roles import BASIC, NUMERIC
from budgets.exchange.budget_tables.units import is_unit, with_slash
from budgets.exchange.grids.cells import label
from budgets.exchange.grids.grid import Cell, Grid

_IN_THE_ROWS_UNIT = (*BASIC, "standard", "estimate")
_FRACTION = re.compile(r"([-−+]?[\d.,]+) ?/ ?([\d.,]+)")
_ROOTED = re.compile(r"([-−])?(1 ?/ ?)?(.+)")
_NEVER_THOUSANDS = ("divisor", "k", "share", "probability")


@dataclass
class Table:
    grid: Grid
    rows: list[list[str]]
    """Tidied and corrected, from the sheet's first."""
    header: Header
    columns: list[Column]
    reader: FigureReader
    _figures: dict[tuple[str, bool], Figure | None] = field(default_factory=dict)
    _with_roles: dict[tuple[str, ...], list[Column]] = field(default_factory=dict)

    @cached_property
    def by_role(self) -> dict[str, list[Column]]:
        found: dict[str, list[Column]] = {}
        for column in self.columns:
            found.setdefault(column.role, []).append(column)
        return found

    def assign(self, column: Column, role: str) -> None:
        """Its twin, which holds the other part of the same figures, follows."""
        twins = [c for c in self.by_role[column.role] if c.part and column.part and not c.chosen]
        for each in twins or [column]:
            each.role = role
        self._with_roles.clear()
        for derived in ("by_role", "_unit_columns"):
            self.__dict__.pop(derived, None)

    def has(self, *roles: str) -> bool:
        return any(role in self.by_role for role in roles)

    def heading_cell(self, column: Column) -> Cell:
        return self.header.rows[0], column.index

    def cell(self, row: int, *roles: str) -> Cell:
        """Of the first of the roles that the table has."""
        columns = next((self.by_role[role] for role in roles if role in self.by_role), self.columns)
        return row, columns[0].index

    def text(self, row: int, role: str) -> str:
        columns = self.by_role.get(role)
        return label(self.rows[row][columns[0].index]) if columns else ""

    def filled(self, row: int, *roles: str) -> list[Column]:
        cells = self.rows[row]
        if (columns := self._with_roles.get(roles)) is None:
            columns = [column for role in roles for column in self.by_role.get(role, ())]
            self._with_roles[roles] = columns
        return [column for column in columns if not is_absent(cells[column.index])]

    def is_nonzero(self, row: int, column: Column) -> bool:
        return bool(re.search("[1-9]", self.rows[row][column.index]))

    def figure(self, row: int, role: str) -> Figure | None:
        figures = [f for each in self.by_role.get(role, ()) if (f := self.figure_in(row, each))]
        return max(figures, key=lambda each: bool(each.value), default=None)

    def figure_in(self, row: int, column: Column) -> Figure | None:
        """With the unit that the cell, a column of units or the heading gives. Raises CellError."""
        text, cell = self.rows[row][column.index], (row, column.index)
        key = (text, column.role in _NEVER_THOUSANDS)
        if key not in self._figures:
            self._figures[key] = self.reader.read(text, cell, key[1])
        if (figure := self._figures[key]) is None:
            return None
        unit = self.unit_for(row, column)
        if not figure.unit:
            return figure._replace(unit=unit) if unit else figure
        known = is_unit(figure.unit) or figure.unit == unit or figure.unit in column.heading.split()
        if not known and not column.mostly(lambda other: other.endswith(figure.unit)):
            template = gettext_noop(
                "“%(text)s” is not a number with a known unit. Write the number alone, and put "
                "any unit in a column of units."
            )
            raise CellError(cell, template, text=text)
        return figure

    def sensitivity(self, row: int) -> Figure | None:
        """It may be a fraction or a root. Raises CellError."""
        text, cell = self.text(row, "sensitivity"), self.cell(row, "sensitivity")
        if found := _FRACTION.fullmatch(text):
            over, under = (self.reader.read(part, cell) for part in found.groups())
            if over and under and under.value:
                return Figure(over.value / under.value)
        if (found := _ROOTED.fullmatch(text)) and (root := read_root(found[3])):
            return Figure(Decimal(repr((-1 if found[1] else 1) * (1 / root if found[2] else root))))
        figure = self.figure(row, "sensitivity")
        if figure and (figure.low is not None or figure.centre is not None):
            template = gettext_noop("“%(text)s” is not one number. Write the sensitivity alone.")
            raise CellError(cell, template, text=text)
        return figure

    def unit_for(self, row: int, column: Column) -> str:
        at = self._unit_columns.get(column.index)
        unit = "" if at is None else self.rows[row][at]
        return with_slash(column.unit if is_absent(unit) or unit == "1" else unit)

    @cached_property
    def _unit_columns(self) -> dict[int, int]:
        """A column of units serves its left neighbour, and later figures that have no other."""
        units = [column.index for column in self.by_role.get("unit", ())]
        roles = {column.index: column.role for column in self.columns}
        of_inputs = [
            at
            for at in units
            if roles.get(at - 1) in _IN_THE_ROWS_UNIT or roles.get(at - 1) not in NUMERIC
        ]
        found = {}
        for column in self.columns:
            if column.index + 1 in units and not (column.unit == "%" and len(units) == 1):
                found[column.index] = column.index + 1
            elif of_inputs and column.role in _IN_THE_ROWS_UNIT and not column.unit:
                earlier = [at for at in of_inputs if at < column.index]
                found[column.index] = earlier[-1] if earlier else of_inputs[0]
        return found
