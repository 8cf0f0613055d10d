"""Bringing the rows into one unit: prefixes, percentages and sensitivities."""

from collections import Counter
from decimal import Decimal
from typing import Any

from budgets.calculator.messages import Numeral, gettext_noop
from budgets.exchange.budget_tables.figures import Figure
from budgets.exchange.budget_tables.remarks import CellError, Remarks
from budgets.exchange.budget_tables.stated import Stated, standard_of
from budgets.exchange.budget_tables.table import Table
from budgets.exchange.budget_tables.units import is_ratio, is_unit, shift

_CONTRIBUTIONS = ("contribution", "averaged", "variance")
_EXPONENTS = (Decimal("0.5"), 1, 2, 3)


def _scaled(stated: Stated, factor: float) -> None:
    assert stated.uncertainty is not None
    form = next(iter(stated.uncertainty))
    stated.uncertainty[form] = float(f"{stated.uncertainty[form] * factor:.15g}")


def _is_one_figure(stated: Stated) -> bool:
    return isinstance(next(iter((stated.uncertainty or {}).values()), None), float)


class Scale:
    """The result's unit, and how each row reaches it."""

    def __init__(
        self, table: Table, rows: list[Stated], result: Figure | None, unit: str, remarks: Remarks
    ) -> None:
        """`unit` is that of the table's total, and `result` its estimate."""
        self.table, self.remarks = table, remarks
        self.rows = [row for row in rows if row.role]
        self.level = 0.0
        """The result's value, where it is a product whose rows count relative to theirs."""
        self.unit = self._unit_of_contributions() or unit or self._commonest_unit()
        if self._is_product():
            self.level = float(result.value) if result and result.value else 100.0
            self.unit = result.unit if result and result.value else "%"
            template = gettext_noop(
                "The table combines relative uncertainties, as for a product, so each row’s "
                "sensitivity is %(level)s over its estimate."
            )
            remarks.doubt(None, template, level=Numeral(f"{self.level:g}"))
        elif self.rows and all(row.role == "relative" and not row.unit for row in self.rows):
            self.unit = ""
        self.relative = not self.level and (
            is_ratio(self.unit)
            or (bool(self.rows) and all(r.role == "relative" for r in self.rows))
        )
        if self.relative and any(row.estimate and row.estimate.value for row in self.rows):
            template = gettext_noop(
                "The uncertainties are relative, and were combined as they stand. Estimates "
                "in other units are kept in the rows’ notes."
            )
            remarks.doubt(None, template)

    def _figure(self, row: int, role: str) -> Figure | None:
        try:
            if role == "sensitivity":
                return self.table.sensitivity(row)
            return self.table.figure(row, role)
        except CellError:
            return None  # It is reported when the row is put together.

    def _unit_of_contributions(self) -> str:
        roles = ["contribution", "averaged"] + ["standard"] * (not self.table.has("sensitivity"))
        for role in roles:
            figures = (self._figure(row.row, role) for row in self.rows[:300])
            if units := Counter(each.unit for each in figures if each and each.unit):
                return units.most_common(1)[0][0]
        return ""

    def _commonest_unit(self) -> str:
        units: Counter[str] = Counter()
        ratios: Counter[str] = Counter()
        for row in self.rows:
            sensitivity = self._figure(row.row, "sensitivity")
            if sensitivity and "/" in sensitivity.unit:
                units[sensitivity.unit.partition("/")[0].strip()] += 1
            elif is_ratio(row.unit):
                ratios[row.unit] += 1
            elif not sensitivity or abs(sensitivity.value) == 1:
                units[row.unit] += 1
        if ratios.total() == len(self.rows) > 0:
            estimates = {row.estimate.unit if row.estimate else None for row in self.rows}
            sensitivities = (self._figure(row.row, "sensitivity") for row in self.rows)
            if len(estimates) == 1 and (shared := estimates.pop()) and not any(sensitivities):
                return shared
            if all(self._is_exponent(row) or not row.estimate for row in self.rows):
                return ratios.most_common(1)[0][0]
        units.pop("", 0)
        return units.most_common(1)[0][0] if units else ""

    def _is_exponent(self, row: Stated) -> bool:
        sensitivity = self._figure(row.row, "sensitivity")
        return not sensitivity or abs(sensitivity.value) in _EXPONENTS

    def _is_product(self) -> bool:
        table, units = self.table, {row.unit for row in self.rows}
        if not table.has("relative") or table.has("sensitivity", "contribution") or not self.rows:
            return False
        if len(units) == 1 and units != {""}:
            return False
        return all(row.estimate and row.estimate.value for row in self.rows) and any(
            row.role != "relative" for row in self.rows
        )

    def knows_sign(self, stated: Stated) -> bool:
        """Whether the budget will have the way in which the row moves the result."""
        if self._figure(stated.row, "sensitivity"):
            return True
        contribution = self._figure(stated.row, "contribution")
        return not (self.level or self.relative or (contribution and contribution.value < 0))

    def fields(self, stated: Stated, runs: int) -> dict[str, Any]:
        """The row's unit, estimate and sensitivity. Its figure is scaled to suit.

        `runs` is the number that this row is averaged over. Raises CellError.
        """
        sensitivity = self.table.sensitivity(stated.row)
        if sensitivity is None and self.table.has("sensitivity") and stated.role:
            template = gettext_noop("No sensitivity is given, so it was taken as 1.")
            self.remarks.doubt(self.table.cell(stated.row, "sensitivity"), template)
        if stated.role in _CONTRIBUTIONS:
            self._from_contribution(stated, sensitivity, runs)
        elif (stated.role == "relative" or is_ratio(stated.unit)) and not self.relative:
            self._from_ratio(stated, sensitivity)
        estimate = self._estimate(stated)
        fields: dict[str, Any] = {"estimate": estimate} if estimate else {}
        factor = (
            self.level / estimate if self.level and estimate else self._factor(stated, sensitivity)
        )
        if factor != 1:
            fields["sensitivity"] = factor
        return fields | {"unit": stated.unit or self.unit * (abs(factor) == 1)}

    def _from_contribution(self, stated: Stated, sensitivity: Figure | None, runs: int) -> None:
        size = abs(float(sensitivity.value)) if sensitivity else 1.0
        _scaled(stated, (runs**0.5 if stated.role == "averaged" else 1) / (size or 1))
        if size != 1:
            power = shift(stated.unit, self.unit) or 0
            _scaled(stated, 10.0**power)
            stated.unit = ""

    def _from_ratio(self, stated: Stated, sensitivity: Figure | None) -> None:
        estimate = stated.estimate
        if sensitivity and sensitivity.unit.endswith(f"/{stated.unit}"):
            return
        if estimate and estimate.value and not is_ratio(estimate.unit) and _is_one_figure(stated):
            assert stated.uncertainty is not None
            power = shift(stated.unit, "%") if stated.unit else 2
            _scaled(stated, 10.0 ** (power or 0))
            stated.uncertainty["percent"], stated.unit = True, estimate.unit
            if not estimate.unit:
                template = gettext_noop("This was taken as a percentage of the row’s estimate.")
                self.remarks.tell(stated.cell, template)
        elif (not sensitivity or abs(sensitivity.value) == 1) and not self._from_printed(stated):
            template = gettext_noop(
                "“%(text)s” is relative, but the row has no estimate to say of what. Give an "
                "estimate or a sensitivity, or write the figure in the result’s unit."
            )
            raise CellError(stated.cell, template, text=self.table.rows[stated.row][stated.cell[1]])

    def _from_printed(self, stated: Stated) -> bool:
        """Where nothing converts the row's figure, the table's own u is as basic as it gets."""
        for role in ("contribution", "standard"):
            figure = self.table.figure(stated.row, role)
            if figure and role != stated.role and shift(figure.unit, self.unit) is not None:
                text = self.table.rows[stated.row][stated.cell[1]]
                template = gettext_noop(
                    "Nothing converts “%(text)s” to the result’s unit, so the row keeps the u "
                    "that the table prints, unchecked."
                )
                self.remarks.doubt(stated.cell, template, text=text)
                stated.working = text if stated.unit in text else f"{text} {stated.unit}"
                stated.uncertainty = {"standard": abs(float(figure.value))}
                stated.role, stated.unit, stated.estimate = role, figure.unit, None
                return True
        return False

    def _estimate(self, stated: Stated) -> float:
        if not (estimate := stated.estimate) or not estimate.value:
            return 0.0
        if estimate.loose:
            template = gettext_noop("“%(text)s” was read as %(number)s.")
            text, cell = (
                self.table.text(stated.row, "estimate"),
                self.table.cell(stated.row, "estimate"),
            )
            self.remarks.doubt(cell, template, text=text, number=estimate.numeral)
        power = shift(estimate.unit, stated.unit)
        if power is None or (self.relative and not is_ratio(estimate.unit)):
            stated.working = f"x = {estimate.value} {estimate.unit} {stated.working}".strip()
            if not self.relative:
                template = gettext_noop(
                    "The estimate is in %(unit)s and its uncertainty in %(other)s, so the "
                    "estimate is only kept in the row’s note."
                )
                cell = self.table.cell(stated.row, "estimate")
                self.remarks.doubt(cell, template, unit=estimate.unit, other=stated.unit)
            return 0.0
        stated.unit = stated.unit or estimate.unit
        return float(estimate.value.scaleb(power))

    def _factor(self, stated: Stated, sensitivity: Figure | None) -> float:
        value = sensitivity.value if sensitivity else Decimal(1)
        over, slash, under = (sensitivity.unit if sensitivity else "").partition("/")
        if slash and stated.role not in _CONTRIBUTIONS:
            powers = (shift(over.strip(), self.unit), shift(stated.unit, under.strip("() ")))
            if powers[0] is not None and powers[1] is not None:
                return float(value.scaleb(powers[0] + powers[1]))
            if is_unit(sensitivity.unit if sensitivity else "") and not is_ratio(stated.unit):
                template = gettext_noop(
                    "The sensitivity was taken to turn %(unit)s into %(other)s by itself."
                )
                cell = self.table.cell(stated.row, "sensitivity")
                self.remarks.doubt(cell, template, unit=stated.unit or "1", other=self.unit or "1")
        elif over and is_ratio(over) and not self.relative:
            return float(value.scaleb((shift(over, "%") or 0) - 2))
        elif over and not slash and stated.role not in _CONTRIBUTIONS and not stated.unit:
            return float(value.scaleb(shift(over, self.unit) or 0))
        power = shift(stated.unit, self.unit)
        if power and self._needs_prefix(stated, value, power):
            template = gettext_noop(
                "%(unit)s was converted to %(other)s, by the row’s sensitivity."
            )
            self.remarks.tell(stated.cell, template, unit=stated.unit, other=self.unit)
            return float(value.scaleb(power))
        if power is None and not sensitivity and stated.role:
            if self._from_printed(stated):
                return 10.0 ** (shift(stated.unit, self.unit) or 0)
            template = gettext_noop(
                "This figure is in %(unit)s and the result in %(other)s. "
                "Give the row a sensitivity."
            )
            raise CellError(stated.cell, template, unit=stated.unit, other=self.unit)
        return float(value)

    def _needs_prefix(self, stated: Stated, sensitivity: Decimal, power: int) -> bool:
        """A sensitivity of 0.001 beside mg may itself be what converts them to g."""
        printed, standard = self.table.figure(stated.row, "contribution"), standard_of(stated)
        if printed and standard and stated.role != "contribution":
            size = standard * float(sensitivity.scaleb(shift(self.unit, printed.unit) or 0))
            if printed.is_near(size) != printed.is_near(size * 10.0**power):
                return not printed.is_near(size)
        if abs(sensitivity) not in (1, Decimal(1).scaleb(power)):
            template = gettext_noop(
                "The sensitivity was taken to turn %(unit)s into %(other)s by itself."
            )
            self.remarks.doubt(stated.cell, template, unit=stated.unit, other=self.unit)
        return abs(sensitivity) == 1
