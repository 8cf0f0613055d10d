"""Tables that work in variances, where a rectangular width has the divisor 3 and not √3."""

import re

from budgets.calculator.distributions import HALF_WIDTH_DIVISORS
from budgets.calculator.messages import gettext_noop
from budgets.exchange.budget_tables.arithmetic import Arithmetic
from budgets.exchange.budget_tables.columns import Column, having
from budgets.exchange.budget_tables.divisors import BOUNDED
from budgets.exchange.budget_tables.remarks import NOT_FOLLOWING, Remarks
from budgets.exchange.budget_tables.roles import BASIC, VAGUE
from budgets.exchange.budget_tables.table import Table
from budgets.exchange.budget_tables.words import distribution_of

_SQUARED = gettext_noop(
    "“%(heading)s” was taken to divide variances, so each width is divided by its root."
)
_WHICH_DIVISORS = gettext_noop(
    "“%(heading)s” holds figures such as 3 or 12, which divide a variance and not a width. "
    "Choose its role, or head it “Variance divisor”."
)


def settle_divisors(arithmetic: Arithmetic, remarks: Remarks) -> None:
    """A 3 beside “rectangular” divides a variance, or has lost its root sign."""
    table = arithmetic.table
    for column in having(table.columns, "divisor"):
        squares = {square for row in arithmetic.rows if (square := _square(table, row, column))}
        if squares and table.has(*BASIC, *VAGUE) and not (column.chosen or column.squared):
            plain, column.squared = arithmetic.best(), True
            squared = arithmetic.best()
            column.squared = squared > plain
            # Without a distribution, a 2 or a 3 is likelier a coverage factor.
            if squared == plain and squares - {(None, 2), (None, 3)}:
                remarks.ask(table.header.rows[0], column, _WHICH_DIVISORS)
        if column.squared:
            remarks.tell(table.heading_cell(column), _SQUARED, heading=column.heading)


def _square(table: Table, row: int, column: Column) -> tuple[str | None, int] | None:
    """The row's distribution and its divisor, if that is the square of a usual one."""
    name = distribution_of(table.text(row, "distribution"))
    usual = [HALF_WIDTH_DIVISORS[each] for each in BOUNDED if name in (each, None)]
    squares = {round((halves * each) ** 2) for each in usual for halves in (1, 2)}
    found = re.fullmatch(r"(?:1/)?(\d\d?)(?:[.,]0+)?", table.rows[row][column.index])
    return (name, int(found[1])) if found and int(found[1]) in squares else None


def check_variances(arithmetic: Arithmetic, remarks: Remarks) -> None:
    """A budget keeps no printed variance, so no finding would show that they were misread."""
    table = arithmetic.table
    checks = ("standard", "contribution") if table.has(*BASIC) else ("contribution",)
    if table.has("indicator", *checks) or not table.has(*BASIC, "standard"):
        return
    for column in (each for each in having(table.columns, "variance") if not each.chosen):
        printed = sum(table.is_nonzero(row, column) for row in arithmetic.rows)
        if printed > 1 and 2 * arithmetic.best().rows < printed:
            remarks.ask(table.header.rows[0], column, NOT_FOLLOWING)
