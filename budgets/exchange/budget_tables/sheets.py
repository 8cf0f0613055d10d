"""From the sheets of a file to the one table, with its header and its columns."""

import re
from itertools import pairwise

from budgets.calculator import BudgetError, limits
from budgets.calculator.messages import gettext_noop, problem
from budgets.exchange.budget_tables.choices import Choices
from budgets.exchange.budget_tables.figures import FigureReader, decimal_marks, is_numeric
from budgets.exchange.budget_tables.header import (
    MOST_COLUMNS,
    best_row,
    likeness,
    read_header,
    tidied,
)
from budgets.exchange.budget_tables.remarks import Remarks
from budgets.exchange.budget_tables.roles import NUMERIC, VAGUE, role_of
from budgets.exchange.budget_tables.roles_by_cells import guess_columns
from budgets.exchange.budget_tables.table import Table
from budgets.exchange.budget_tables.words import total_of
from budgets.exchange.grids.grid import Grid
from budgets.exchange.grids.shown import read_shown_grids

MOST_LINES = 2 * limits.ROWS
"""Sources, and the headings, totals and notes among them."""
_MOST_TURNED_ROWS = 60
_DITTO = re.compile(r"[\"”″〃]|''|idem|ditto|id\.", re.IGNORECASE)
_CONTROLS = re.compile(r"[\x00-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


def read_sheets(content: bytes) -> list[Grid]:
    """Each with its sources in rows. Raises BudgetError, also if every sheet is too long."""
    grids = read_shown_grids(content)
    if (fewest := min(sum(map(any, grid.rows)) for grid in grids)) > MOST_LINES:
        raise too_many_rows(fewest)
    return [grid.turned() if _has_sources_in_columns(grid) else grid for grid in grids]


def _has_sources_in_columns(grid: Grid) -> bool:
    """Then the first column holds the headings, and little else."""
    if len(grid.rows) > _MOST_TURNED_ROWS:
        return False
    rows = [row for row in map(tidied, grid.rows) if sum(map(bool, row)) > 1]
    first = min((next(at for at, text in enumerate(row) if text) for row in rows), default=0)
    labels = [row[first] for row in rows if row[first]]
    # Letters such as a, c and s are as likely to be the symbols of sources.
    words = (text for text in labels if len(text) > 2 or text in ("u", "ci"))
    headings = [text for text in words if role_of(text) and not total_of(text)[1]]
    is_wide = any(sum(map(is_numeric, row)) > 1 for row in rows)
    if not is_wide or 2 * len(headings) <= len(labels):
        return False
    return likeness(["Source", *labels]) > max(2, best_row(grid)[0])


def choose_sheet(grids: list[Grid], chosen: int | None) -> tuple[int, Remarks]:
    """Its index, and the remarks on it so far."""
    scores = [best_row(g)[0] * (0.5 if g.hidden else 1) for g in grids] if grids[1:] else [0]
    best = max(scores)
    alike = [at for at, score in enumerate(scores) if score >= (best - 1 if best > 5 else best)]
    sheet = chosen if chosen is not None and chosen < len(grids) else alike[0]
    remarks = Remarks(grids[sheet], grids[sheet].name if grids[1:] else "")
    others = [grids[at].name for at, score in enumerate(scores) if score > 4 and at != sheet]
    if others and chosen is None:
        template = gettext_noop(
            "The sheet “%(sheet)s” was read. These seem to hold budgets too: %(others)s."
        )
        remarks.doubt(None, template, sheet=remarks.sheet, others=", ".join(others))
    elif sheet and chosen is None:
        template = gettext_noop("The table was found on the sheet “%(sheet)s”.")
        remarks.tell(None, template, sheet=remarks.sheet)
    if grids[sheet].is_turned:
        template = gettext_noop(
            "The sources stand in columns, so the table was turned: each column is read as a row."
        )
        remarks.tell(None, template)
    return sheet, remarks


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


def too_many_rows(count: int) -> BudgetError:
    template = gettext_noop("The table has %(count)s rows, and a budget may have %(most)s.")
    return BudgetError(problem("table-too-large", (), template, count=count, most=limits.ROWS))
