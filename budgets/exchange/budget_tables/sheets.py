"""From the sheets of a file to the one table, with its header and its columns."""

import re
from itertools import pairwise

from budgets.calculator import BudgetError, limits
from budgets.calculator.messages import gettext_noop, problem
from budgets.exchange.budget_tables.choices import Choices
from budgets.exchange.budget_tables.figures import FigureReader, decimal_marks, is_numeric
from budgets.exchange.budget_tables.header import MOST_COLUMNS, best_row, read_header, tidied
from budgets.exchange.budget_tables.remarks import Remarks
from budgets.exchange.budget_tables.roles import NUMERIC, VAGUE
from budgets.exchange.budget_tables.roles_by_cells import guess_columns
from budgets.exchange.budget_tables.table import Table
from budgets.exchange.grids.grid import Grid

MOST_LINES = 2 * limits.ROWS
"""Sources, and the headings, totals and notes among them."""
_DITTO = re.compile(r"[\"”″〃]|''|idem|ditto|id\.", re.IGNORECASE)
_CONTROLS = re.compile(r"[\x00-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


def choose_sheet(grids: list[Grid], chosen: int | None, remarks: Remarks) -> int:
    if len(grids) == 1:
        return 0
    scores = [best_row(grid)[0] * (not grid.hidden or 0.5) for grid in grids]
    best = max(scores)
    alike = [at for at, score in enumerate(scores) if score >= (best - 1 if best > 5 else best)]
    sheet = chosen if chosen in range(len(grids)) and chosen is not None else alike[0]
    remarks.sheet = grids[sheet].name
    others = [grids[at].name for at, score in enumerate(scores) if score > 4 and at != sheet]
    if others and chosen is None:
        template = gettext_noop(
            "The sheet “%(sheet)s” was read. These seem to hold budgets too: %(others)s."
        )
        remarks.doubt(None, template, sheet=remarks.sheet, others=", ".join(others))
    elif sheet and chosen is None:
        template = gettext_noop("The table was found on the sheet “%(sheet)s”.")
        remarks.tell(None, template, sheet=remarks.sheet)
    return sheet


def open_table(grid: Grid, choices: Choices, remarks: Remarks) -> Table:
    """Raises BudgetError if it is too large."""
    filled = [at for at, row in enumerate(grid.rows) if any(row)]
    if len(filled) > MOST_LINES:
        raise too_many_rows(len(filled))
    if any(any(grid.rows[at][MOST_COLUMNS:]) for at in filled):
        template = gettext_noop("Only the first %(count)s columns were read.")
        remarks.doubt(None, template, count=MOST_COLUMNS)
    blank = [""] * min(len(grid.rows[0]), MOST_COLUMNS)
    rows = [blank] * (filled[-1] + 1)
    for at in filled:
        rows[at] = tidied(grid.rows[at])
        if _CONTROLS.search("".join(rows[at])):
            rows[at] = [_CONTROLS.sub("", text) for text in rows[at]]
    for (at, column), text in choices.cells.items():
        if at < len(rows) and column < len(blank) and rows[at] is not blank:
            rows[at][column] = _CONTROLS.sub("", tidied([text])[0])
    header = read_header(grid, choices.header if choices.header in range(len(rows)) else None)
    under = [at for at in filled if at >= header.rows.stop]
    for above, at in pairwise(under):
        for column, text in enumerate(rows[at]):
            if 0 < len(text) < 6 and _DITTO.fullmatch(text):
                rows[at][column] = rows[above][column]
    body = [rows[at] for at in under]
    columns = guess_columns(header, body, choices.roles)
    numeric = [column.index for column in columns if column.role in (*NUMERIC, *VAGUE)]
    texts = {row[at] for row in body for at in numeric}
    marks = choices.decimal_mark or decimal_marks(filter(is_numeric, texts), grid.separator)
    return Table(grid, rows, header, columns, FigureReader(marks, bool(choices.decimal_mark)))


def check_length(grids: list[Grid]) -> None:
    """Refuse a file whose every sheet is too long, before anything is made of it."""
    if (fewest := min(sum(map(any, grid.rows)) for grid in grids)) > MOST_LINES:
        raise too_many_rows(fewest)


def too_many_rows(count: int) -> BudgetError:
    template = gettext_noop("The table has %(count)s rows, and a budget may have %(most)s.")
    return BudgetError(problem("table-too-large", (), template, count=count, most=limits.ROWS))
