"""What an xls file says of its cells besides their values, which the fast reader does not tell."""

import io
import struct
from collections.abc import Iterator
from typing import Any

import xlrd  # type: ignore[import-untyped]
from xlrd.compdoc import SIGNATURE, CompDoc, CompDocError  # type: ignore[import-untyped]

from budgets.exchange.grids.grid import Cell
from budgets.exchange.grids.looks import SheetLook, look_of_format

# xlrd trusts a file's own offsets and counts.
_DAMAGE = (
    *(xlrd.XLRDError, CompDocError, struct.error),
    *(ArithmeticError, AssertionError, AttributeError, LookupError, TypeError),
)


def _check_small_streams(content: bytes) -> None:
    """xlrd follows a small workbook's chain of sectors without end if that leads in a circle."""
    document, seen = CompDoc(content, logfile=io.StringIO()), set()
    for entry in document.dirlist:
        small = entry.tot_size < document.min_size_std_stream
        sector = entry.first_SID if small and entry.name.lower() in ("workbook", "book") else -1
        while sector >= 0:
            if sector in seen:
                raise CompDocError("a sector is used twice")
            seen.add(sector)
            sector = document.SSAT[sector]


def _sheets(content: bytes, with_formats: bool) -> Iterator[Any]:
    """Raises ValueError."""
    try:
        if content.startswith(SIGNATURE):
            _check_small_streams(content)
        book = xlrd.open_workbook(
            file_contents=content,
            formatting_info=with_formats,
            on_demand=True,
            ragged_rows=True,
            logfile=io.StringIO(),
        )
        for index in range(book.nsheets):
            yield book.sheet_by_index(index)
            book.unload_sheet(index)
    except _DAMAGE as error:
        raise ValueError("a damaged xls file") from error


def _places(sheet: Any, kind: int) -> Iterator[Cell]:
    for row in range(sheet.nrows):
        yield from ((row, at) for at, each in enumerate(sheet.row_types(row)) if each == kind)


def errors(content: bytes) -> Iterator[tuple[str, dict[Cell, str]]]:
    for sheet in _sheets(content, with_formats=False):
        codes = {place: sheet.cell_value(*place) for place in _places(sheet, xlrd.XL_CELL_ERROR)}
        yield sheet.name, {p: xlrd.error_text_from_code.get(c, "#ERROR!") for p, c in codes.items()}


def looks(content: bytes) -> Iterator[tuple[str, SheetLook]]:
    for sheet in _sheets(content, with_formats=True):
        formats = (sheet.book.format_map.get(style.format_key) for style in sheet.book.xf_list)
        styles = dict(
            enumerate(look_of_format(getattr(each, "format_str", "") or "") for each in formats)
        )
        hidden_rows = {row for row, about in sheet.rowinfo_map.items() if about.hidden}
        found = SheetLook(bool(sheet.visibility), hidden_rows)
        for place in _places(sheet, xlrd.XL_CELL_NUMBER):
            if look := styles.get(sheet.cell_xf_index(*place)):
                found.cells[place] = look
        yield sheet.name, found
