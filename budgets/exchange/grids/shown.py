"""A workbook's cells as it shows them: 0.005 as `0.5 %`, 0.1 as `0.100`, and what is hidden."""

import io
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from decimal import Decimal
from xml.etree.ElementTree import Element, ParseError, fromstring, iterparse
from zipfile import ZipFile

from budgets.exchange.grids import read_grids
from budgets.exchange.grids.grid import Grid
from budgets.exchange.grids.workbook_faults import attributes, sheet_parts
from budgets.exchange.grids.workbook_size import column_number

_MOST_CELLS = 500_000
"""A larger sheet holds no budget, and would be slow to go through."""
_BUILT_IN = {"2": "0.00", "4": "0.00", "9": "0%", "10": "0.00%"}
_LITERALS = re.compile(r'"[^"]*"|\\.|_.|\[[^\]]*\]')
_NUMBER = re.compile(r"-?\d+(?:\.\d+)?(?:e[-+]?\d{1,2})?")
_PLACE = re.compile(r"([A-Z]{1,3})\d+")

Look = tuple[int, bool]
"""The decimals that a number shows at least, and whether it shows as a percentage."""


@dataclass
class _Sheet:
    hidden: bool = False
    hidden_rows: set[int] = field(default_factory=set)
    looks: dict[tuple[int, int], Look] = field(default_factory=dict)


def read_shown_grids(content: bytes) -> list[Grid]:
    """As `read_grids`. No digit is lost: a number that shows rounded keeps them all."""
    grids = read_grids(content)
    if not content.startswith(b"PK"):
        return grids
    small = {each.name: each for each in grids if len(each.rows) * len(each.rows[0]) <= _MOST_CELLS}
    sheets: dict[str, _Sheet] = {}
    # The values are read already, and stand without their formats.
    with suppress(ParseError, ValueError, KeyError), ZipFile(io.BytesIO(content)) as archive:
        is_open_document = "content.xml" in archive.namelist()
        sheets.update((_open_document if is_open_document else _office_open)(archive, small))
    return [_shown(grid, sheets[grid.name]) if grid.name in sheets else grid for grid in grids]


def _shown(grid: Grid, sheet: _Sheet) -> Grid:
    for (row, column), (decimals, percent) in sheet.looks.items():
        cells = grid.rows[row] if row < len(grid.rows) else []
        if column < len(cells) and _NUMBER.fullmatch(cells[column]):
            value = Decimal(cells[column]).scaleb(2 * percent)
            text = f"{value:.{max(decimals, -int(value.as_tuple().exponent))}f}"
            # The exponent tells that the point of 1.234 is decimal.
            exponent = "e0" * (text[-4:-3] == "." and text.lstrip("-")[0] != "0")
            cells[column] = text + exponent + " %" * percent
    for down, across in grid.merged:
        for row in down:
            grid.rows[row][across.start : across.stop] = [grid.rows[down[0]][across[0]]] * len(
                across
            )
    return replace(grid, hidden=sheet.hidden, hidden_rows=frozenset(sheet.hidden_rows))


def _look(shown: str) -> Look | None:
    """Of a number format, or of a number as it is shown."""
    found = None if re.search("[eE][-+]", shown) else re.search(r"\d[.,](\d{1,15})\D*$", shown)
    return (len(found[1]) if found else 0, "%" in shown) if found or "%" in shown else None


def _office_open(archive: ZipFile, grids: dict[str, Grid]) -> Iterator[tuple[str, _Sheet]]:
    looks: list[Look | None] = []
    for name in (name for name in archive.namelist() if name.lower().endswith("/styles.xml")):
        styles = fromstring(archive.read(name))
        own = styles.iterfind("{*}numFmts/{*}numFmt")
        codes = _BUILT_IN | {each.get("numFmtId", ""): each.get("formatCode", "") for each in own}
        used = (codes.get(each.get("numFmtId", ""), "") for each in styles.iterfind("{*}cellXfs/*"))
        looks = [_look(_LITERALS.sub("", code).partition(";")[0]) for code in used]
    for about, part in sheet_parts(archive)[1]:
        if about.get("name") in grids:
            sheet = _Sheet(about.get("state", "visible") != "visible")
            _read_rows(archive.read(part), looks, sheet)
            yield about["name"], sheet


def _read_rows(xml: bytes, looks: list[Look | None], sheet: _Sheet) -> None:
    row = -1
    for _event, element in iterparse(io.BytesIO(xml)):
        if element.tag.rpartition("}")[2] != "row":
            continue
        row, column = int(element.get("r", row + 2)) - 1, -1
        if element.get("hidden") in ("1", "true"):
            sheet.hidden_rows.add(row)
        for cell in element:
            place, style = _PLACE.fullmatch(cell.get("r", "")), int(cell.get("s", 0))
            column = column_number(place[1].encode()) - 1 if place else column + 1
            is_number = len(cell) and cell.get("t", "n") == "n"
            if is_number and style < len(looks) and (look := looks[style]):
                sheet.looks[row, column] = look
        element.clear()


def _open_document(archive: ZipFile, grids: dict[str, Grid]) -> Iterator[tuple[str, _Sheet]]:
    sheet, name, row = _Sheet(), "", 0
    for event, element in iterparse(io.BytesIO(archive.read("content.xml")), ("start", "end")):
        tag = element.tag.rpartition("}")[2]
        if tag == "table" and event == "start":
            sheet, name, row = _Sheet(), attributes(element).get("name", ""), 0
        elif tag == "table" and name in grids:
            yield name, sheet
        elif tag == "table-row" and event == "end":
            about = attributes(element)
            start, row = row, row + int(about.get("number-rows-repeated", 1))
            if name in grids:
                rows = range(start, min(row, len(grids[name].rows)))
                sheet.hidden_rows.update(
                    rows if about.get("visibility", "visible") != "visible" else ()
                )
                for column, look in _row_looks(element, len(grids[name].rows[0])):
                    sheet.looks.update(((at, column), look) for at in rows)
            element.clear()


def _row_looks(row: Element, width: int) -> Iterator[tuple[int, Look]]:
    column = 0
    for cell in row:
        about = attributes(cell)
        start, column = column, column + int(about.get("number-columns-repeated", 1))
        kind = about.get("value-type")
        if kind in ("float", "percentage") and (look := _look(cell.findtext("{*}p", ""))):
            yield from ((at, (look[0], kind != "float")) for at in range(start, min(column, width)))
