"""A workbook's cells as it shows them: 0.005 as `0.5 %`, 0.1 as `0.100`, and what is hidden."""

import io
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from itertools import product
from xml.etree.ElementTree import ParseError, fromstring
from zipfile import ZipFile

from budgets.exchange.grids import ZIPPED, is_workbook, read_grids
from budgets.exchange.grids.grid import Grid
from budgets.exchange.grids.looks import Look, SheetLook, look_of_format, look_of_number
from budgets.exchange.grids.workbook_xml import (
    attributes,
    office_cells,
    office_rows,
    open_document_cells,
    open_document_rows,
    sheet_parts,
)

_MOST_CELLS = 500_000
"""A larger sheet holds no budget, and would be slow to go through."""
_BUILT_IN = {"2": "0.00", "4": "0.00", "9": "0%", "10": "0.00%"}
_NUMBER = re.compile(r"-?\d+(?:\.\d+)?(?:e[-+]?\d{1,2})?")


def read_shown_grids(content: bytes) -> list[Grid]:
    """As `read_grids`. No digit is lost: a number that shows rounded keeps them all."""
    grids = read_grids(content)
    if not is_workbook(content):
        return grids
    small = {each.name: each for each in grids if len(each.rows) * len(each.rows[0]) <= _MOST_CELLS}
    sheets: dict[str, SheetLook] = {}
    # The values are read already, and stand without their formats.
    with suppress(ParseError, ValueError, KeyError):
        sheets.update(_looks(content, small) if small else ())
    return [_shown(grid, sheets[grid.name]) if grid.name in sheets else grid for grid in grids]


def _looks(content: bytes, grids: dict[str, Grid]) -> Iterator[tuple[str, SheetLook]]:
    if not content.startswith(ZIPPED):
        from budgets.exchange.grids import excel_97  # Few files need it.

        yield from excel_97.looks(content)
        return
    with ZipFile(io.BytesIO(content)) as archive:
        if "content.xml" in archive.namelist():
            yield from _open_document(archive.read("content.xml"), grids).items()
        else:
            yield from _office_open(archive, grids)


def _shown(grid: Grid, sheet: SheetLook) -> Grid:
    for (row, column), (decimals, percent) in sheet.cells.items():
        cells = grid.rows[row] if row < len(grid.rows) else []
        if column < len(cells) and _NUMBER.fullmatch(cells[column]):
            value = Decimal(cells[column]).scaleb(2 * percent)
            text = f"{value:.{max(decimals, -int(value.as_tuple().exponent))}f}"
            # The exponent tells that the point of 1.234 is decimal.
            exponent = "e0" * (text[-4:-3] == "." and text.lstrip("-")[0] != "0")
            cells[column] = text + exponent + " %" * percent
    for down, across in grid.merged:
        block = [grid.rows[down[0]][across[0]]] * len(across)
        for row in down:
            grid.rows[row][across.start : across.stop] = block
    return replace(grid, hidden=sheet.hidden, hidden_rows=frozenset(sheet.hidden_rows))


def _office_open(archive: ZipFile, grids: dict[str, Grid]) -> Iterator[tuple[str, SheetLook]]:
    looks: list[Look | None] = []
    for name in (name for name in archive.namelist() if name.lower().endswith("/styles.xml")):
        styles = fromstring(archive.read(name))
        own = styles.iterfind("{*}numFmts/{*}numFmt")
        codes = _BUILT_IN | {each.get("numFmtId", ""): each.get("formatCode", "") for each in own}
        used = (codes.get(each.get("numFmtId", ""), "") for each in styles.iterfind("{*}cellXfs/*"))
        looks = list(map(look_of_format, used))
    for about, part in sheet_parts(archive)[1]:
        if about.get("name") in grids:
            sheet = SheetLook(about.get("state", "visible") != "visible")
            _read_rows(archive.read(part), looks, sheet)
            yield about["name"], sheet


def _read_rows(xml: bytes, looks: list[Look | None], sheet: SheetLook) -> None:
    for row, element in office_rows(xml):
        if element.get("hidden") in ("1", "true"):
            sheet.hidden_rows.add(row)
        for column, cell in office_cells(element):
            style, is_number = int(cell.get("s", 0)), len(cell) and cell.get("t", "n") == "n"
            if is_number and style < len(looks) and (look := looks[style]):
                sheet.cells[row, column] = look


def _open_document(xml: bytes, grids: dict[str, Grid]) -> dict[str, SheetLook]:
    sheets = {name: SheetLook() for name in grids}
    for name, repeated, element in open_document_rows(xml):
        if name not in grids:
            continue
        sheet, texts = sheets[name], grids[name].rows
        rows = range(len(texts))[repeated.start : repeated.stop]
        if attributes(element).get("visibility", "visible") != "visible":
            sheet.hidden_rows.update(rows)
        for across, cell in open_document_cells(element):
            kind = attributes(cell).get("value-type")
            if kind in ("float", "percentage") and (
                look := look_of_number(cell.findtext("{*}p", ""))
            ):
                columns = range(len(texts[0]))[across.start : across.stop]
                look = look._replace(is_percent=kind == "percentage")
                sheet.cells.update(dict.fromkeys(product(rows, columns), look))
    return sheets
