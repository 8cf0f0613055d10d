"""Headings that may mean several things, settled by which meaning the derived figures follow."""

import re
from contextlib import suppress

from budgets.calculator.messages import gettext_noop
from budgets.exchange.budget_tables.arithmetic import Arithmetic
from budgets.exchange.budget_tables.columns import Column, having
from budgets.exchange.budget_tables.remarks import UNCLEAR, CellError, Remarks
from budgets.exchange.budget_tables.roles import BASIC, DERIVED, IGNORED, PEAK_TO_PEAK, VAGUE
from budgets.exchange.budget_tables.units import shift
from budgets.exchange.budget_tables.words import fold

_TAKEN_FOR = {
    "figure": gettext_noop(
        "“%(heading)s” was taken for half-widths, to be divided as each distribution says. "
        "If that is wrong, head it “Standard uncertainty” or “Peak-to-peak”."
    ),
    "standard": gettext_noop(
        "“%(heading)s” was taken for standard uncertainties. "
        "If that is wrong, head it “Half-width” or “Expanded uncertainty”."
    ),
    "peak_to_peak": gettext_noop(
        "“%(heading)s” was taken for full widths, peak to peak. "
        "If that is wrong, head it “Half-width”."
    ),
    "estimate": gettext_noop(
        "“%(heading)s” was taken for estimates, since the uncertainties do not follow from it."
    ),
}


class VagueRoles:
    def __init__(self, arithmetic: Arithmetic, remarks: Remarks) -> None:
        self.arithmetic, self.remarks = arithmetic, remarks
        self.table, self.rows = arithmetic.table, arithmetic.rows

    def settle_vague(self) -> None:
        self._settle_by_units()
        vague = having(self.table.columns, *VAGUE)
        values = having(vague, "value")
        for column in sorted(vague, key=lambda each: each.role == "value"):
            if column.role not in VAGUE:
                continue  # It has followed its twin.
            # As for a second frequency or range: more of the same, and not estimates.
            if column in values and having(values, *BASIC):
                self._give(column, IGNORED)
            else:
                self._settle(column)

    def _settle_by_units(self) -> None:
        """A u that is not in its input's unit has been multiplied by the sensitivity already."""
        table = self.table
        if not table.has("sensitivity") or table.has("contribution"):
            return
        for column in [each for each in having(table.columns, "standard") if not each.chosen][-1:]:
            for row in self.rows:
                with suppress(CellError):
                    figure, sensitivity = table.figure_in(row, column), table.sensitivity(row)
                    under = sensitivity.unit.partition("/")[2] if sensitivity else ""
                    if figure and shift(figure.unit, under.strip("() ")) is None:
                        table.assign(column, "contribution")
                        return

    def _settle(self, column: Column) -> None:
        table, vague = self.table, column.role
        if self._beside(column, *BASIC) or (vague == "value" and self._follows_nothing(column)):
            spare = {"value": "estimate", "uncertainty": "standard"}.get(vague, IGNORED)
            self._give(column, IGNORED if table.has(spare) else spare)
            return
        divided = table.has("divisor", "k")
        marked = column.mostly(lambda text: "±" in text or "+/-" in text)
        meanings = [role for role in VAGUE[vague] if not table.has(role)] or [IGNORED]
        if vague == "range" and (divided or marked):
            meanings.insert(0, "figure")
        elif vague == "uncertainty" and not (divided or marked) and "standard" in meanings:
            meanings.insert(0, "standard")
        checkable = sum(
            bool(table.filled(row, *DERIVED)) and table.is_nonzero(row, column) for row in self.rows
        )
        scores = {role: self.arithmetic.agreeing(column, role) for role in meanings}
        best = max(scores, key=lambda role: scores[role])
        rows, total, _ = scores[best]
        # A table that could derive its figures from this column is audited against it.
        in_use = divided or (vague == "tolerance" and table.has("sensitivity"))
        if (rows and 2 * rows >= checkable) or (total and not checkable):
            self._give(column, best)
        elif checkable and not (in_use and (rows or marked or vague != "value")):
            self._give(column, "estimate" if vague == "value" and not marked else IGNORED, True)
        elif vague == "value" and not (divided or marked or table.has("distribution")):
            self._give(column, IGNORED)
        else:
            self._give(column, meanings[0], not divided)

    def _follows_nothing(self, column: Column) -> bool:
        """A column of values beside the only column of uncertainties, whose heading was vague."""
        others = having(self.table.columns, "standard", "contribution")
        return any(each.was_vague for each in others if each is not column)

    def _beside(self, column: Column, *roles: str) -> bool:
        """Whether most of the column's rows have a figure of these roles too."""
        rows = [row for row in self.rows if column in self.table.filled(row, column.role)]
        if column.part:
            return False
        if column.role == "value":
            return self.table.has(*roles)
        return 2 * sum(bool(self.table.filled(row, *roles)) for row in rows) > len(rows)

    def _give(self, column: Column, role: str, doubtful: bool = False) -> None:
        if role == "estimate" and self.table.has(role):
            role = IGNORED
        self.table.assign(column, role)
        column.was_vague, column.unexplained = True, role == IGNORED and bool(column.cells)
        may_be_widths = role != "standard" or self.table.has("distribution")
        if column.part and (role == IGNORED or (doubtful and may_be_widths)):
            for each in (each for each in self.table.by_role[role] if each.part):
                self.remarks.ask(self.table.header.rows[0], each, UNCLEAR)
        elif doubtful and role in _TAKEN_FOR:
            # Zeros, as in a table of corrections, are estimates beyond doubt.
            say = (
                self.remarks.doubt
                if role != "estimate" or self.table.has("divisor")
                else self.remarks.tell
            )
            say(self.table.heading_cell(column), _TAKEN_FOR[role], heading=column.heading)

    def settle_derived(self) -> None:
        table = self.table
        for column in having(table.columns, "deviation"):
            others = [role for role in BASIC if role != "deviation"]
            if not column.chosen and not table.has("standard") and self._beside(column, *others):
                table.assign(column, "standard")
        widths = having(table.columns, "peak_to_peak", "half_width", "figure")
        if table.has("impact") and len(widths) == 1 and not widths[0].chosen:
            self._check_against_impact(widths[0])
        if not table.has(*(role for role in BASIC if role != "impact")):
            for column in [each for each in having(table.columns, "impact") if not each.chosen]:
                self._full_or_half(column, bool(widths))
        for column in having(table.columns, "standard")[-1:]:
            if table.has("sensitivity") and not table.has("contribution") and not column.chosen:
                self._standard_or_contribution(column)
            later = [each for each in having(table.columns, "divisor") if each.index > column.index]
            divides = any(text != "1" for each in later if not each.asked for text in each.cells)
            if divides and not table.has(*BASIC) and not column.chosen:
                template = gettext_noop(
                    "“%(heading)s” has divisors after it, which a standard uncertainty does not "
                    "need. Choose its role, or head it “Value”, or remove the divisors."
                )
                self.remarks.ask(table.header.rows[0], column, template)

    def _check_against_impact(self, column: Column) -> None:
        """A width that is not the impact is in the input's own unit, and says nothing of u."""
        pairs = []
        for row in self.rows:
            with suppress(CellError):
                width, impact = self.table.figure_in(row, column), self.table.figure(row, "impact")
                if width and impact and width.value:
                    pairs.append(
                        (float(width.value) * (1 + (column.role != "peak_to_peak")), impact)
                    )
        # A workbook drops the zeros of 1.00, which is not near 1.2.
        digit = min((impact.last_digit for _, impact in pairs), default=0)
        agreeing = sum(
            abs(float(f.value) - full) <= max(1.001 * digit, full / 100) for full, f in pairs
        )
        if 2 * agreeing < len(pairs):
            unused = self.table.by_role["impact"][0] if self.table.has("sensitivity") else column
            self._give(unused, IGNORED)

    def _full_or_half(self, column: Column, beside_widths: bool) -> None:
        """An impact that is worked out from nothing is peak to peak for some, and ± for others."""
        full, half = (self.arithmetic.agreeing(column, role) for role in ("impact", "figure"))
        if re.search(PEAK_TO_PEAK, fold(column.heading)) or full > half:
            return
        marked = "±" in fold(" ".join([column.heading, *column.cells[:5]]))
        has_rivals = beside_widths or any(c.cells for c in having(self.table.columns, "standard"))
        if not any(half) and has_rivals:
            self.remarks.ask(self.table.header.rows[0], column, UNCLEAR)
        elif half > full or marked or self.table.has("divisor"):
            self._give(column, "figure")
        else:
            cell = self.table.heading_cell(column)
            self.remarks.doubt(cell, _TAKEN_FOR["peak_to_peak"], heading=column.heading)

    def _standard_or_contribution(self, column: Column) -> None:
        """Laboratories write u both before and after the sensitivity is applied."""
        votes, basic, worked = 0, False, list(self.arithmetic.worked())
        for stated, standard, sensitivity in worked:
            for figure in (
                self.arithmetic.printed(stated, "standard") if stated.role in BASIC else ()
            ):
                basic = True
                votes += figure.is_near(standard * sensitivity) - figure.is_near(standard)
        after = column.index > self.table.cell(0, "sensitivity")[1]
        if votes > 0 or (basic and not votes and after):
            self.table.assign(column, "contribution")
        elif after and not basic and any(size != 1 for *_, size in worked) and column.cells:
            template = gettext_noop(
                "“%(heading)s” was multiplied by the sensitivities. If it includes them already, "
                "head it “Contribution”."
            )
            self.remarks.doubt(self.table.heading_cell(column), template, heading=column.heading)
