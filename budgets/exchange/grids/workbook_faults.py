"""Error cells and formulas never calculated, which the reader of workbooks gives as empty."""

import io
import posixpath
import re
from collections.abc import Iterator
from itertools import product
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from budgets.exchange.grids.cells import UNCALCULATED, is_fault, is_missing
from budgets.exchange.grids.grid import check_span
from budgets.exchange.grids.workbook_size import column_number

Faults = dict[tuple[int, int], str]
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
_PLACE = re.compile(r"([A-Z]{1,7})(\d{1,10})")
_TO_CALCULATE = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)""")


def find_faults(content: bytes) -> dict[str, Faults]:
    """By the name of the sheet, in an xlsx or ods workbook."""
    with ZipFile(io.BytesIO(content)) as archive:
        if "content.xml" in archive.namelist():
            return dict(_open_document(archive.read("content.xml")))
        return dict(_office_open(archive))


def _local(name: str) -> str:
    return name.rpartition("}")[2]


def attributes(element: Element) -> dict[str, str]:
    return {_local(name): value for name, value in element.attrib.items()}


def _error(text: str) -> str:
    """Whatever an error is called, it must not pass for a number or a label."""
    return text if is_fault(text) or (text.startswith("#") and is_missing(text)) else "#ERROR!"


def sheet_parts(archive: ZipFile) -> tuple[bytes, list[tuple[dict[str, str], str]]]:
    """An xlsx workbook's own XML, and each sheet's attributes with the name of its part."""
    parts = {name.lower().replace("\\", "/"): name for name in archive.namelist()}
    main = min((name for name in parts if name.endswith("workbook.xml")), key=len)
    folder, file = posixpath.split(main)
    book = archive.read(parts[main])
    links = fromstring(archive.read(parts[posixpath.join(folder, "_rels", f"{file}.rels")]))
    targets = {link.get("Id"): link.get("Target", "").lower() for link in links}
    sheets = []
    for sheet in map(attributes, fromstring(book).iterfind(".//{*}sheet")):
        target = targets.get(sheet.get("id"), "")
        paths = (posixpath.normpath(posixpath.join(folder, target)).lstrip("/"), target)
        if part := next((parts[path] for path in paths if path in parts), None):
            sheets.append((sheet, part))
    return book, sheets


def _office_open(archive: ZipFile) -> Iterator[tuple[str, Faults]]:
    book, sheets = sheet_parts(archive)
    # Programs that cannot calculate store 0 for each formula, and ask for this on opening.
    doubt_zeros = bool(_TO_CALCULATE.search(book))
    for sheet, part in sheets:
        xml = archive.read(part)
        zeros = doubt_zeros and (b"</f><v>0</v>" in xml or b"/><v>0</v>" in xml)
        if zeros or any(sign.search(xml) for sign in _SIGNS):
            yield sheet.get("name", ""), dict(_sheet_faults(xml, doubt_zeros))


def _sheet_faults(xml: bytes, doubt_zeros: bool) -> Iterator[tuple[tuple[int, int], str]]:
    row = 0
    for _event, element in iterparse(io.BytesIO(xml)):
        if not element.tag.endswith("}row") and element.tag != "row":
            continue
        row, column = int(element.get("r", row + 1)), 0
        formulas = element.iter(element.tag.removesuffix("row") + "f")
        suspect = list(formulas) or any(cell.get("t") == "e" for cell in element)
        for cell in element if suspect else ():
            column += 1
            if place := _PLACE.fullmatch(cell.get("r", "").upper()):
                row, column = int(place[2]), column_number(place[1].encode())
            if text := _cell_fault(cell, doubt_zeros):
                yield (max(row, 1) - 1, column - 1), text
        element.clear()


def _cell_fault(cell: Element, doubt_zeros: bool) -> str:
    inside = {_local(child.tag): (child.text or "").strip() for child in cell}
    kind, value = cell.get("t", "n"), inside.get("v")
    if kind == "e":
        return _error(value or "")
    # A formula may well have been calculated to give empty text.
    if "f" not in inside or "is" in inside or (kind == "str" and value is not None):
        return ""
    return UNCALCULATED if not value or (doubt_zeros and kind == "n" and value == "0") else ""


def _open_document(xml: bytes) -> Iterator[tuple[str, Faults]]:
    if b'value-type="error"' not in xml and b":formula=" not in xml:
        return
    faults: Faults = {}
    row = earlier = 0
    for _event, element in iterparse(io.BytesIO(xml)):
        if _local(element.tag) == "table":
            yield attributes(element).get("name", ""), faults
            faults, row, earlier = {}, 0, earlier + len(faults)
        elif _local(element.tag) == "table-row":
            rows = range(row, row + int(attributes(element).get("number-rows-repeated", 1)))
            row, column = rows.stop, 0
            for cell in element:
                about = attributes(cell)
                columns = range(column, column + int(about.get("number-columns-repeated", 1)))
                column = columns.stop
                if text := _open_document_fault(cell, about):
                    check_span(row, column, earlier)
                    faults.update(dict.fromkeys(product(rows, columns), text))
            element.clear()


def _open_document_fault(cell: Element, about: dict[str, str]) -> str:
    kinds = [value for name, value in cell.attrib.items() if _local(name) == "value-type"]
    if "error" in kinds:
        return _error(cell.findtext("{*}p", "").strip())
    return UNCALCULATED if "formula" in about and not kinds and not len(cell) else ""
