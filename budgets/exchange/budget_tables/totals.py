"""What a table says of its result, in the rows that are not sources."""

from contextlib import suppress
from typing import NamedTuple

from budgets.calculator import Result
from budgets.calculator.messages import gettext_noop
from budgets.calculator.rounding import significant
from budgets.exchange.budget_tables.figures import Figure, is_numeric
from budgets.exchange.budget_tables.lines import SOURCE, Line, last_figure
from budgets.exchange.budget_tables.remarks import CellError, Remarks
from budgets.exchange.budget_tables.roles import FIGURES
from budgets.exchange.budget_tables.table import Table
from budgets.exchange.budget_tables.units import shift, split_unit
from budgets.exchange.budget_tables.words import stated_k, stated_probability
from budgets.exchange.grids.grid import Cell


class Total(NamedTuple):
    figure: Figure
    cell: Cell


class Totals:
    def __init__(self, table: Table, lines: list[Line]) -> None:
        self.table = table
        last = max((line.row for line in lines if line.kind == SOURCE), default=0)
        self.lines = [line for line in lines if line.row > last and line.reason != "other"]
        self.groups = {line.group.casefold() for line in lines if line.group}
        self.combined = self._last("combined") or self._last("result")
        self.expanded = self._last("expanded")
        self.estimate: Figure | None = None
        for line in self.lines:
            with suppress(CellError):
                if line.reason in ("combined", "result") and self._is_of_the_whole(line):
                    self.estimate = table.figure(line.row, "estimate") or self.estimate

    @property
    def unit(self) -> str:
        totals = filter(None, (self.combined, self.expanded))
        return next((each.figure.unit for each in totals if each.figure.unit), "")

    def _is_of_the_whole(self, line: Line) -> bool:
        return not any(group in line.label.casefold() for group in self.groups)

    def _last(self, kind: str) -> Total | None:
        for line in reversed(self.lines):
            if line.reason == kind and self._is_of_the_whole(line) and (total := self._total(line)):
                return total
        return None

    def _total(self, line: Line) -> Total | None:
        table, row = self.table, line.row
        if len({column.part for column in table.filled(row, *FIGURES)} - {""}) > 1:
            return None  # One for each part.
        figure = last_figure(table, row)
        cell = table.cell(row, "averaged", "contribution", "standard")
        numbers = [at for at, text in enumerate(table.rows[row]) if text and is_numeric(text)]
        if (
            not figure
            and len(numbers) == 1
            and (row, numbers[0]) != table.cell(row, "estimate", "share")
        ):
            cell = (row, numbers[0])
            with suppress(CellError):
                figure = table.reader.read(table.rows[row][numbers[0]], cell)
        if not figure:
            return None
        return Total(figure._replace(unit=figure.unit or split_unit(line.label)[1]), cell)

    def coverage(self, remarks: Remarks) -> dict[str, float]:
        """Empty if the table does not say."""
        texts = [
            " ".join(self.table.rows[line.row]) for line in self.lines if line.reason == "expanded"
        ]
        texts += [
            " ".join(self.table.rows[line.row])
            for line in self.lines
            if line.reason in ("k", "note")
        ]
        own = self._last("k")
        k = float(own.figure.value) if own else next(filter(None, map(stated_k, texts)), None)
        for line in self.lines:
            with suppress(CellError):
                if (
                    not k
                    and line.reason == "expanded"
                    and (given := self.table.figure(line.row, "k"))
                ):
                    k = float(given.value)
        if k and 1 <= k < 50:
            return {"k": k}
        if self.combined and self.expanded:
            for usual in (2, 3):
                if self.expanded.figure.is_near(usual * float(self.combined.figure.value)):
                    return {"k": usual}
        labels = [line.label for line in self.lines if line.reason in ("expanded", "k")]
        labels += [
            " ".join(self.table.rows[x.row]) for x in self.lines if x.reason == "probability"
        ]
        if probability := next(filter(None, map(stated_probability, labels)), None):
            return {"probability": probability}
        if self.expanded:
            remarks.tell(
                self.expanded.cell, gettext_noop("The table gives no k, so k = 2 is used.")
            )
        return {}

    def audit(self, result: Result, unit: str, remarks: Remarks) -> None:
        combined = gettext_noop(
            "The table prints a combined uncertainty of %(printed)s, but its rows give %(ours)s."
        )
        expanded = gettext_noop(
            "The table prints an expanded uncertainty of %(printed)s, but its rows give %(ours)s."
        )
        for total, ours, template in (
            (self.combined, result.standard_uncertainty, combined),
            (self.expanded, result.expanded_uncertainty, expanded),
        ):
            if total and (power := shift(unit, total.figure.unit)) is not None:
                ours *= 10.0**power
                if not total.figure.is_near(ours):
                    printed = total.figure.numeral
                    remarks.doubt(total.cell, template, printed=printed, ours=significant(ours))
