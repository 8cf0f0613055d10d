"""One row's uncertainty, from the most basic figure that the table gives for it."""

import math

from budgets.calculator.messages import gettext_noop
from budgets.exchange.budget_tables.columns import Column
from budgets.exchange.budget_tables.divisors import read_divisor, read_shape
from budgets.exchange.budget_tables.figures import Figure, is_infinite
from budgets.exchange.budget_tables.parts import SCATTER
from budgets.exchange.budget_tables.remarks import CellError, Remarks
from budgets.exchange.budget_tables.roles import FIGURES
from budgets.exchange.budget_tables.stated import Stated
from budgets.exchange.budget_tables.table import Table
from budgets.exchange.budget_tables.uncertainty_forms import FormReader


def state_row(table: Table, row: int, remarks: Remarks) -> list[Stated]:
    """One source, or two where the row has a figure for each part. Raises CellError."""
    columns, estimate = table.filled(row, *FIGURES), _estimate(table, row)
    parts: dict[str, Column] = {}
    for column in columns:
        if column.part and (figure := table.figure_in(row, column)) and figure.value:
            parts.setdefault(column.part, column)
    if len(parts) == 2 and columns[0].part:
        first, second = sorted(parts.values(), key=lambda each: each.index)
        return [
            _state(table, Stated(row, estimate=each, part=c.part, split=c), c, remarks)
            for c, each in ((first, estimate), (second, None))
        ]
    stated = Stated(row, estimate=estimate, part=next(iter(parts)) if len(parts) == 1 else "")
    used = (each for each in columns if each.part in ("", stated.part) or not parts)
    return [_state(table, stated, next(used, None), remarks)]


def _state(table: Table, stated: Stated, column: Column | None, remarks: Remarks) -> Stated:
    row, is_scatter = stated.row, stated.split and stated.part in SCATTER
    divisor = None
    # Beside a systematic width, the distribution and the divisor are the width's.
    if not (is_scatter and column and column.role in ("deviation", "standard")):
        divisor = read_divisor(table, row, remarks)
        stated.shape = read_shape(table, row, divisor)
    if (is_scatter or not stated.split) and (dof := _dof(table, row)):
        stated.shape["dof"] = float(dof.value)
    if column:
        stated.role, stated.cell = column.role, (row, column.index)
        FormReader(table, stated, divisor, remarks).read(column)
    if stated.shape.get("distribution") == "t" and "dof" not in stated.shape:
        stated.shape["distribution"] = "normal"
    if stated.shape.get("distribution") == "trapezoidal" and "beta" not in stated.shape:
        _without_beta(stated, table, remarks)
    return stated


def _estimate(table: Table, row: int) -> Figure | None:
    text = table.text(row, "estimate")
    # ISO 362 writes the quantity's own symbol for the value that is yet to be measured.
    if text[:1].isalpha() and text in (table.text(row, "name"), table.text(row, "symbol")):
        return None
    estimate = table.figure(row, "estimate")
    if estimate and (estimate.low is not None or estimate.centre is not None):
        template = gettext_noop("“%(text)s” is not one number. Write the estimate alone.")
        raise CellError(table.cell(row, "estimate"), template, text=text)
    return estimate


def _dof(table: Table, row: int) -> Figure | None:
    text = table.text(row, "dof")
    if is_infinite(text):
        return None
    if text.startswith((">", "≥")):
        return table.reader.read(text.lstrip(">≥= "), table.cell(row, "dof"))
    return table.figure(row, "dof")


def _without_beta(stated: Stated, table: Table, remarks: Remarks) -> None:
    if (given := stated.uncertainty) is None:
        return
    cell = table.cell(stated.row, "distribution")
    if "half_width" in given and 3 <= (square := given.get("divisor", 0) ** 2) <= 6:
        stated.shape["beta"] = round(math.sqrt(6 / square - 1), 3)
    elif given.keys() & {"standard", "divisor"}:
        template = gettext_noop("This trapezoid has no β, so it is drawn with 0.5. Its u is kept.")
        remarks.tell(cell, template)
        stated.shape["beta"] = 0.5
    else:
        template = gettext_noop("A trapezoid needs its β. Write it as in “trapezoidal, β = 0.5”.")
        raise CellError(cell, template)
