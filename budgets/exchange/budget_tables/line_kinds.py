"""Telling the rows that are sources from totals, further headers and the like."""

import re
from collections.abc import Mapping

from budgets.calculator.messages import gettext_noop
from budgets.exchange.budget_tables.breakdowns import skip_breakdowns
from budgets.exchange.budget_tables.correlation_lines import correlation_rows
from budgets.exchange.budget_tables.header import likeness
from budgets.exchange.budget_tables.lines import GROUP, SKIPPED, SOURCE, Line, label_of
from budgets.exchange.budget_tables.outline import give_groups, settle_rows_of_words
from budgets.exchange.budget_tables.remarks import Remarks
from budgets.exchange.budget_tables.roles import BASIC, DERIVED, FIGURES, VAGUE
from budgets.exchange.budget_tables.table import Table
from budgets.exchange.budget_tables.total_lines import TotalFinder
from budgets.exchange.budget_tables.words import (
    answer_of,
    distribution_of,
    fold,
    total_of,
)

_WEIGHTS = re.compile(r"(?:weights?|weighting(?: factors?)?|poids|ponderations?)(?: \w{1,2})?")


def read_lines(table: Table, chosen: Mapping[int, str], remarks: Remarks) -> list[Line]:
    """Every row under the header that holds something."""
    rows = [at for at in range(table.header.rows.stop, len(table.rows)) if any(table.rows[at])]
    sorter = _Sorter(table, rows, remarks)
    lines = [sorter.line(at, chosen.get(at)) for at in rows]
    settle_rows_of_words(table, lines)
    skip_breakdowns(table, lines, remarks)
    give_groups(table, lines)
    return lines


class _Sorter:
    def __init__(self, table: Table, rows: list[int], remarks: Remarks) -> None:
        self.table, self.remarks = table, remarks
        self.headers = {tuple(map(fold, table.rows[at])) for at in table.header.rows}
        self.of_correlations = correlation_rows(table, rows)
        self.totals = TotalFinder(
            table, [at for at in rows if at not in self.of_correlations], remarks
        )
        self.ended = self.other = False
        column = table.cell(0, *DERIVED, *BASIC, *VAGUE)[1]
        self.continued = {
            at for down, across in table.grid.merged if column in across for at in down[1:]
        }

    def line(self, row: int, chosen: str | None) -> Line:
        table = self.table
        line = Line(row, SOURCE, label_of(table, row), chosen=bool(chosen))
        chosen = chosen or (GROUP if row in self.totals.heads else None)
        line.reason = "" if chosen in (SOURCE, GROUP) else self._reason(line)
        line.kind = chosen or (SKIPPED if line.reason else SOURCE)
        self.totals.count_in(line)
        return line

    def _reason(self, line: Line) -> str:
        table, row = self.table, line.row
        if self.other:
            return "other"
        if row in self.of_correlations:
            return "correlation"
        if reason := self._header(row):
            return reason
        if _WEIGHTS.fullmatch(fold(line.label)) and not table.filled(row, "distribution", *DERIVED):
            return "weights" if table.filled(row, "indicator") else ""
        if set(table.rows[row]) - {""} == {line.label}:
            kind, plainly = total_of(line.label)
            return kind if kind and plainly else ""
        if kind := self.totals.kind_of(line):
            self.totals.totalled = True
            self.ended = self.ended or kind == "expanded"
            return kind
        if (
            self.totals.closing
            and row > self.totals.closing
            and table.filled(row, *FIGURES, *VAGUE)
        ):
            template = gettext_noop("“%(label)s” stands under the total, and was not counted.")
            if not line.chosen:
                self.remarks.doubt(table.cell(row, "name"), template, label=line.label or "–")
            return "note"
        if answer_of(table.text(row, "included")) == "no":
            template = gettext_noop("“%(label)s” is marked as not included, and was not counted.")
            self.remarks.doubt(table.cell(row, "included"), template, label=line.label)
            return "excluded"
        if row in self.continued and table.filled(row, *FIGURES):
            template = gettext_noop(
                "This row shares a merged figure with the row above, so the figure counts once."
            )
            self.remarks.doubt(table.cell(row, *DERIVED, *BASIC), template)
            return "merged"
        return ""

    def _header(self, row: int) -> str:
        table, cells = self.table, self.table.rows[row]
        if any(text[:1].isdigit() for text in cells):
            return ""
        if tuple(map(fold, cells)) in self.headers:
            if not self.ended:
                return "header"
        elif likeness(cells) < 5 or distribution_of(table.text(row, "distribution")):
            return ""
        self.other = True
        template = gettext_noop(
            "Another table starts here, and was left out. To read it, give it by itself."
        )
        self.remarks.doubt((row, 0), template)
        return "other"
