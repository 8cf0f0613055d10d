"""The number of runs that a table's result is the mean of, and the column that shows it."""

import re
from contextlib import suppress
from typing import NamedTuple

from budgets.calculator.messages import gettext_noop
from budgets.exchange.budget_tables.columns import SAMPLE_ROWS, Column
from budgets.exchange.budget_tables.figures import Figure
from budgets.exchange.budget_tables.remarks import CellError, Remarks
from budgets.exchange.budget_tables.table import Table
from budgets.exchange.budget_tables.words import nature_of, stated_runs


class _Pair(NamedTuple):
    """A row's contribution to one run, and what may be its contribution to the mean."""

    single: float
    mean: Figure
    nature: str | None

    @property
    def shrinks(self) -> bool:
        return abs(self.mean.value) < self.single and not self.mean.is_near(self.single)

    def fits(self, runs: int) -> bool:
        ways = {"random": (runs,), "systematic": (1,)}.get(self.nature or "", (1, runs))
        return any(self.mean.is_near(self.single / each**0.5) for each in ways)


def _pairs(table: Table, rows: list[int], column: Column) -> list[_Pair]:
    pairs = []
    for row in rows[:SAMPLE_ROWS]:
        with suppress(CellError):
            single, factor = table.figure(row, "contribution"), None
            if not single:
                single, factor = table.figure(row, "standard"), table.sensitivity(row)
            if single and single.value and (mean := table.figure_in(row, column)):
                size = abs(float(single.value * (factor.value if factor else 1)))
                pairs.append(_Pair(size, mean, nature_of(table.text(row, "nature"))))
    return pairs


def _fitted(pairs: list[_Pair], heading: str) -> int | None:
    """The number by whose root the random rows shrink: one in the heading, or the best fit."""
    shrinking = [each for each in pairs if each.shrinks and each.nature != "systematic"]
    tried = [int(number) for number in re.findall(r"\d{1,7}", heading)] if shrinking else []
    product = sum(each.single * abs(float(each.mean.value)) for each in shrinking)
    if product and any(each.nature for each in shrinking):
        tried.append(round((sum(each.single**2 for each in shrinking) / product) ** 2))
    for runs in (runs for runs in tried if runs > 1):
        if 4 * sum(each.fits(runs) for each in pairs) >= 3 * len(pairs):
            return runs if any(each.fits(runs) for each in shrinking) else None
    return None


def is_averaged(table: Table, rows: list[int], column: Column) -> bool:
    """Whether it repeats the systematic rows and shrinks the random ones, whatever its heading."""
    if not table.has("nature") and not stated_runs(column.heading):
        return False
    return bool(_fitted(_pairs(table, rows, column), column.heading))


def find_runs(table: Table, rows: list[int], remarks: Remarks) -> int | None:
    above = [" ".join(filter(None, table.rows[at])) for at in range(table.header.rows[0])]
    # A random figure “of the mean” has been divided already.
    has_single_runs = any(
        column.part == "random" and not re.search("(?i)mean|moyenne", column.heading)
        for column in table.columns
    )
    heading = " ".join(column.heading for column in table.by_role.get("averaged", ()))
    texts = [heading, *(above if has_single_runs or table.has("nature", "averaged") else ())]
    runs = next(filter(None, map(stated_runs, texts)), None)
    if not runs and table.has("averaged"):
        runs = _fitted(_pairs(table, rows, table.by_role["averaged"][0]), heading)
        if runs and str(runs) not in re.findall(r"\d+", heading):
            template = gettext_noop(
                "The table does not state its number of runs. N = %(runs)s fits its random rows."
            )
            remarks.doubt(table.cell(table.header.rows[0], "averaged"), template, runs=runs)
            return runs
    if runs:
        template = gettext_noop("The result is the mean of N = %(runs)s runs, as the table states.")
        remarks.tell(None, template, runs=runs)
    return runs
