"""Blocks of cells into an xlsx file. Text is only ever written as text."""

import io
from collections.abc import Sequence
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.worksheet import Worksheet

from budgets.calculator.messages import BudgetError, gettext_noop, problem
from budgets.calculator.rounding import denoised
from budgets.exchange.grids.grid import column_letters
from budgets.exchange.live import marks, styles
from budgets.exchange.live.layout import (
    Addresses,
    Column,
    Field,
    Sheet,
    Table,
    Text,
    Value,
    formula_and_value,
    written_table,
)

_SET_UP_WIDTHS = (30, 18, 18, 18, 18)
_A4 = 9
_LONGEST_FORMULA = 8192


def xlsx(sheets: Sequence[Sheet], original: marks.Original, title: str) -> bytes:
    """`original` learns what is written where, and goes on a last sheet."""
    file, addresses = io.BytesIO(), Addresses()
    book = Workbook(file, {"in_memory": True, "default_format_properties": styles.FONT})
    book.set_properties({"title": title[:255]})
    formats: dict[object, Any] = {}
    for sheet in sheets:
        addresses.add(sheet)
    for sheet in sheets:
        _SheetWriter(book, sheet, addresses, formats, original).write()
    last = book.add_worksheet("MU Budgets")
    for row, piece in enumerate([marks.ORIGINAL, *original.packed()]):
        last.write_string(row, 0, piece)
    last.hide()
    book.close()
    return file.getvalue()


class _Worksheet(Worksheet):  # type: ignore[misc]
    def _prepare_formula(self, formula: str, *options: object, **named: object) -> str:
        """Searching each formula for Excel's newer functions is slow, and ours have none."""
        return formula.removeprefix("=")


class _SheetWriter:
    def __init__(
        self,
        book: Workbook,
        sheet: Sheet,
        addresses: Addresses,
        formats: dict[object, Any],
        original: marks.Original,
    ) -> None:
        self.book, self.sheet, self.addresses, self.formats = book, sheet, addresses, formats
        self.original, self.page = original, book.add_worksheet(sheet.name, _Worksheet)
        self.columns: dict[int, Column] = {}
        if any(isinstance(block, Field) and block.style == "number" for block in sheet.blocks):
            widths = enumerate(_SET_UP_WIDTHS, 1)
            self.columns = {at: Column("", style="text", width=width) for at, width in widths}
        for table in sheet.tables:
            numbers = sheet.column_numbers(table)
            self.columns |= {numbers[column.key]: column for column in table.columns}
        self.printed = sorted(at for at, c in self.columns.items() if c.is_shown and c.printed)

    def write(self) -> None:
        page, last_row = self.page, 0
        for row, block in self.sheet.placed():
            if isinstance(block, Table):
                self._table(row, block)
            elif isinstance(block, Field):
                self._field(row, block)
            else:
                self._text(row, block)
            last_row = row + (len(block.records) + 2 if isinstance(block, Table) else 0)
        if self.sheet.hidden:
            page.write_string(0, 0, marks.WORKING)
            page.hide()
            return
        page.set_column(0, 0, None, None, {"hidden": True})
        for at, column in self.columns.items():
            page.set_column(at, at, column.width, None, {"hidden": not column.is_shown})
        page.hide_gridlines(2)
        page.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        page.set_paper(_A4)
        if self._width(1) > 105:
            page.set_landscape()
        page.set_margins(0.5, 0.5, 0.6, 0.7)
        page.fit_to_pages(1, 0)
        page.print_area(0, 1, last_row, self.printed[-1])
        page.set_footer("&L&8MU Budgets · &A&R&8&P / &N")

    def _width(self, first: int) -> float:
        return sum(self.columns[at].width for at in self.printed if at >= first)

    def _format(self, style: str, lined: bool = False, **more: object) -> Any:
        key = (style, lined, *more.items())
        if key not in self.formats:
            look = styles.BASE | (styles.IN_TABLE if lined else {}) | styles.STYLES[style] | more
            self.formats[key] = self.book.add_format(look)
        return self.formats[key]

    def _look(self, style: str, value: Value, scale: float, lined: bool = False) -> Any:
        if style in ("result", "subtotal", "total"):
            return self._format(style, lined, num_format=styles.number_format(value, scale))
        return None if style == "helper" else self._format(style, lined)

    def _put(self, row: int, at: int, value: Value, look: Any = None, formula: str = "") -> None:
        if len(formula) > _LONGEST_FORMULA:
            template = gettext_noop(
                "A weight or an equation is too long for a spreadsheet’s formula. "
                "Split it up, or take the CSV or the budget file."
            )
            raise BudgetError(problem("workbook-too-large", (), template))
        if formula:
            # A formula without a stored value is worked out when the file is opened.
            stored = denoised(value) if isinstance(value, float) else value
            self.page.write_formula(row, at, formula, look, "" if stored is None else stored)
        elif value is None or value == "":
            self.page.write_blank(row, at, None, look)
        elif not isinstance(value, str):
            self.page.write_number(row, at, value, look)
        elif value.startswith("<r>"):
            # XlsxWriter would take it for markup.
            self.page.write_rich_string(row, at, "<", "r", value[2:], *([look] if look else []))
        else:
            self.page.write_string(row, at, value, look)

    def _caption(self, row: int, at: int, text: str, look: Any) -> None:
        self._put(row, at, text, look)
        self.original.captions.append(text)

    def _spread(self, row: int, first: int, text: Value, style: str) -> None:
        """Over the width of the printed page."""
        if first < self.printed[-1]:
            self.page.merge_range(row, first, row, self.printed[-1], "", self._format(style))
        size = styles.STYLES[style].get("font_size", 10)
        height = styles.height_of(str(text or ""), self._width(first), size)
        self.page.set_row(row, height + (12 if style == "section" else 0))

    def _text(self, row: int, block: Text) -> None:
        if block.text:
            self._spread(row, 1, block.text, block.style)
            self._caption(row, 1, block.text, self._format(block.style))

    def _field(self, row: int, block: Field) -> None:
        at, (formula, value) = self.sheet.field_column(block), formula_and_value(block.content)
        formula = formula and self.addresses.resolved(formula, self.sheet)
        look = self._look(block.style, value, block.scale)
        if not self.sheet.hidden:
            if block.under:
                self.page.merge_range(row, 1, row, at - 1, "", self._format("result"))
                self.page.set_row(row, 17)
            elif block.style not in ("number", "probability"):
                self._spread(row, at, value, block.style)
            else:
                look = self._format(block.style, align="left", indent=1)
                self.page.set_row(row, 17)
            self._put(row, 0, marks.FIELD + block.key)
            self.original.fields[block.key] = marks.WrittenField(
                label=block.label, column=at, is_input=not formula, value=value
            )
        if block.label:
            self._put(row, 1, block.label, self._format("result" if block.under else "label"))
        self._put(row, at, value, look, formula)

    def _table(self, top: int, table: Table) -> None:
        numbers, closing = self.sheet.column_numbers(table), top + len(table.records) + 2
        for column in table.columns:
            self._column(top, numbers[column.key], column, table)
        if self.sheet.hidden:
            return
        self._put(top, 0, marks.TABLE + table.name)
        self._put(closing + 1, 0, marks.END)
        self.original.tables[table.name] = written_table(table, self.sheet)
        shown = [column for column in table.columns if column.is_shown]
        for row in (top, closing + 1):
            self.page.set_row(row, None, None, {"hidden": True})
        # The buttons that sort need a line of their own under the headings.
        heading = max(styles.height_of(column.heading, column.width) for column in shown)
        self.page.set_row(top + 1, min(heading, 56) + 13 * table.is_main)
        self.page.set_row(closing, 6)
        for row, record in enumerate(table.records, top + 2):
            texts = ((record.get(c.key), c.width) for c in shown if c.printed)
            heights = (styles.height_of(text, w) for text, w in texts if isinstance(text, str))
            self.page.set_row(row, max(heights, default=17))
        if table.is_main:
            self.page.freeze_panes(top + 2, 0)
            self.page.repeat_rows(top + 1)
            self.page.autofilter(top + 1, 1, closing - 1, max(numbers.values()))
        if table.name == "rows" and table.records:
            self._part_groups(top + 2, closing - 1, numbers["group"])

    def _column(self, top: int, at: int, column: Column, table: Table) -> None:
        first, last = top + 2, top + len(table.records) + 1
        self._put(top, at, column.key)
        if column.style != "helper":
            left = column.style in ("text", "word")
            look = self._format("heading", align="left" if left else "right", indent=int(left))
            self._caption(top + 1, at, column.heading, look)
            self._put(last + 1, at, None, self._format("closing"))
        usual = column.formula and self.addresses.resolved(column.formula, self.sheet, table.name)
        for row, record in enumerate(table.records, first):
            own, value = formula_and_value(record.get(column.key))
            formula = self.addresses.resolved(own, self.sheet, table.name) if own else usual
            look = self._look(column.style, value, column.scale, lined=True)
            if not column.printed and column.style == "text":
                look = self._format("text", True, text_wrap=False)
            self._put(row, at, value, look, formula.replace("{row}", str(row + 1)))
        if column.choices and table.records:
            words = self.addresses.resolved(f"{{{column.choices}:word}}", self.sheet)
            rule = {"validate": "list", "source": words, "show_error": table.name != "changes"}
            self.page.data_validation(first, at, last, at, rule)
        if column.style == "share" and table.records:
            cell = f"{column_letters(at)}{first + 1}"
            for least, shade in styles.SHADES.items():
                self._when(f"ABS(N({cell}))>={least}", shade, (first, at, last, at), stop=True)

    def _part_groups(self, first: int, last: int, at: int) -> None:
        """By conditions, so that the lines between groups move when rows are sorted."""
        cell = f"${column_letters(at)}{first + 1}"
        above = f"OFFSET({cell},-1,0)"
        self._when(f"{cell}={above}", styles.GROUP_REPEATED, (first, at, last, at))
        self._when(f"{cell}<>{above}", styles.GROUP_START, (first, 1, last, self.printed[-1]))

    def _when(
        self, condition: str, look: dict[str, Any], cells: tuple[int, ...], stop: bool = False
    ) -> None:
        rule = {"type": "formula", "criteria": f"={condition}", "stop_if_true": stop}
        self.page.conditional_format(*cells, rule | {"format": self.book.add_format(look)})
