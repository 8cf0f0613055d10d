"""Columns whose headings say too little, known by the part they play in the table's arithmetic."""

from contextlib import suppress

from budgets.calculator.messages import gettext_noop
from budgets.exchange.budget_tables.columns import Column, having
from budgets.exchange.budget_tables.figures import is_numeric
from budgets.exchange.budget_tables.lines import SOURCE, Line
from budgets.exchange.budget_tables.remarks import CellError, Remarks
from budgets.exchange.budget_tables.roles import BASIC, IGNORED, VAGUE
from budgets.exchange.budget_tables.runs import is_averaged
from budgets.exchange.budget_tables.table import Table
from budgets.exchange.budget_tables.vague_roles import Trial
from budgets.exchange.budget_tables.weights import Sample, infer_weights

_MOST_TRIED = 6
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
    trial = Trial(table, lines, remarks)
    fit = _Fit(trial, [line.row for line in lines if line.kind == SOURCE])
    fit.impact()
    fit.figure()
    fit.standard()
    fit.sensitivity()
    trial.settle_vague()
    fit.averaged()
    trial.settle_derived()


class _Fit:
    def __init__(self, trial: Trial, rows: list[int]) -> None:
        self.trial, self.table, self.rows = trial, trial.table, rows

    def _spare(self, *roles: str) -> list[Column]:
        columns = having(self.table.columns, IGNORED, *roles)
        return [each for each in columns if not each.chosen and each.mostly(is_numeric)]

    def _take(self, column: Column, role: str) -> None:
        self.table.assign(column, role)
        column.unexplained = False
        cell = (self.table.header.rows[0], column.index)
        self.trial.remarks.tell(cell, _FITS[role], heading=column.heading)

    def figure(self) -> None:
        """Divisors must have something to divide."""
        table = self.table
        if table.has("divisor") and not table.has(*BASIC, *VAGUE):
            for column in self._spare("estimate")[:_MOST_TRIED]:
                if 2 * self.trial.agreeing(column, "figure")[0] > len(self.trial.rows):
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
            if 2 * self.trial.agreeing(figures[-1], "figure")[0] > len(self.trial.rows):
                self._take(column, "standard")
                return
            table.assign(column, before)

    def sensitivity(self) -> None:
        table, trial = self.table, self.trial
        figures = having(table.columns, *BASIC, *VAGUE) or having(table.columns, "standard")
        if table.has("sensitivity", "indicator") or not figures:
            return
        last = table.cell(0, "contribution", "standard")[1]
        spare = [each for each in self._spare("share") if figures[0].index < each.index < last]

        def agreeing() -> int:
            meanings = ((c, r) for c in figures[:_MOST_TRIED] for r in VAGUE.get(c.role, [c.role]))
            return max(trial.agreeing(column, role)[0] for column, role in meanings)

        without = agreeing() if spare else 0
        for column in spare[:_MOST_TRIED]:
            before = column.role
            table.assign(column, "sensitivity")
            if (count := agreeing()) > without and 2 * count > len(trial.rows):
                self._take(column, "sensitivity")
                return
            table.assign(column, before)

    def averaged(self) -> None:
        table = self.table
        if table.has("averaged") or not table.has("contribution", "standard"):
            return
        single = table.cell(0, "contribution", "standard")[1]
        later = [each for each in self._spare("count", "estimate") if each.index > single]
        for column in later[:_MOST_TRIED]:
            if is_averaged(table, self.rows, column):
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
            if found and found.is_firm and abs(sum(found.weights) - 1) < 0.05:
                self._take(column, "impact")
                return

    def _samples(self, indicators: list[Column], column: Column) -> list[Sample]:
        samples = []
        for row in self.trial.rows:
            with suppress(CellError):
                figures = (self.table.figure_in(row, each) for each in indicators)
                sizes = [float(each.value) if each else 0.0 for each in figures]
                if any(sizes) and (impact := self.table.figure_in(row, column)):
                    samples.append((sizes, impact))
        return samples
