"""The results of a study, each with its labels and its row in the file."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice, pairwise
from typing import NamedTuple

from budgets.calculator.messages import BudgetError, Problem, excerpt, gettext_noop, problem
from budgets.calculator.studies.data import StudyData
from budgets.exchange.grids.cells import UNCALCULATED, is_fault, is_figure, label
from budgets.exchange.study_table.labels import NO_STORED_VALUE, label_problems
from budgets.exchange.study_table.layout import Layout
from budgets.exchange.study_table.number_columns import NumberColumn, read_column
from budgets.exchange.study_table.rows import sort_rows
from budgets.exchange.study_table.table import Table

_MOST_PROBLEMS = 20
_UNREADABLE = gettext_noop(
    "Row %(row)s, column “%(column)s”: “%(text)s” is not a number in the column's unit. "
    "Correct it, or empty the cell if the result is missing."
)
_AMBIGUOUS = gettext_noop(
    "Row %(row)s, column “%(column)s”: in “%(text)s” the mark may be decimal or may part "
    "thousands. Write thousands without a mark, or add a zero after the decimals."
)
_FAULT = gettext_noop(
    "Row %(row)s, column “%(column)s”: “%(text)s” is a spreadsheet's error, not a number. "
    "Correct the formula, or empty the cell if the result is missing."
)
_UNLABELLED = gettext_noop(
    "Row %(row)s has nothing in column “%(column)s”, and the rows above do not settle it. "
    "Write its label, or delete the row."
)


class Missing(NamedTuple):
    line: int
    labels: tuple[str, ...]
    level: str | None


@dataclass(frozen=True)
class Results:
    data: StudyData
    lines: Sequence[int]
    """Each result's row number in the file."""
    missing: Sequence[Missing]
    skipped: Sequence[int] = ()
    """The row numbers of notes, summaries and repeated headers under the header."""


def read_results(table: Table, layout: Layout) -> Results:
    if not layout.factors:
        text = gettext_noop("No column tells the groups of results apart. Choose or add a factor.")
        raise BudgetError(problem("no-factor", (), text))
    names = [*([layout.level] if layout.level else []), *layout.factors]
    written = [_labels(table.column(name)) for name in names]
    rows, skipped = sort_rows(table, layout, written)
    labels = [_picked(column, rows) for column in written]
    cells = [_picked(table.column(name), rows) for name in layout.values]
    lines = [at + table.first_line for at in rows]

    headings = _headings(labels, cells)
    unlabelled = _fill_down(labels, _parents(table, layout, names))
    if headings:
        kept = [at for at in range(len(lines)) if at not in headings]
        labels, cells = ([_picked(each, kept) for each in group] for group in (labels, cells))
    places = [(lines[at], names[column]) for at, column in sorted(unlabelled) if at not in headings]
    lines = [line for at, line in enumerate(lines) if at not in headings] if headings else lines

    for name, each in zip(layout.values, cells, strict=True):
        _count_merged_once(each, table.repeats.get(name, set()), lines, table.first_line)

    beside = set(chain(*cells)) if len(cells) > 1 else ()
    columns = [
        read_column(
            each, f"{name} {table.units[table.columns.index(name)]}", table.separator, beside
        )
        for name, each in zip(layout.values, cells, strict=True)
    ]
    problems = chain(
        _unreadable(layout.values, cells, columns, lines),
        label_problems(names, labels, lines),
        (problem("no-label", (), _UNLABELLED, row=n, column=excerpt(name)) for n, name in places),
    )
    if first := list(islice(problems, _MOST_PROBLEMS)):
        raise BudgetError(*first)

    read = [map(column.values.get, each) for column, each in zip(columns, cells, strict=True)]
    across = len(read)
    every = list(chain.from_iterable(zip(*read, strict=True)) if across > 1 else read[0])
    values = [value for value in every if value is not None]
    if not values:
        text = gettext_noop("Column “%(name)s” holds no results. Choose another value column.")
        raise BudgetError(problem("no-results", (), text, name=excerpt(layout.values[0])))
    levels = labels.pop(0) if layout.level else None
    missing = [
        Missing(lines[row], tuple(each[row] for each in labels), levels[row] if levels else None)
        for row in (at // across for at, value in enumerate(every) if value is None)
    ]
    if missing or across > 1:
        source = [at // across for at, value in enumerate(every) if value is not None]
        labels = [[column[row] for row in source] for column in labels]
        levels = levels and [levels[row] for row in source]
        lines = [lines[row] for row in source]
    data = StudyData(layout.factors, tuple(labels), values, levels)
    return Results(data, lines, missing, [at + table.first_line for at in skipped])


def _labels(cells: Sequence[str]) -> list[str]:
    tidied = {cell: "" if cell in ("〃", '"') else label(cell) for cell in set(cells)}
    return list(map(tidied.__getitem__, cells))


def _picked(cells: Sequence[str], rows: list[int]) -> list[str]:
    return list(cells if len(rows) == len(cells) else map(cells.__getitem__, rows))


def _count_merged_once(cells: list[str], repeats: set[int], lines: list[int], first: int) -> None:
    """A merged label holds for all that it spans, but a merged result was measured once."""
    for at, line in enumerate(lines if repeats else ()):
        if line - first in repeats and is_figure(label(cells[at])):
            cells[at] = ""


def _headings(labels: list[list[str]], cells: list[list[str]]) -> set[int]:
    """Rows that only name the outer group of the rows under them."""
    return {
        at
        for at, cell in enumerate(cells[0][:-1])
        if not cell
        and not labels[-1][at]
        and not any(column[at] for column in cells)
        and any(column[at] and not column[at + 1] for column in labels)
        and labels[-1][at + 1]
    }


def _parents(table: Table, layout: Layout, names: list[str]) -> list[range]:
    """For each column of labels, those whose change ends its group."""
    if not layout.level:
        return [range(index) for index in range(len(names))]
    # A laboratory written once may span the levels that stand to the right of it.
    at = table.columns.index
    return [range(int(at(name) < at(layout.level)), index) for index, name in enumerate(names)]


def _fill_down(labels: list[list[str]], parents: list[range]) -> list[tuple[int, int]]:
    """Repeat labels that are written once. Returns the row and column of those left empty."""
    unlabelled = []
    for index, column in enumerate(labels):
        if "" not in column:
            continue
        empty = [at for at, cell in enumerate(column) if not cell]
        # Where labels are written on every row, an empty one was forgotten.
        forgotten = len(empty) < sum(1 for a, b in pairwise(column) if a and a == b)
        outer = [labels[parent] for parent in parents[index]]
        for at in empty:
            same_group = at > 0 and all(each[at] == each[at - 1] for each in outer)
            if same_group and (not forgotten or column[at + 1 : at + 2] == [column[at - 1]]):
                column[at] = column[at - 1]
            if not column[at]:
                unlabelled.append((at, index))
    return unlabelled


def _unreadable(
    names: Sequence[str], cells: list[list[str]], columns: list[NumberColumn], lines: list[int]
) -> Iterator[Problem]:
    wrong = sorted(
        (at, index)
        for index, column in enumerate(columns)
        if not all(map(column.values.__contains__, cells[index]))
        for at, cell in enumerate(cells[index])
        if cell not in column.values
    )
    for at, index in wrong:
        cell = cells[index][at]
        place = {"row": lines[at], "column": excerpt(names[index]), "text": excerpt(cell.strip())}
        if cell in columns[index].ambiguous:
            yield problem("ambiguous-number", (), _AMBIGUOUS, **place)
        elif cell == UNCALCULATED:
            where = {"row": place["row"], "column": place["column"]}
            yield problem("unreadable-result", (), NO_STORED_VALUE, **where)
        elif is_fault(label(cell)):
            yield problem("unreadable-result", (), _FAULT, **place)
        else:
            yield problem("unreadable-result", (), _UNREADABLE, **place)
