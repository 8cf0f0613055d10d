"""Going through the XML inside an xlsx or ods workbook. Rows and columns count from 0."""

import io
import posixpath
import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

_PLACE = re.compile(r"([A-Z]{1,7})\d{1,10}")


def local_name(name: str) -> str:
    return name.rpartition("}")[2]


def attributes(element: Element) -> dict[str, str]:
    return {local_name(name): value for name, value in element.attrib.items()}


def column_number(letters: bytes) -> int:
    number = 0
    for letter in letters:
        number = number * 26 + letter - ord("A") + 1
    return number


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


def office_rows(xml: bytes) -> Iterator[tuple[int, Element]]:
    row = -1
    for _event, element in iterparse(io.BytesIO(xml)):
        if element.tag.endswith("}row") or element.tag == "row":
            yield (row := max(int(element.get("r", row + 2)), 1) - 1), element
            element.clear()


def office_cells(row: Element) -> Iterator[tuple[int, Element]]:
    column = -1
    for cell in row:
        place = _PLACE.fullmatch(cell.get("r", "").upper())
        yield (column := column_number(place[1].encode()) - 1 if place else column + 1), cell


def open_document_rows(xml: bytes) -> Iterator[tuple[str, range, Element]]:
    """Each with its sheet's name. One element may stand for many equal rows."""
    name, rows = "", range(0)
    for event, element in iterparse(io.BytesIO(xml), ("start", "end")):
        tag = local_name(element.tag)
        if (event, tag) == ("start", "table"):
            name, rows = attributes(element).get("name", ""), range(0)
        elif (event, tag) == ("end", "table-row"):
            count = int(attributes(element).get("number-rows-repeated", 1))
            yield name, (rows := range(rows.stop, rows.stop + count)), element
            element.clear()


def open_document_cells(row: Element) -> Iterator[tuple[range, Element]]:
    columns = range(0)
    for cell in row:
        count = int(attributes(cell).get("number-columns-repeated", 1))
        yield (columns := range(columns.stop, columns.stop + count)), cell
