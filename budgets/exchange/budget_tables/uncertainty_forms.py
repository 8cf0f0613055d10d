"""From the figure in one column to the form in which a budget states an uncertainty."""

import math
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from budgets.calculator.distributions import HALF_WIDTH_DIVISORS
from budgets.calculator.messages import gettext_noop
from budgets.exchange.budget_tables.columns import Column
from budgets.exchange.budget_tables.divisors import Divisor, stated_coverage, stated_width
from budgets.exchange.budget_tables.figures import Figure
from budgets.exchange.budget_tables.parts import SCATTER
from budgets.exchange.budget_tables.remarks import CellError, Remarks
from budgets.exchange.budget_tables.stated import Stated
from budgets.exchange.budget_tables.table import Table
from budgets.exchange.budget_tables.units import shift


@dataclass
class FormReader:
    table: Table
    stated: Stated
    divisor: Divisor | None
    remarks: Remarks

    def read(self, column: Column) -> None:
        stated, role = self.stated, column.role
        if role == "indicator":
            halves = 1 + column.is_halved
            if self.divisor:
                value, slack, cell = self.divisor
                self.divisor = Divisor(halves * value, halves * slack, cell)
            sizes = self._indicators()
            self._width("peak_to_peak", {name: halves * size for name, size in sizes.items()})
        elif role in ("lower", "upper"):
            self._two_limits()
        elif role == "readings":
            self._readings(column)
        elif (figure := self._figure(column)).low is not None:
            self._range(figure, column)
        elif role == "variance":
            stated.uncertainty, stated.unit = {"standard": math.sqrt(figure.value)}, ""
        elif role in ("standard", "relative", "contribution", "averaged"):
            stated.uncertainty = {"standard": abs(float(figure.value))}
        else:
            self._divided(figure, column)

    def _figure(self, column: Column, unit: str = "") -> Figure:
        row = self.stated.row
        figure, cell = self.table.figure_in(row, column), (row, column.index)
        assert figure is not None
        text = self.table.rows[row][column.index]
        signed = column.role in ("lower", "upper", "contribution", "averaged", "relative")
        if figure.value < 0 and figure.low is None and not signed:
            template = gettext_noop("“%(text)s” is negative, which an uncertainty cannot be.")
            raise CellError(cell, template, text=text)
        if figure.loose:
            template = gettext_noop("“%(text)s” was read as %(number)s.")
            self.remarks.doubt(cell, template, text=text, number=figure.numeral)
        if figure.centre is not None and not self.stated.estimate:
            self.stated.estimate = Figure(figure.centre, figure.unit * (figure.unit != "%"))
        self.stated.unit = unit or figure.unit
        return figure

    def _in_unit(self, figure: Figure, column: Column) -> float:
        if (power := shift(figure.unit, self.stated.unit)) is None:
            template = gettext_noop("This figure is in %(unit)s, and one beside it in %(other)s.")
            cell = (self.stated.row, column.index)
            raise CellError(cell, template, unit=figure.unit, other=self.stated.unit)
        return float(figure.value.scaleb(power))

    def _width(self, role: str, size: Any) -> None:
        stated = self.stated
        if not stated.shape.get("distribution") and not self.divisor and size:
            template = gettext_noop(
                "This width has neither a distribution nor a divisor, and was taken as rectangular."
            )
            self.remarks.doubt(stated.cell, template)
            stated.shape["distribution"] = "rectangular"
        if role == "peak_to_peak" and isinstance(size, float):
            self._mind_halving(size)
        stated.uncertainty = stated_width(role, size, stated.shape, self.divisor, self.remarks)

    def _mind_halving(self, width: float) -> None:
        """DKD-R 6-1 prints the full width beside the divisor of its half."""
        name, divisor = self.stated.shape.get("distribution", ""), self.divisor
        if divisor and name != "normal" and divisor.is_near(HALF_WIDTH_DIVISORS.get(name, 0)):
            printed = self.table.figure(self.stated.row, "standard")
            whole = width / divisor.value
            if printed and printed.is_near(whole / 2) and not printed.is_near(whole):
                self.divisor = None

    def _indicators(self) -> dict[str, float]:
        table, row = self.table, self.stated.row
        columns, sizes = table.by_role["indicator"], {}
        for column in table.filled(row, "indicator"):
            figure = self._figure(column, self.stated.unit)
            if figure.low is not None:
                raise self._unclear_range(column)
            sizes[column.indicator] = self._in_unit(figure, column)
        # Pasted as text, a cell that is merged across the indicators fills only the first.
        if not any(table.rows[row][column.index] for column in columns[1:]):
            impact, size = table.figure(row, "impact"), sizes[columns[0].indicator]
            if impact and size and float(impact.value) == size:
                template = gettext_noop(
                    "One figure stands for all indicators here, since it equals the impact."
                )
                self.remarks.tell(self.stated.cell, template)
                return {column.indicator: size for column in columns}
        return sizes

    def _two_limits(self) -> None:
        columns = self.table.filled(self.stated.row, "lower", "upper")
        if len(columns) < 2:
            template = gettext_noop("This row has only one of its two limits.")
            raise CellError(self.stated.cell, template)
        low, high = (self._in_unit(self._figure(c, self.stated.unit), c) for c in columns)
        if low > high:
            template = gettext_noop("The lower limit is above the upper one. Check their signs.")
            raise CellError(self.stated.cell, template)
        self._limits(low, high)

    def _range(self, figure: Figure, column: Column) -> None:
        assert figure.low is not None
        of_values = any(word in column.heading.lower() for word in ("limit", "born", "interval"))
        is_width = column.role in ("figure", "half_width", "peak_to_peak")
        if not is_width or not (figure.low < 0 <= figure.value or of_values):
            raise self._unclear_range(column)
        self._limits(float(figure.low), float(figure.value))

    def _unclear_range(self, column: Column) -> CellError:
        template = gettext_noop(
            "“%(text)s” is a range: it may be the limits of the quantity, or a figure that is "
            "not settled. Write one number."
        )
        row = self.stated.row
        return CellError((row, column.index), template, text=self.table.rows[row][column.index])

    def _limits(self, low: float, high: float) -> None:
        stated = self.stated
        usual = HALF_WIDTH_DIVISORS.get(stated.shape.get("distribution", ""))
        if usual and self.divisor and self.divisor.is_near(2 * usual):
            self.divisor = None
        if stated.estimate or low == -high:
            self._width("half_width", float((Decimal(repr(high)) - Decimal(repr(low))) / 2))
            stated.working = "" if low == -high else f"{low:g} … {high:g}"
        else:
            self._width("limits", [low, high])

    def _readings(self, column: Column) -> None:
        text, cell = self.table.rows[self.stated.row][column.index], self.stated.cell
        parts = text.split(";") if ";" in text else text.replace(", ", " ").split()
        figures = [self.table.reader.read(part.strip(), cell) for part in parts]
        if len(parts) < 2 or not all(f and f == Figure(f.value) for f in figures):
            template = gettext_noop("Readings are two or more numbers between semicolons.")
            raise CellError(cell, template)
        self.stated.uncertainty = {"readings": [float(each.value) for each in figures if each]}
        self.stated.unit = self.table.unit_for(self.stated.row, column)
        self.stated.shape, self.stated.estimate = {}, None

    def _divided(self, figure: Figure, column: Column) -> None:
        stated, role, size = self.stated, column.role, float(figure.value)
        unbounded = stated.shape.get("distribution", "normal") in ("normal", "t")
        is_of_scatter = stated.part in ("", *SCATTER)
        count = self.table.figure(stated.row, "count") if is_of_scatter else None
        if count and (count.value < 1 or count.value % 1):
            template = gettext_noop("A number of readings is a whole number, from 1.")
            raise CellError(self.table.cell(stated.row, "count"), template)
        of_readings = role == "figure" and unbounded and count and count.value > 1
        if role == "deviation" or (of_readings and not self.divisor):
            self._scatter(figure, int(count.value) if count else 1)
            return
        if role in ("figure", "expanded", "half_width") and not self.divisor and unbounded:
            if coverage := stated_coverage(self.table, stated.row, figure, column.heading):
                stated.uncertainty = {"expanded": size, **coverage}
                return
            if role == "expanded" or (role == "figure" and stated.shape.get("distribution")):
                self._without_k(size, role)
                return
        self._width("peak_to_peak" if role == "impact" else role, size)

    def _scatter(self, figure: Figure, count: int) -> None:
        stated, size = self.stated, float(figure.value)
        divisor = self.divisor.value if self.divisor else math.sqrt(count)
        printed = self.table.figure(stated.row, "standard")
        # The scatter of one result is sometimes all that is wanted of the readings.
        if (
            printed
            and not self.divisor
            and printed.is_near(size)
            and not printed.is_near(size / divisor)
        ):
            divisor = 1
        stated.uncertainty = {"standard": size / divisor}
        if count > 1:
            stated.shape.setdefault("dof", count - 1)
            stated.working = f"s = {figure.value}, n = {count}"

    def _without_k(self, size: float, role: str) -> None:
        stated, table = self.stated, self.table
        printed = table.figure(stated.row, "standard") or table.figure(stated.row, "contribution")
        as_is = printed.is_near(size) and not printed.is_near(size / 2) if printed else False
        type_a = table.text(stated.row, "type").endswith("A") and not printed
        if role == "figure" and (as_is or type_a):
            stated.uncertainty = {"standard": size}
            template = gettext_noop(
                "No divisor is given, and this was taken as a standard uncertainty."
            )
        else:
            stated.uncertainty = {"expanded": size, "k": 2}
            template = gettext_noop("No divisor is given, and this was taken to have k = 2.")
        confirmed = printed and (as_is or printed.is_near(size / 2))
        (self.remarks.tell if confirmed else self.remarks.doubt)(stated.cell, template)
