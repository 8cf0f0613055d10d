"""A table beside what was made of it, a page of rows at a time."""

from collections.abc import Iterator, Mapping
from functools import cache, partial
from typing import Any, NamedTuple

from django.utils.html import format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from budgets.calculator.messages import Problem, excerpt
from budgets.calculator.result import QuantityResult
from budgets.exchange.budget_tables.choices import Choices
from budgets.exchange.budget_tables.lines import GROUP, SKIPPED, SOURCE, Line
from budgets.exchange.budget_tables.reading import Reading
from budgets.exchange.budget_tables.roles import IGNORED, NUMERIC, SQUARED_DIVISOR
from budgets.exchange.grids.cells import label
from budgets.exchange.grids.grid import Cell, Grid
from budgets.presentation.notation import Notation
from budgets.presentation.summary import summarise
from budgets.presentation.table import Table
from budgets.presentation.vocabulary import ROW_TERMS

PAGE_ROWS = 100
MOST_LISTED = 20
_HEADER_CHOICES = 30

_ROLES = {
    IGNORED: gettext_lazy("Not used"),
    **{key: ROW_TERMS[key].label for key in ("name", "symbol", "group", "unit", "estimate")},
    "half_width": gettext_lazy("Half-width"),
    "peak_to_peak": gettext_lazy("Peak-to-peak"),
    "indicator": gettext_lazy("Indicator"),
    "expanded": gettext_lazy("Expanded uncertainty"),
    "figure": gettext_lazy("Value to divide"),
    "lower": gettext_lazy("Lower limit"),
    "upper": gettext_lazy("Upper limit"),
    "readings": gettext_lazy("Readings"),
    "deviation": gettext_lazy("Standard deviation"),
    "count": gettext_lazy("Number of readings"),
    "impact": ROW_TERMS["impact"].label,
    "distribution": ROW_TERMS["distribution"].label,
    "divisor": gettext_lazy("Divisor"),
    SQUARED_DIVISOR: gettext_lazy("Variance divisor"),
    "k": gettext_lazy("Coverage factor"),
    "probability": gettext_lazy("Coverage probability"),
    "standard": gettext_lazy("Standard uncertainty"),
    "relative": gettext_lazy("Relative uncertainty"),
    "sensitivity": gettext_lazy("Sensitivity"),
    "contribution": gettext_lazy("Contribution"),
    "averaged": gettext_lazy("Contribution, N runs"),
    "variance": gettext_lazy("Variance"),
    "share": gettext_lazy("Share"),
    "dof": gettext_lazy("Degrees of freedom"),
    "correlation": gettext_lazy("Correlation"),
    "included": gettext_lazy("Included or not"),
    "type": gettext_lazy("Type A or B"),
    **{key: ROW_TERMS[key].label for key in ("nature", "compensable", "clause", "note")},
}
_KINDS = {
    SOURCE: gettext_lazy("Source"),
    GROUP: gettext_lazy("Group"),
    SKIPPED: gettext_lazy("Skipped"),
}
_PRINTED_IN = {
    "impact": ("impact",),
    "standard": ("standard", "contribution"),
    "contribution": ("averaged", "contribution"),
}


class Row(NamedTuple):
    name: str
    at: int
    kind: str
    options: SafeString
    cells: SafeString
    standard: str
    share: str


class Mend(NamedTuple):
    """A cell that can be typed over."""

    name: str
    where: str
    text: str
    message: str


def _options(
    labels: Mapping[str, Any], current: str, chosen: bool, asked: bool = False
) -> SafeString:
    """A guess has no value, so that it stays a guess while other things are corrected."""
    if asked:
        labels, current = {"": _("Choose…"), **labels}, ""
    return format_html_join(
        "",
        '<option value="{}"{}>{}</option>',
        (
            (key * (chosen or key != current), " selected" * (key == current), text)
            for key, text in labels.items()
        ),
    )


class Preview:
    def __init__(
        self, reading: Reading, grids: list[Grid], choices: Choices, page: int, notation: Notation
    ) -> None:
        self.reading, self.choices, self.notation = reading, choices, notation
        self.table, self.sheets = reading.table, [grid.name for grid in grids]
        self.grid = grid = reading.table.grid
        starts = range(0, len(reading.lines), PAGE_ROWS)
        self.page = min(page, max(len(starts) - 1, 0))
        self.lines = reading.lines[self.page * PAGE_ROWS :][:PAGE_ROWS]
        self.pages = [
            [grid.row_name(reading.lines[at : at + PAGE_ROWS][end].row) for end in (0, -1)]
            for at in starts
        ]
        self.results: dict[int, list[QuantityResult]] = {}
        self.marks: dict[Cell, str] = {}
        self.findings: list[str] = []
        if reading.budget and reading.result:
            self.summary = summarise(reading.budget, reading.result, notation)
            self.figures = Table(reading.budget, reading.result, notation)
            for row, result in zip(reading.rows, reading.result.quantities, strict=True):
                self.results.setdefault(row, []).append(result)
            found = (f for f in reading.result.first_order_findings if f.code != "not-assessed")
            self.findings = [notation.message(each.message) for each in found]
        for each in (*reading.remarks.notes, *reading.remarks.problems):
            if each.place and each.code != "note":
                self.marks[_cell(each)] = "doubt" if each.code == "doubt" else "refused"

    def columns(self) -> list[dict[str, Any]]:
        problems = (each for each in self.reading.remarks.problems if each.code == "role")
        questions = {each.place[1]: self.notation.message(each.message) for each in problems}
        return [
            {
                "index": column.index,
                "letter": self.grid.column_name(column.index),
                "heading": excerpt(column.heading),
                "options": _options(_ROLES, column.choice, column.chosen, column.asked),
                "question": questions.get(column.index),
                "style": "unused" if column.role == IGNORED else "right" * (column.role in NUMERIC),
            }
            for column in self.table.columns
        ]

    def is_refused(self) -> bool:
        return bool(self.reading.remarks.problems)

    def rows(self) -> Iterator[Row]:
        menu = cache(partial(_options, _KINDS))
        for line in self.lines:
            results = self.results.get(line.row, [])
            parts = [self.figures.row(result) for result in results]
            standard = " | ".join(each.contribution for each in parts)
            share = " | ".join(each.share for each in parts)
            options = menu(line.kind, line.chosen, line.asked)
            result = results[0] if results else None
            cells = format_html_join("", '<td class="{}">{}{}</td>', self._cells(line, result))
            yield Row(
                self.grid.row_name(line.row),
                line.row,
                "asked" if line.asked else line.kind,
                options,
                cells,
                standard,
                share,
            )

    def _cells(self, line: Line, result: QuantityResult | None) -> Iterator[tuple[str, str, str]]:
        ours = {}
        for key, roles in _PRINTED_IN.items():
            if result and (result.symbol, key) in self.figures.mismatches:
                ours[self.table.cell(line.row, *roles)] = getattr(self.figures.row(result), key)
        for column in self.table.columns:
            cell = (line.row, column.index)
            styles = ["figure" * (column.role in NUMERIC), "unused" * (column.role == IGNORED)]
            styles.append("wrong" if cell in ours else self.marks.get(cell, ""))
            text = excerpt(label(self.table.rows[line.row][column.index]), 70)
            yield " ".join(filter(None, styles)), text, f" → {ours[cell]}" if cell in ours else ""

    def kinds_on_other_pages(self) -> list[tuple[int, str]]:
        shown = {line.row for line in self.lines}
        return [(row, kind) for row, kind in self.choices.kinds.items() if row not in shown]

    def header_options(self) -> SafeString:
        first = self.table.header.rows[0]
        filled = [at for at, row in enumerate(self.table.rows) if any(row)]
        labels = {
            str(at): f"{self.grid.row_name(at)}: "
            + excerpt(" · ".join(filter(None, self.table.rows[at])), 40)
            for at in sorted({*filled[:_HEADER_CHOICES], first})
        }
        return _options(labels, str(first), self.choices.header is not None)

    def sheet_options(self) -> SafeString:
        labels = {str(at): excerpt(name) for at, name in enumerate(self.sheets)}
        return _options(labels, str(self.reading.sheet), self.choices.sheet is not None)

    def weights(self) -> list[tuple[str, str]]:
        names = (column.indicator for column in self.table.by_role.get("indicator", ()))
        return [(name, self.notation.exact(self.reading.weights.get(name))) for name in names]

    def problems(self) -> list[str]:
        """Those that have no field or menu of their own."""
        found = (each for each in self.reading.remarks.problems if each.code != "role")
        return [self.notation.problem(each) for each in found if not _is_mendable(each)]

    def mends(self) -> list[Mend]:
        found = list(filter(_is_mendable, self.reading.remarks.problems))[:MOST_LISTED]
        messages = {_cell(each): self.notation.message(each.message) for each in found}
        return [self._mend(cell, message) for cell, message in messages.items()]

    def unlisted(self) -> int:
        return len(list(filter(_is_mendable, self.reading.remarks.problems))[MOST_LISTED:])

    def mended(self) -> list[Mend]:
        wrong, given = {each.name for each in self.mends()}, self.grid.rows
        cells = [
            cell for cell, text in self.choices.cells.items() if text != given[cell[0]][cell[1]]
        ]
        was = _("It was “%(text)s”.")
        mends = (self._mend(c, was % {"text": excerpt(label(given[c[0]][c[1]]))}) for c in cells)
        return [each for each in mends if each.name not in wrong]

    def _mend(self, cell: Cell, message: str) -> Mend:
        text = self.table.rows[cell[0]][cell[1]]
        return Mend(f"cell-{cell[0]}-{cell[1]}", self.grid.address(cell), text, message)

    def doubts(self) -> list[str]:
        return [self.notation.problem(n) for n in self.reading.remarks.notes if n.code == "doubt"]

    def notes(self) -> list[str]:
        return [self.notation.problem(n) for n in self.reading.remarks.notes if n.code != "doubt"]


def _cell(remark: Problem) -> Cell:
    return int(remark.place[0]), int(remark.place[1])


def _is_mendable(problem: Problem) -> bool:
    return problem.code in ("cell", "ambiguous-number")
