"""Knowing a total by its words, by what it lacks, or by being the sum of the rows above."""

import math
import re

from budgets.calculator.messages import gettext_noop
from budgets.exchange.budget_tables.columns import SAMPLE_ROWS
from budgets.exchange.budget_tables.figures import Figure, is_numeric
from budgets.exchange.budget_tables.lines import SOURCE, Line, label_of, last_figure
from budgets.exchange.budget_tables.remarks import Remarks
from budgets.exchange.budget_tables.roles import BASIC, FIGURES, NUMERIC, VAGUE
from budgets.exchange.budget_tables.table import Table
from budgets.exchange.budget_tables.words import evaluation_type, fold, is_note, total_of

_BASIS = (*BASIC, "value", "range", "tolerance")
_TRAITS = (("distribution",), _BASIS, ("divisor", "k"), ("sensitivity",), ("nature",), ("type",))
"""What sources tend to have, and totals to lack."""


def _digits(figure: Figure) -> int:
    return len(figure.value.as_tuple().digits)


class TotalFinder:
    """Is taken down the table once, since what a row is depends on those above it."""

    def __init__(self, table: Table, rows: list[int], remarks: Remarks) -> None:
        self.table, self.remarks = table, remarks
        with_figures = [at for at in rows if table.filled(at, *FIGURES, *VAGUE)]
        plain = [at for at in with_figures if not total_of(label_of(table, at))[1]]
        sample = plain[:SAMPLE_ROWS]
        is_product = table.has("relative") and not table.has("sensitivity", "contribution")
        self.summed = ("relative",) * is_product
        self.traits = [
            roles
            for roles in _TRAITS
            if sum(bool(table.filled(at, *roles)) for at in sample) > 0.55 * len(sample)
            and not (is_product and roles is _BASIS and not table.has(*BASIC))
        ]
        self.last_two, self.last_plain = with_figures[-2:], max(plain, default=0)
        self.closing, self.heads = self._closing(rows, plain), self._heads(plain)
        self.count, self.largest = 0, 0.0
        self.squares = self.squares_in_group = 0.0
        self.group = ""
        self.totalled = False

    def _is_whole(self, row: int) -> bool:
        """It has all that this table's sources have."""
        return not self._lacking(Line(row, SOURCE, label_of(self.table, row)))

    def _closing(self, rows: list[int], figured: list[int]) -> int | None:
        """The row of the grand total, if no row under it looks like a source."""
        labels = {at: label_of(self.table, at) for at in rows}
        totals = [at for at in rows if total_of(labels[at]) == ("combined", True)]
        totals = [at for at in totals if not (self.traits and self._is_whole(at))]
        if not totals or re.search(r"\b(?:[ab]|groupe?)\b", fold(labels[totals[-1]])):
            return None
        under = [at for at in figured if at > totals[-1] and not is_note(labels[at])]
        if self.traits:
            return None if any(map(self._is_whole, under)) else totals[-1]
        return totals[-1] if len(totals) == 1 and 2 * len(under) < len(figured) - 1 else None

    def _heads(self, figured: list[int]) -> set[int]:
        """Some tables print each group's total beside its heading, above its sources."""
        if not figured or self._is_whole(figured[0]):
            return set()
        parts: dict[int, list[float]] = {}
        for at in figured:
            if not self._is_whole(at):
                sizes = parts[at] = []
            elif figure := last_figure(self.table, at):
                sizes.append(float(figure.value))
        heads = {
            at
            for at, sizes in parts.items()
            if (own := last_figure(self.table, at)) and sizes and own.is_near(math.hypot(*sizes))
        }
        return heads if len(heads) > 1 and figured[0] in heads else set()

    def count_in(self, line: Line) -> None:
        table, row = self.table, line.row
        if line.kind != SOURCE or not table.filled(row, *NUMERIC, *VAGUE):
            self.squares_in_group = 0.0
        elif (group := table.text(row, "group")) and group != self.group:
            self.group, self.squares_in_group = group, 0.0
        figure = last_figure(table, row, *self.summed) if line.kind == SOURCE else None
        if figure and figure.value:
            size = abs(float(figure.value))
            self.count, self.largest = self.count + 1, max(self.largest, size)
            self.squares += size * size
            self.squares_in_group += size * size

    def _lacking(self, line: Line) -> list[tuple[str, ...]]:
        """A label that is merged across columns fills none of them."""
        cells = self.table.rows[line.row]
        return [
            roles
            for roles in self.traits
            if all(cells[each.index] == line.label for each in self.table.filled(line.row, *roles))
        ]

    def kind_of(self, line: Line) -> str:
        table, row, lacking = self.table, line.row, self._lacking(line)
        kind, plainly = total_of(line.label)
        if not self.totalled and self._names_a_quantity(line, lacking):
            return ""
        if not plainly and (_BASIS in lacking or (lacking and not table.text(row, "name"))):
            found = (total_of(text) for text in table.rows[row] if text and not is_numeric(text))
            kind, plainly = next((each for each in found if each[1]), (kind, False))
        if _BASIS in self.traits and not lacking:
            return kind if kind and plainly and row > self.last_plain else ""
        of_its_group = self.group and fold(self.group) in fold(line.label)
        if kind and (
            plainly or kind == "subtotal" or (kind == "combined" and of_its_group and lacking)
        ):
            return kind
        figure = last_figure(table, row, *self.summed)
        if not kind and of_its_group and lacking and figure and self._adds_up(figure, 1):
            return "subtotal"
        if kind and figure and self._adds_up(figure, 2 if kind == "expanded" else 1):
            if lacking:
                return kind
            if _digits(figure) > 1:
                return self._perhaps(line, kind)
        if kind and lacking and self.count and (figure or row >= self.last_plain):
            return self._perhaps(line, kind)
        if kind in ("combined", "expanded") and figure and self.count and not line.chosen:
            template = gettext_noop("“%(label)s” sounds like a total, but was counted as a source.")
            self.remarks.doubt(table.cell(row, "name"), template, label=line.label)
        if not figure or self.count < 2 or evaluation_type(table.text(row, "type")):
            return ""
        return self._unnamed_total(line, figure, lacking)

    def _names_a_quantity(self, line: Line, lacking: list[tuple[str, ...]]) -> bool:
        """A k may be a stiffness, and a σ a stress."""
        if self.traits:
            return fold(line.label) in ("k", "σ", "output") and not lacking
        figure = last_figure(self.table, line.row) if line.label == "k" else None
        return bool(figure and not 1.6 <= figure.value <= 3.3)

    def _unnamed_total(self, line: Line, figure: Figure, lacking: list[tuple[str, ...]]) -> str:
        """In any wording, or none: a bare figure that is the sum of those above it."""
        bare = _BASIS in lacking or line.label in ("", "u", "U") or len(lacking) > 1
        at_the_end = line.row in self.last_two
        # Few digits agree by chance, and so does a sum that is hardly more than its largest term.
        digits = _digits(figure)
        telling = not figure.is_near(self.largest) and (digits > 2 or bool(self.summed))
        clear = (bare and (digits > 1 or not line.label)) or (lacking and telling)
        if not (clear or (at_the_end and (lacking or not self.traits))):
            return ""
        # Terms of two digits are off by up to 5 % each.
        if self._adds_up(figure, 1, 0.04 if at_the_end and len(lacking) > 1 else 0.015):
            if clear or (telling and not self._is_in_next(line.row, figure)):
                return self._perhaps(line, "combined")
            if digits > 1 and abs(figure.value) > self.largest and not line.chosen:
                template = gettext_noop(
                    "“%(label)s” was counted as a source, though it equals the total above it."
                )
                self.remarks.doubt(self.table.cell(line.row, "name"), template, label=line.label)
        elif at_the_end and (clear or self.totalled) and self._adds_up(figure, 2):
            return self._perhaps(line, "expanded")
        elif len(lacking) > 1 and self._may_close(line, figure):
            template = gettext_noop(
                "“%(label)s” may be a source, or the result of the rows above. Choose which, or "
                "give it a distribution, or call it “Result”."
            )
            line.asked = True
            self.remarks.refuse(
                self.table.cell(line.row, "name"), template, "kind", label=line.label
            )
        return ""

    def _may_close(self, line: Line, figure: Figure) -> bool:
        """The last row is the largest, and no total has come."""
        is_last = line.row == self.last_two[-1] and not self.totalled and not line.chosen
        return is_last and abs(figure.value) > self.largest

    def _is_in_next(self, row: int, figure: Figure) -> bool:
        """Whether the table's last figure is a total that counts this one as a source."""
        last = last_figure(self.table, self.last_two[-1], *self.summed)
        with_it = math.hypot(math.sqrt(self.squares), figure.value)
        return row != self.last_two[-1] and bool(last and last.is_near(with_it, 0.015))

    def _adds_up(self, figure: Figure, k: int, tolerance: float = 0.015) -> bool:
        sums = filter(None, (self.squares, self.squares_in_group))
        return any(figure.is_near(k * math.sqrt(each), tolerance) for each in sums)

    def _perhaps(self, line: Line, kind: str) -> str:
        if not line.chosen:
            template = gettext_noop("“%(label)s” was taken for a total, and not for a source.")
            self.remarks.doubt(self.table.cell(line.row, "name"), template, label=line.label or "–")
        return kind
