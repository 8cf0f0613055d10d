"""From a width, its distribution and its divisor to the form in which a budget states them."""

import math
import re
from typing import Any, NamedTuple

from budgets.calculator.distributions import HALF_WIDTH_DIVISORS, HAS_DIVISOR
from budgets.calculator.messages import Numeral, gettext_noop
from budgets.exchange.budget_tables.figures import Figure, read_root
from budgets.exchange.budget_tables.remarks import CellError, Remarks
from budgets.exchange.budget_tables.roles import DERIVED
from budgets.exchange.budget_tables.table import Table
from budgets.exchange.budget_tables.words import (
    distribution_of,
    evaluation_type,
    fold,
    stated_k,
    stated_probability,
)
from budgets.exchange.grids.grid import Cell

BOUNDED = ("rectangular", "triangular", "u-shaped")
_UNNAMED = ("special", "speciale")
"""EA-4/02 has this for a product of two quantities, whose u it works out beforehand."""
_PARAMETER = re.compile(
    r"(?:(β|beta|b)|(\bd)|ν|v|dof|ddl) ?= ?(\d+(?:[.,]\d+)?(?:e-?\d+)?)|\((\d+)\)"
)


class Divisor(NamedTuple):
    value: float
    slack: float
    """How far rounding may have taken it from what was meant."""
    cell: Cell

    def is_near(self, meant: float) -> bool:
        return abs(self.value - meant) <= self.slack + 1e-9


def read_divisor(table: Table, row: int, remarks: Remarks) -> Divisor | None:
    for column in table.filled(row, "divisor", "k"):
        text, cell = table.rows[row][column.index], (row, column.index)
        plain = re.sub(r"^(?:1 ?/|k ?= ?|[/÷]) ?", "", text, flags=re.IGNORECASE)
        if value := read_root(plain):
            return Divisor(value, 0, cell)
        figure = table.reader.read(plain, cell, small=True)
        if figure and figure.unit == "%" and stated_probability(plain):
            continue
        if (
            not figure
            or figure.unit not in ("", "σ")
            or figure.value <= 0
            or figure.low is not None
        ):
            template = gettext_noop("“%(text)s” is not a divisor. Write one such as 2 or √3.")
            raise CellError(cell, template, text=text)
        value = float(figure.value)
        slack = 0 if value.is_integer() else max(figure.last_digit, 1e-5)
        if column.squared and not stated_k(text) and not _is_k(table, row, value, cell):
            value, slack = math.sqrt(value), slack / 2 / math.sqrt(value)
        if value < 1:
            template = gettext_noop(
                "“%(text)s” is under 1, so it was taken to multiply, not divide."
            )
            remarks.doubt(cell, template, text=text)
            return Divisor(1 / value, slack / value**2 * (value != 0.5), cell)
        return Divisor(value, slack, cell)
    k = stated_k(table.text(row, "distribution"))
    return Divisor(k, 0.005 * (k % 1 > 0), table.cell(row, "distribution")) if k else None


def _is_k(table: Table, row: int, value: float, cell: Cell) -> bool:
    """Among divisors of variances, the 2 of a normal distribution cannot be one more."""
    if value not in (2, 3) or distribution_of(table.text(row, "distribution")) != "normal":
        return False
    if table.filled(row, *DERIVED):
        return True  # If it is not, the printed figure will not follow.
    template = gettext_noop(
        "“%(text)s” may be a coverage factor, or may divide the variance. "
        "Write “k = %(text)s” or “√%(text)s”."
    )
    raise CellError(cell, template, text=f"{value:g}")


def read_shape(table: Table, row: int, divisor: Divisor | None) -> dict[str, Any]:
    """The row's distribution and its parameters. Empty if the table does not tell."""
    text, cell = table.text(row, "distribution"), table.cell(row, "distribution")
    name = distribution_of(text)
    if divisor and fold(text) in ("resolution", "digital"):
        name = "rectangular"
    if (
        not name
        and table.filled(row, "distribution")
        and not (evaluation_type(text) or stated_k(text) or fold(text) in _UNNAMED)
    ):
        template = gettext_noop(
            "“%(text)s” is not a known distribution. Write normal, rectangular, triangular, "
            "U-shaped, t or half-normal."
        )
        raise CellError(cell, template, text=text)
    if name == "t or triangular":
        by_divisor = divisor.is_near(math.sqrt(6)) if divisor else text[0] == "T"
        name = "triangular" if by_divisor else "t"
    if not name and divisor and not table.filled(row, "count"):
        for each in BOUNDED:
            if any(divisor.is_near(halves * HALF_WIDTH_DIVISORS[each]) for halves in (1, 2)):
                name = each
    shape: dict[str, Any] = {"distribution": name} if name else {}
    if found := _PARAMETER.search(text):
        key = "beta" if found[1] else "d" if found[2] else "dof"
        if name == {"beta": "trapezoidal", "d": "curvilinear", "dof": "t"}[key]:
            shape[key] = float((found[3] or found[4]).replace(",", "."))
    if name == "half-normal" and re.search("(?i)lower|inf|neg|below", text):
        shape["side"] = "lower"
    return shape


def stated_width(
    role: str, size: Any, shape: dict[str, Any], divisor: Divisor | None, remarks: Remarks
) -> dict[str, Any]:
    """A half-width, a peak-to-peak, limits, or a `figure` that is either or an expanded one."""
    name = shape.get("distribution", "normal")
    form = "half_width" if role in ("figure", "expanded") else role
    if divisor is None:
        return {form: size}
    usual = HALF_WIDTH_DIVISORS.get(name)
    if role in ("figure", "expanded") and name not in BOUNDED:
        if divisor.value == 1:
            return {"standard": size}
        if name in ("normal", "t") or name not in HAS_DIVISOR:
            return {"expanded": size, "k": divisor.value}
    if usual and divisor.is_near(usual * (2 if form == "peak_to_peak" else 1)):
        return {form: size}
    if usual and role == "figure" and divisor.is_near(2 * usual):
        return {"peak_to_peak": size}
    if name in BOUNDED:
        template = gettext_noop(
            "The divisor %(divisor)s is not the %(usual)s that this distribution has for such a "
            "figure. The table’s divisor was used."
        )
        expected = HALF_WIDTH_DIVISORS[name] * (2 if form == "peak_to_peak" else 1)
        remarks.doubt(divisor.cell, template, divisor=_brief(divisor.value), usual=_brief(expected))
    return {form: size, "divisor": divisor.value}


def stated_coverage(table: Table, row: int, figure: Figure, heading: str) -> dict[str, float]:
    """The k or the probability that a figure is said to have, outside a column of divisors."""
    if k := figure.k or stated_k(heading):
        return {"k": k}
    texts = (*(table.text(row, role) for role in ("distribution", "divisor", "k")), heading)
    probability = figure.probability or next(filter(None, map(stated_probability, texts)), None)
    if not probability and (level := table.figure(row, "probability")):
        probability = float(level.value / 100 if level.value > 1 else level.value)
    return {"probability": probability} if probability and probability < 1 else {}


def _brief(value: float) -> str:
    return Numeral(f"{value:.4g}")
