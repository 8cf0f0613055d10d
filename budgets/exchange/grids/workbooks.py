"""The sheets of an xlsx, xls or ods workbook."""

import datetime
import io
import re
import zlib
from xml.etree.ElementTree import ParseError
from xml.parsers.expat import ExpatError
from zipfile import BadZipFile

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, SheetTypeEnum

from budgets.calculator.messages import BudgetError, gettext_noop, problem
from budgets.exchange.grids import ZIPPED
from budgets.exchange.grids.grid import Grid, check_span
from budgets.exchange.grids.workbook_faults import Faults, find_faults
from budgets.exchange.grids.workbook_size import check_archive

_LIKE_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}\.\d{3}")
# The last two are how zipfile reports a password and an unknown compression.
_DAMAGE = (
    *(CalamineError, BadZipFile, ExpatError, zlib.error, EOFError, OSError, ValueError),
    *(ParseError, KeyError, RuntimeError, NotImplementedError),
)


def read_workbook(content: bytes) -> list[Grid]:
    try:
        faults = _faults(content)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        grids, cells = [], 0
        for about in workbook.sheets_metadata:
            if about.typ != SheetTypeEnum.WorkSheet:
                continue
            sheet = workbook.get_sheet_by_name(about.name)
            errors = faults.get(about.name, {})
            if places := [*errors, *([sheet.end] if sheet.end else [])]:
                height, width = (max(each) + 1 for each in zip(*places, strict=True))
                cells = check_span(height, width, cells)
                grids.append(_grid(about.name, _rows(sheet, errors, height, width), sheet))
    except _DAMAGE:
        text = gettext_noop(
            "The file is not a workbook that can be read: it is damaged, protected by a password "
            "or of another kind. Save it again as xlsx or CSV, without a password."
        )
        raise BudgetError(problem("workbook-unreadable", (), text)) from None
    return grids


def _faults(content: bytes) -> dict[str, Faults]:
    if content.startswith(ZIPPED):
        check_archive(content)
        return find_faults(content)
    from budgets.exchange.grids import excel_97  # Few files need it.

    return dict(excel_97.errors(content))


def _rows(sheet: CalamineSheet, faults: Faults, height: int, width: int) -> list[list[str]]:
    rows = [list(map(_text, row)) for row in sheet.to_python(skip_empty_area=False)]
    if faults:
        # They may lie past the last cell that the reader saw.
        rows.extend([] for _ in range(height - len(rows)))
        for row in rows:
            row.extend([""] * (width - len(row)))
        for (at, column), text in faults.items():
            rows[at][column] = text
    return rows


def _grid(name: str, rows: list[list[str]], sheet: CalamineSheet) -> Grid:
    merged = []
    for (top, left), (bottom, right) in sheet.merged_cell_ranges or ():
        if top < len(rows) and left < len(rows[top]):
            down, across = (
                range(len(rows))[top : bottom + 1],
                range(len(rows[top]))[left : right + 1],
            )
            block = [rows[top][left]] * len(across)
            for at in down:
                rows[at][left : right + 1] = block
            merged.append((down, across))
    return Grid(name, rows, merged=tuple(merged))


def _text(value: object) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, float):
        text = repr(value).removesuffix(".0")
        if len(text) > 16:
            text = f"{value:.15g}"  # As a spreadsheet shows it, without binary noise.
        # Among text with decimal commas, 1.234 might be over a thousand. 1.234e0 cannot be.
        return text + "e0" if text[-4:-3] == "." and _LIKE_THOUSANDS.fullmatch(text) else text
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    return str(value)
