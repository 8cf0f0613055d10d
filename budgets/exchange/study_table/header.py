"""Finding the column names of a study, under titles and over units."""

import re
from itertools import groupby, islice
from typing import NamedTuple

from budgets.exchange.grids.cells import is_figure, is_missing, label, mostly_numbers, quantity
from budgets.exchange.grids.grid import Grid

_SAMPLE = 300
_MOST_PREAMBLE = 12
_UNIT = re.compile(
    r"[(\[].*[)\]]|[-–—%‰]|units?:?|unités?|°\w?|dB.*|pp[mb]|[kmµμnc]?(?:[gmslLVAWNK]|Pa|Hz|mol)"
    r"|\S{1,5}/\S{1,5}"
)


class Header(NamedTuple):
    names: list[str]
    """One for each column of the grid, perhaps empty."""
    units: list[str]
    rows: list[int]
    """The indexes of the rows it takes up. None in a table that begins with its data."""


class _Row(NamedTuple):
    at: int
    cells: list[str]


def find_header(grid: Grid) -> Header | None:
    """None if the sheet has no column of numbers."""
    filled = (pair for pair in enumerate(grid.rows) if "".join(pair[1]).strip())
    rows = [_Row(at, list(map(label, row))) for at, row in islice(filled, _SAMPLE)]
    rows = [row for row, above in zip(rows, [None, *rows], strict=False) if _counts(row, above)]
    data = [row for row in rows if any(map(is_figure, row.cells))]
    columns = [list(column) for column in zip(*(row.cells for row in data), strict=True)]
    numeric = [index for index, column in enumerate(columns) if mostly_numbers(column)]
    if not numeric:
        return None
    main = [index for index in numeric if 2 * sum(map(bool, columns[index])) >= len(data)]
    rows = [row for row in rows if any(row.cells[(main or numeric)[0] :]) or row in data]
    labels = {pair for row in data for pair in enumerate(row.cells) if pair[1]}

    def is_heading(position: int) -> bool:
        cells = rows[position].cells
        if _numbers_repetitions(cells, rows[position - 1].cells if position else None):
            return True
        over = [cells[index] for index in numeric if not is_missing(cells[index])]
        if any(map(is_figure, over)):
            return False
        if not over:
            # Dashes for units, right under the names.
            dashes = set(cells) <= {"", "-", "—"}
            return dashes and position > 0 and not any(map(quantity, rows[position - 1].cells))
        # A row whose result is mistyped still has the labels of its neighbours.
        return not position or not any(pair in labels for pair in enumerate(cells))

    runs = [
        (heading, [rows[position] for position in positions])
        for heading, positions in groupby(range(len(rows)), is_heading)
    ]
    chosen = _choose(runs, max(sum(map(bool, row.cells)) for row in data[len(data) // 2 :]))
    blank = [""] * len(columns)
    return _combine(chosen, grid) if chosen else Header(blank, blank, [])


def _counts(row: _Row, above: _Row | None) -> bool:
    """Titles, and facts such as `Date:, 3 May`, say nothing about the columns."""
    texts = [cell for cell in row.cells if cell]
    if not texts or (texts[0].endswith(":") and not texts[-1].endswith(":")):
        return False
    if len(set(texts)) > 1 or is_figure(texts[0]) or (above and set(texts) == {"-"}):
        return True
    # A lone unit stands under its column's name.
    return above is not None and above.at == row.at - 1 and _only_adds_to(row.cells, above.cells)


def _only_adds_to(cells: list[str], names: list[str]) -> bool:
    """Whether the cells stand under some of the names, but not under the first."""
    under = [cell for cell, name in zip(cells, names, strict=True) if name]
    covered = sum(map(bool, under)) == sum(map(bool, cells))
    return covered and not under[0] and len(set(names) - {""}) > 1


def _numbers_repetitions(cells: list[str], above: list[str] | None) -> bool:
    """As in `Laboratory, 1, 2, 3`, first in the table or under one name for all of them."""
    numbered = [index for index, cell in enumerate(cells) if quantity(cell)]
    if len(numbered) < 2 or any(cells[at] != str(n) for n, at in enumerate(numbered, 1)):
        return False
    return above is None or len({above[index] for index in numbered} - {""}) <= 1


def _choose(runs: list[tuple[bool, list[_Row]]], width: int) -> list[_Row]:
    """The first headings, unless they only lead a few facts about the study."""
    passed = 0
    for position, (heading, rows) in enumerate(runs[:-1]):
        if not heading:
            passed += len(rows)
            if passed > _MOST_PREAMBLE:
                break
            continue
        body = runs[position + 1][1]
        if position + 3 < len(runs) and len(body) <= _MOST_PREAMBLE:
            later, later_body = runs[position + 2][1], runs[position + 3][1]
            apart = later[0].at > body[-1].at + 1 and len(later_body) > len(body)
            narrow = 2 * max(sum(map(bool, row.cells)) for row in rows) <= width
            if (apart or narrow) and rows[-1].cells != later[-1].cells:
                continue
        return rows
    return []


def _are_units(cells: list[str], names: list[str]) -> bool:
    own = [cell for cell, name in zip(cells, names, strict=True) if cell and cell != name]
    if all(map(_UNIT.fullmatch, own)):
        return True
    return len(set(own)) == 1 and _only_adds_to(cells, names)


def _combine(rows: list[_Row], grid: Grid) -> Header:
    taken, units = [rows[-1].at], [""] * len(rows[-1].cells)
    if len(rows) > 1 and _are_units(rows[-1].cells, rows[-2].cells):
        units, rows = rows[-1].cells, rows[:-1]
        taken.insert(0, rows[-1].at)
    names = list(rows[-1].cells)
    if len(rows) > 1 and rows[-2].at == rows[-1].at - 1:
        upper, spanning = list(map(label, grid.rows[rows[-2].at])), ""
        if any(not name or name.isdigit() for name in names):
            taken.insert(0, rows[-2].at)
        for index, name in enumerate(names):
            spanning = upper[index] or spanning
            names[index] = f"{spanning} {name}".strip() if name.isdigit() else name or upper[index]
    return Header(names, units, taken)
