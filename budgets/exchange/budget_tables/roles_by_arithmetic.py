"""Columns whose headings say too little, known by the part they play in the table's arithmetic."""

import re
from contextlib import suppress

from budgets.calculator.messages import gettext_noop
from budgets.exchange.budget_tables.arithmetic import MOST_TRIED_COLUMNS, Arithmetic
from budgets.exchange.budget_tables.columns import Column, having
from budgets.exchange.budget_tables.figures import is_numeric
from budgets.exchange.budget_tables.lines import SOURCE, Line
from budgets.exchange.budget_tables.remarks import UNCLEAR, CellError, Remarks
from budgets.exchange.budget_tables.roles import BASIC, IGNORED, VAGUE, role_of
from budgets.exchange.budget_tables.runs import is_averaged
from budgets.exchange.budget_tables.table import Table
from budgets.exchange.budget_tables.vague_roles import VagueRoles
from budgets.exchange.budget_tables.variances import check_variances, settle_divisors
from budgets.exchange.budget_tables.weight_inference import Sample, infer_weights
from budgets.exchange.budget_tables.words import fold

_INFLUENCE = re.compile(
    r"^(?!.*\bcontr).*\b(?:influence|eff?ec?t|impact|incidence|weight|ponderation|multipl)"
    r"|^(?:factor|facteur)$"
)
_LIKE_A_SENSITIVITY = re.compile(r"[-−+]?1(?:[.,]0*)?|.*[^\W\d]/\(?[^\d].*")
"""A plain 1, or a figure in one unit per another."""
_FITS = {
    "figure": gettext_noop(
        "“%(heading)s” was taken for the figures to be divided, since the uncertainties follow "
        "from it."
    ),
    "standard": gettext_noop(
        "“%(heading)s” was taken for standard uncertainties, since it follows from the divisors."
    ),
    "sensitivity": gettext_noop(
        "“%(heading)s” was taken for sensitivities, since the contributions follow from it."
    ),
    "averaged": gettext_noop(
        "“%(heading)s” was taken for contributions to a mean, since only random rows shrink in it."
    ),
    "impact": gettext_noop(
        "“%(heading)s” was taken for impacts, since it is a weighted sum of the indicators."
    ),
}


def settle_roles(table: Table, lines: list[Line], remarks: Remarks) -> None:
    arithmetic = Arithmetic(table, lines)
    fit, vague = _Fit(arithmetic, remarks), VagueRoles(arithmetic, remarks)
    fit.impact()
    settle_divisors(arithmetic, remarks)
    fit.figure()
    fit.standard()
    fit.influence()
    fit.sensitivity()
    vague.settle_vague()
    fit.averaged([line.row for line in lines if line.kind == SOURCE])
    vague.settle_derived()
    check_variances(arithmetic, remarks)


def _multiplies(arithmetic: Arithmetic, column: Column) -> bool:
    """Whether the table adds up better with this column for its sensitivities."""
    role, before = column.role, arithmetic.best()
    arithmetic.table.assign(column, "sensitivity")
    after = arithmetic.best()
    convinces = after.total or arithmetic.are_most(after.rows)
    arithmetic.table.assign(column, role)
    return after > before and convinces


class _Fit:
    def __init__(self, arithmetic: Arithmetic, remarks: Remarks) -> None:
        self.arithmetic, self.table, self.remarks = arithmetic, arithmetic.table, remarks

    def _spare(self, *roles: str) -> list[Column]:
        columns = having(self.table.columns, IGNORED, *roles)
        return [each for each in columns if not each.chosen and each.mostly(is_numeric)]

    def _take(self, column: Column, role: str) -> None:
        self.table.assign(column, role)
        column.unexplained = False
        self.remarks.tell(self.table.heading_cell(column), _FITS[role], heading=column.heading)

    def figure(self) -> None:
        """Divisors must have something to divide."""
        table = self.table
        if table.has("divisor") and not table.has(*BASIC, *VAGUE):
            for column in self._spare("estimate")[:MOST_TRIED_COLUMNS]:
                if self.arithmetic.are_most(self.arithmetic.agreeing(column, "figure").rows):
                    self._take(column, "figure")
                    return

    def standard(self) -> None:
        """A u is often typed as a capital, like an expanded uncertainty."""
        table = self.table
        divisor = table.cell(0, "divisor", "k")[1]
        figures = [each for each in having(table.columns, *VAGUE, "figure") if each.index < divisor]
        if not figures or table.has("standard", "contribution"):
            return
        for column in [each for each in self._spare("expanded") if each.index > divisor][:3]:
            before = column.role
            table.assign(column, "standard")
            if self.arithmetic.are_most(self.arithmetic.agreeing(figures[-1], "figure").rows):
                self._take(column, "standard")
                return
            table.assign(column, before)

    def sensitivity(self) -> None:
        table, arithmetic = self.table, self.arithmetic
        figures = having(table.columns, *BASIC, *VAGUE) or having(table.columns, "standard")
        if table.has("sensitivity", "indicator") or not figures:
            return
        last = table.cell(0, "contribution", "standard")[1]
        spare = [each for each in self._spare("share") if figures[0].index < each.index < last]
        for column in spare[:MOST_TRIED_COLUMNS]:
            if _multiplies(arithmetic, column):
                self._take(column, "sensitivity")
                return

    def influence(self) -> None:
        """Such a heading stands over sensitivities, and over what they are multiplied into."""
        table, arithmetic = self.table, self.arithmetic
        spare = self._spare("contribution", "impact", "divisor")
        for column in [c for c in spare if _INFLUENCE.search(fold(c.heading))][:MOST_TRIED_COLUMNS]:
            others = [c for c in having(table.columns, *BASIC, *VAGUE, "standard") if c != column]
            is_divisor = column.role == "divisor" and any(c.role != "standard" for c in others)
            if table.has("sensitivity", "indicator") or not others or is_divisor:
                continue
            # It may have kept the contributions from their role.
            rival = next((c for c in self._spare() if role_of(c.heading) == "contribution"), None)
            if rival and column.role == "contribution":
                table.assign(column, IGNORED)
                table.assign(rival, "contribution")
                column.unexplained, rival.unexplained = True, False
            if all(map(_LIKE_A_SENSITIVITY.fullmatch, column.cells)) or _multiplies(
                arithmetic, column
            ):
                self._take(column, "sensitivity")
            elif column.role != "impact" and (column.role != IGNORED or column.unit != "%"):
                without = arithmetic.best()
                if not without.total and not arithmetic.are_most(without.contributions):
                    self.remarks.ask(table.header.rows[0], column, UNCLEAR)

    def averaged(self, rows: list[int]) -> None:
        table = self.table
        if table.has("averaged") or not table.has("contribution", "standard"):
            return
        single = table.cell(0, "contribution", "standard")[1]
        later = [each for each in self._spare("count", "estimate") if each.index > single]
        for column in later[:MOST_TRIED_COLUMNS]:
            if is_averaged(table, rows, column):
                self._take(column, "averaged")
                return

    def impact(self) -> None:
        """It stands after the indicators, or under their heading as if it were one more."""
        indicators = having(self.table.columns, "indicator")
        if not indicators or self.table.has("impact"):
            return
        after = [each for each in self._spare() if each.index > indicators[-1].index][:2]
        own = [each for each in indicators[2:][-1:] if not each.chosen]
        for column in own + after:
            samples = self._samples([each for each in indicators if each is not column], column)
            found = infer_weights(samples)
            # A u is a weighted sum as well, where all rows have one distribution.
            if found and found.spare_rows > 1 and abs(sum(found.weights) - 1) < 0.05:
                self._take(column, "impact")
                return

    def _samples(self, indicators: list[Column], column: Column) -> list[Sample]:
        samples = []
        for row in self.arithmetic.rows:
            with suppress(CellError):
                figures = (self.table.figure_in(row, each) for each in indicators)
                sizes = [float(each.value) if each else 0.0 for each in figures]
                if any(sizes) and (impact := self.table.figure_in(row, column)):
                    samples.append((sizes, impact))
        return samples
