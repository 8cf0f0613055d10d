"""The table of a study: which sheet holds it, and what its columns are."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from operator import itemgetter

from budgets.calculator.messages import BudgetError, excerpt, gettext_noop, problem
from budgets.exchange.grids.cells import is_figure, label, mostly_numbers
from budgets.exchange.grids.grid import Grid, column_letters
from budgets.exchange.study_table.header import Header, find_header

_SAMPLE = 200
MOST_COLUMNS = 500


@dataclass(frozen=True)
class Table:
    name: str
    columns: tuple[str, ...]
    """Their names: unique whatever the case, and never empty."""
    numeric: tuple[bool, ...]
    cells: tuple[tuple[str, ...], ...] = field(repr=False)
    """For each column, every cell under the header, blank rows included."""
    first_line: int
    """The file's own number for the first of those rows."""
    units: tuple[str, ...]
    headings: tuple[frozenset[str], ...]
    """What each column has in the header's rows, to know them if they come again."""
    separator: str = ""
    repeats: Mapping[str, set[int]] = field(default_factory=dict, repr=False)
    """By column, the indexes of the cells that only repeat the first of a merged cell."""

    def column(self, name: str) -> tuple[str, ...]:
        return self.cells[self.columns.index(name)]


def find_table(grids: list[Grid]) -> Table:
    """From the sheet with the most rows of numbers, and one with a header if there is one."""
    narrow = (grid for grid in grids if grid.rows and _width(grid) <= MOST_COLUMNS)
    found = [(grid, header) for grid in narrow if (header := find_header(grid))]
    if not found:
        text = gettext_noop(
            "No table of results was found. Give a row of column names, then rows with a label "
            "for each factor and a number for each result, in at most %(most)s columns."
        )
        raise BudgetError(problem("no-results", (), text, most=MOST_COLUMNS))
    return _table(*(found[0] if len(found) == 1 else max(found, key=_merit)))


def _width(grid: Grid) -> int:
    width = len(grid.rows[0])
    return width if width <= MOST_COLUMNS else sum(map(any, zip(*grid.rows, strict=True)))


def _merit(found: tuple[Grid, Header]) -> tuple[bool, int]:
    grid, header = found
    return bool(header.rows), sum(any(map(is_figure, row)) for row in grid.rows[:2000])


def _table(grid: Grid, header: Header) -> Table:
    if header.rows:
        start = header.rows[-1] + 1
    else:
        start = next(at for at, row in enumerate(grid.rows) if any(map(is_figure, map(label, row))))
    body = grid.rows[start:]
    every = [tuple(map(itemgetter(at), body)) for at in range(len(header.names))]
    _refuse_split_decimals(grid, header, every, start)
    kept = [at for at, cells in enumerate(every) if header.names[at] or "".join(cells).strip()]
    names: dict[str, str] = {}
    for at in kept:
        name = stem = header.names[at] or f"Column {column_letters(at)}"
        count = 1
        while name.casefold() in names:
            count += 1
            name = f"{stem} ({count})"
        names[name.casefold()] = name
    return Table(
        grid.name,
        tuple(names.values()),
        tuple(mostly_numbers(_sample(every[at])) for at in kept),
        tuple(every[at] for at in kept),
        start + 1,
        tuple(header.units[at] for at in kept),
        tuple(frozenset(label(grid.rows[row][at]) for row in header.rows) for at in kept),
        grid.separator,
        _repeats(grid, dict(zip(kept, names.values(), strict=True)), start),
    )


def _repeats(grid: Grid, names: dict[int, str], start: int) -> dict[str, set[int]]:
    repeats: dict[str, set[int]] = {}
    for rows, columns in grid.merged:
        for column in filter(names.__contains__, columns):
            covered = rows[1:] if column == columns.start else rows
            repeats.setdefault(names[column], set()).update(row - start for row in covered)
    return repeats


def _sample(cells: tuple[str, ...]) -> list[str]:
    filled = list(filter(None, cells))
    return list(map(label, filled[:: len(filled) // _SAMPLE + 1]))


def _refuse_split_decimals(
    grid: Grid, header: Header, columns: list[tuple[str, ...]], start: int
) -> None:
    """Between commas, an unquoted 71,2 falls into two cells, and would be read as 71."""
    last = max((at for at, name in enumerate(header.names) if name), default=len(columns))
    if grid.separator != "," or last + 1 >= len(columns):
        return
    for line, pair in enumerate(zip(*columns[last : last + 2], strict=True), start + 1):
        if pair[0].lstrip("-−").isdigit() and pair[1][:1].isdigit():
            text = gettext_noop(
                "Row %(row)s has more cells than the header: a comma seems to cut a number in "
                "two, as in “%(text)s”. Part the columns with semicolons, write decimal points, "
                "or name the last column."
            )
            cut = excerpt(",".join(pair))
            raise BudgetError(problem("split-number", (), text, row=line, text=cut))
