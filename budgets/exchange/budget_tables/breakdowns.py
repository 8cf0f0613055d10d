"""A source that is followed by its own parts, as in JCGM 100, table H.1. It must count once."""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import takewhile

from budgets.calculator.messages import gettext_noop
from budgets.exchange.budget_tables.lines import SKIPPED, SOURCE, Line
from budgets.exchange.budget_tables.remarks import CellError, Remarks
from budgets.exchange.budget_tables.table import Table

_MOST_PARTS = 20
_BULLETS = tuple("-–—•·*>└├↳")


def skip_breakdowns(table: Table, lines: list[Line], remarks: Remarks) -> None:
    """Parts are set off from the source above them, and add up to it in quadrature."""
    for at, whole in enumerate(lines):
        if whole.kind != SOURCE:
            continue
        below = list(takewhile(lambda each: each.kind == SOURCE, lines[at + 1 : at + _MOST_PARTS]))
        for sets_off in _marks(table, whole):
            parts = list(takewhile(sets_off, below))
            if len(parts) > 1 and _add_up(table, whole, parts):
                _skip(table, whole, parts, remarks)
                break


def _marks(table: Table, whole: Line) -> Iterator[Callable[[Line], bool]]:
    if table.filled(whole.row, "contribution"):
        yield lambda line: not table.filled(line.row, "contribution")
    if not whole.label.startswith(_BULLETS):
        yield lambda line: line.label.startswith(_BULLETS)
    if whole.label[:1].isupper():
        yield lambda line: line.label[:3].isalpha() and line.label[:3].islower()


def _add_up(table: Table, whole: Line, parts: list[Line]) -> bool:
    for column in table.filled(whole.row, "contribution", "standard", "uncertainty"):
        with suppress(CellError):
            total = table.figure_in(whole.row, column)
            figures = [each for line in parts if (each := table.figure_in(line.row, column))]
            if total and len(figures) == len(parts):
                sizes = [abs(float(each.value)) for each in figures if each.unit == total.unit]
                # One digit agrees by chance, and so does a sum no more than its largest term.
                is_telling = len(total.value.as_tuple().digits) > 1 and len(sizes) == len(parts)
                is_telling = is_telling and abs(float(total.value)) > max(sizes)
                return is_telling and total.is_near(math.hypot(*sizes), 0.015)
    return False


def _skip(table: Table, whole: Line, parts: list[Line], remarks: Remarks) -> None:
    for line in (line for line in parts if not line.chosen):
        line.kind, line.reason = SKIPPED, "part"
        template = gettext_noop("“%(label)s” was taken for a part of “%(whole)s”, which counts.")
        remarks.doubt(table.cell(line.row, "name"), template, label=line.label, whole=whole.label)
