"""Error cells and formulas never calculated, which the reader of workbooks gives as empty."""

import io
import re
from collections.abc import Iterator
from itertools import product
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from budgets.exchange.grids.cells import UNCALCULATED, is_fault, is_missing
from budgets.exchange.grids.grid import Cell, check_span
from budgets.exchange.grids.workbook_xml import (
    attributes,
    local_name,
    office_cells,
    office_rows,
    open_document_cells,
    open_document_rows,
    sheet_parts,
)

Faults = dict[Cell, str]
"""What to show, by row and column from 0."""

# Parsing is slow, so a sheet is first searched for these. Each begins with a literal, for speed.
_SIGNS = [
    re.compile(pattern)
    for pattern in (
        rb't="e"',
        rb"t='e'",
        rb"</f>(?!<v>[^<])",
        rb"<f\b[^<>]*/>(?!<v>[^<])",
        rb":sheetData",
    )
]
_TO_CALCULATE = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)""")


def find_faults(content: bytes) -> dict[str, Faults]:
    """By the name of the sheet, in an xlsx or ods workbook."""
    with ZipFile(io.BytesIO(content)) as archive:
        if "content.xml" in archive.namelist():
            return _open_document(archive.read("content.xml"))
        return dict(_office_open(archive))


def _error(text: str) -> str:
    """Whatever an error is called, it must not pass for a number or a label."""
    return text if is_fault(text) or (text.startswith("#") and is_missing(text)) else "#ERROR!"


def _office_open(archive: ZipFile) -> Iterator[tuple[str, Faults]]:
    book, sheets = sheet_parts(archive)
    # Programs that cannot calculate store 0 for each formula, and ask for this on opening.
    doubt_zeros = bool(_TO_CALCULATE.search(book))
    for sheet, part in sheets:
        xml = archive.read(part)
        zeros = doubt_zeros and (b"</f><v>0</v>" in xml or b"/><v>0</v>" in xml)
        if zeros or any(sign.search(xml) for sign in _SIGNS):
            yield sheet.get("name", ""), dict(_sheet_faults(xml, doubt_zeros))


def _sheet_faults(xml: bytes, doubt_zeros: bool) -> Iterator[tuple[Cell, str]]:
    for row, element in office_rows(xml):
        formulas = element.iter(element.tag.removesuffix("row") + "f")
        if list(formulas) or any(cell.get("t") == "e" for cell in element):
            for column, cell in office_cells(element):
                if text := _cell_fault(cell, doubt_zeros):
                    yield (row, column), text


def _cell_fault(cell: Element, doubt_zeros: bool) -> str:
    inside = {local_name(child.tag): (child.text or "").strip() for child in cell}
    kind, value = cell.get("t", "n"), inside.get("v")
    if kind == "e":
        return _error(value or "")
    # A formula may well have been calculated to give empty text.
    if "f" not in inside or "is" in inside or (kind == "str" and value is not None):
        return ""
    return UNCALCULATED if not value or (doubt_zeros and kind == "n" and value == "0") else ""


def _open_document(xml: bytes) -> dict[str, Faults]:
    found: dict[str, Faults] = {}
    if b'value-type="error"' not in xml and b":formula=" not in xml:
        return found
    for name, rows, element in open_document_rows(xml):
        for columns, cell in open_document_cells(element):
            if text := _open_document_fault(cell):
                elsewhere = sum(len(faults) for other, faults in found.items() if other != name)
                check_span(rows.stop, columns.stop, elsewhere)
                found.setdefault(name, {}).update(dict.fromkeys(product(rows, columns), text))
    return found


def _open_document_fault(cell: Element) -> str:
    kinds = [value for name, value in cell.attrib.items() if local_name(name) == "value-type"]
    if "error" in kinds:
        return _error(cell.findtext("{*}p", "").strip())
    return UNCALCULATED if "formula" in attributes(cell) and not kinds and not len(cell) else ""
