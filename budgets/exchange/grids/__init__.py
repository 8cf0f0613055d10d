"""Any table that people paste or upload, as cells of text. Its kind is told by its content."""

from budgets.calculator.limits import FILE_BYTES
from budgets.calculator.messages import BudgetError, gettext_noop, problem
from budgets.exchange.grids.delimited import read_delimited
from budgets.exchange.grids.grid import Grid

ZIPPED = b"PK\x03\x04"
"""How xlsx and ods begin."""
_EXCEL_97 = b"\xd0\xcf\x11\xe0"


def is_workbook(content: bytes) -> bool:
    return content.startswith((ZIPPED, _EXCEL_97))


def read_grids(content: bytes | str) -> list[Grid]:
    """The sheets that hold something, of which there is at least one. A str is pasted text."""
    if len(content) > FILE_BYTES:
        text = gettext_noop("The table is larger than %(size)s MB. Keep only the columns needed.")
        raise BudgetError(problem("file-too-large", (), text, size=FILE_BYTES // 2**20))
    if isinstance(content, bytes) and is_workbook(content):
        from budgets.exchange.grids.workbooks import read_workbook  # Text is read sooner without.

        sheets = read_workbook(content)
    else:
        sheets = [read_delimited(content)]
    grids = [grid for grid in sheets if any("".join(row).strip() for row in grid.rows)]
    if not grids:
        text = gettext_noop("The table is empty. Give a row of column names, then the data.")
        raise BudgetError(problem("table-empty", (), text))
    return grids
