"""Measuring a zipped workbook before it is opened.

The reader sets memory aside for every cell up to the farthest, and running out ends the process.
"""

import io
import re
from string import ascii_uppercase, digits
from xml.parsers import expat
from zipfile import BadZipFile, ZipFile

from budgets.calculator.messages import BudgetError, gettext_noop, problem
from budgets.exchange.grids.grid import check_span
from budgets.exchange.grids.workbook_xml import column_number

UNPACKED_BYTES = 200 * 2**20

_LETTERS, _DIGITS = ascii_uppercase.encode(), digits.encode()
# Elements that close themselves are only formatted, and cost nothing.
_CELL = re.compile(rb"""r=["']([A-Za-z]{1,7}\d{1,10})["'][^<>/]*>""")
_ROW = re.compile(rb"""r=["'](\d{1,10})["'][^<>/]*>""")
_UNPLACED_CELL = re.compile(rb"<c(?! r=)(?:\s(?![^<>]*\br=)[^<>/]*)?>")


def check_archive(content: bytes) -> None:
    with ZipFile(io.BytesIO(content)) as archive:
        if sum(part.file_size for part in archive.infolist()) > UNPACKED_BYTES:
            text = gettext_noop(
                "The workbook unpacks to more than %(size)s MB. "
                "Copy the table alone into a new workbook, or save it as CSV."
            )
            raise BudgetError(problem("workbook-too-large", (), text, size=UNPACKED_BYTES // 2**20))
        names = archive.namelist()
        if "content.xml" in names:
            _OpenDocumentSpan().check(archive.read("content.xml"))
        elif not any(name.lower().endswith("workbook.xml") for name in names):
            raise BadZipFile("neither xlsx nor ods")
        cells = 0
        for name in names:
            if name.lower().endswith(".xml") and b"sheetData" in (xml := archive.read(name)):
                cells = check_span(*_sheet_span(xml), cells)


def _sheet_span(xml: bytes) -> tuple[int, int]:
    """From the cells themselves: the dimension that a sheet declares is often wrong."""
    places = b" ".join(_CELL.findall(xml)).upper()
    height = max(map(int, set(places.translate(None, _LETTERS).split())), default=0)
    width = max(map(column_number, set(places.translate(None, _DIGITS).split())), default=0)
    if _UNPLACED_CELL.search(xml):
        rows = xml.split(b"</row>")
        height = max(height, len(rows) - 1, *map(int, _ROW.findall(xml)))
        width += max(row.count(b"<c ") + row.count(b"<c>") + row.count(b"<c/") for row in rows)
    return height, width


class _OpenDocumentSpan:
    """In ods, one element may stand for a million equal rows or cells."""

    def __init__(self) -> None:
        self.earlier = self.cells = self.row = self.column = self.width = 0

    def check(self, xml: bytes) -> None:
        parser = expat.ParserCreate()
        parser.StartElementHandler = self._element
        parser.Parse(xml, True)

    def _element(self, name: str, attributes: dict[str, str]) -> None:
        if name == "table:table":
            self.earlier, self.row, self.width = self.cells, 0, 0
        elif name == "table:table-row":
            self.row += int(attributes.get("table:number-rows-repeated", 1))
            self.column = 0
        elif name in ("table:table-cell", "table:covered-table-cell"):
            self.column += int(attributes.get("table:number-columns-repeated", 1))
            if any(key.startswith("office:") for key in attributes):
                self.width = max(self.width, self.column)
                self.cells = check_span(self.row, self.width, self.earlier)
