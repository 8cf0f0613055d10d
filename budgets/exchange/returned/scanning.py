"""Finding the tables and fields of a workbook that came back, by their hidden marks."""

from collections.abc import Sequence

from budgets.calculator.messages import excerpt, gettext_noop
from budgets.exchange.grids.grid import Grid, column_letters
from budgets.exchange.live import marks
from budgets.exchange.returned.lines import Line, Report, plain, reads_as

_MOST_STRAYS = 50
_NAMED_BY = {"rows": "symbol", "links": "was", "changes": "was"}


class Scan:
    def __init__(self, grids: Sequence[Grid], original: marks.Original, report: Report) -> None:
        self.original, self.report = original, report
        self.tables: dict[str, list[Line]] = {}
        self.headings: dict[str, Line] = {}
        self._field_texts: dict[str, str] = {}
        self._field_cells: dict[str, str] = {}
        self._captions = set(map(plain, original.captions))
        self._strays = 0
        for grid in grids:
            if any(row[0].startswith((marks.TABLE, marks.FIELD)) for row in grid.rows):
                self._sheet(grid)
            elif not any(row[0] in (marks.ORIGINAL, marks.WORKING) for row in grid.rows):
                template = gettext_noop("The sheet “%(name)s” is not part of the budget.")
                report.tell("", template, name=grid.name)
        written = {k: each.value for k, each in original.fields.items() if each.value is not None}
        self.fields = Line(report, self._field_texts, self._field_cells, "", written)
        self._mind_what_is_gone()

    def lines(self, table: str) -> list[Line]:
        return self.tables.get(table, [])

    def _mind_what_is_gone(self) -> None:
        if "rows" not in self.tables:
            raise marks.original_lost()
        gone = [each.title for key, each in self.original.tables.items() if key not in self.tables]
        fields = self.original.fields.items()
        gone += (
            each.label or key
            for key, each in fields
            if each.is_input and key not in self._field_texts
        )
        for name in gone:
            template = gettext_noop(
                "“%(name)s” is no longer in the workbook, so it stays as it was."
            )
            self.report.tell("", template, name=name)
        for name, table in self.original.tables.items():
            if name not in self.tables:
                self.tables[name] = [Line(self.report, {}, {}, "", each) for each in table.lines]

    def _sheet(self, grid: Grid) -> None:
        rows = [list(row) for row in grid.rows]
        for down, across in grid.merged:
            for at in down:
                for column in across[at == down[0] :]:
                    rows[at][column] = ""
        for at, row in enumerate(rows):
            if row[0].startswith(marks.TABLE):
                self._table(grid, rows, at)
            elif row[0].startswith(marks.FIELD):
                self._field(grid, row, at)
            # What belongs to the budget has been taken out by now.
            for column, text in enumerate(row):
                if text and plain(text) not in self._captions and text != marks.END:
                    self._stray(f"{_prefix(grid, column)}{at + 1}", text)

    def _stray(self, cell: str, text: str) -> None:
        self._strays += bool(text.strip())
        template = gettext_noop("“%(text)s” stands outside the budget’s cells, and is left out.")
        if self._strays == _MOST_STRAYS:
            template = gettext_noop(
                "“%(text)s” and further cells stand outside the budget’s cells, and are left out."
            )
        if text.strip() and self._strays <= _MOST_STRAYS:
            self.report.tell(cell, template, text=text)

    def _field(self, grid: Grid, row: list[str], at: int) -> None:
        key, row[0] = row[0].removeprefix(marks.FIELD), ""
        written = self.original.fields.get(key)
        if written is None or key in self._field_texts:
            return
        filled = [column for column, text in enumerate(row) if text]
        # Columns may have been inserted or deleted between the label and its value.
        if written.label and filled and reads_as(row[filled[0]], written.label):
            row[filled.pop(0)] = ""
        usual = min(written.column, len(row) - 1)
        column = min(filled, key=lambda each: abs(each - usual), default=usual)
        if column != usual and written.value in (None, ""):
            column = usual
        self._field_texts[key], row[column] = row[column], ""
        self._field_cells[key] = f"{_prefix(grid, column)}{at + 1}"

    def _table(self, grid: Grid, rows: list[list[str]], top: int) -> None:
        keys, rows[top][:] = list(rows[top]), [""] * len(rows[top])
        name = keys[0].removeprefix(marks.TABLE)
        if name in self.tables:
            template = gettext_noop("This table is in the workbook twice. Delete one of the two.")
            self.report.refuse(f"{_prefix(grid, 1)}{top + 2}", template)
        if name in self.tables or (written := self.original.tables.get(name)) is None:
            return
        columns = {key: at for at, key in reversed(list(enumerate(keys))) if key and at}
        places = {
            key: _prefix(grid, columns[key]) for key in sorted(columns, key=columns.__getitem__)
        }
        for key, heading in written.inputs.items():
            if key not in columns and any(line.get(key, "") != "" for line in written.lines):
                template = gettext_noop("The column “%(name)s” was deleted, so it stays as it was.")
                self.report.tell(excerpt(grid.name), template, name=heading)
        lines = []
        for at, row in enumerate(rows[top + 1 :], top + 1):
            if row[0].startswith((marks.END, marks.TABLE, marks.FIELD)):
                break
            line = Line(
                self.report, {key: row[c] for key, c in columns.items()}, places, str(at + 1)
            )
            texts = [line.texts.get(key, "") for key in written.inputs]
            if name not in self.headings and _are_headings(texts, list(written.inputs.values())):
                self.headings[name] = line
                continue
            for column in columns.values():
                row[column] = ""
            if name == "readings" or "".join(texts).strip():
                lines.append(line)
        _match(lines, written.lines, _NAMED_BY.get(name, "name"), by_place=name == "readings")
        self.tables[name] = lines


def _prefix(grid: Grid, column: int) -> str:
    return f"{excerpt(grid.name)}!{column_letters(column)}"


def _are_headings(texts: list[str], headings: list[str]) -> bool:
    """Some may have been reworded, and their row may have been deleted."""
    return any(map(reads_as, texts, headings))


def _match(lines: list[Line], written: list[marks.Cells], key: str, by_place: bool) -> None:
    """A line is the one whose name it has, or else had. The sheet's formulas do the same."""
    if by_place:
        for line, cells in zip(lines, written, strict=False):
            line.written = cells
        return
    left = {str(cells["was"]): cells for cells in written}
    for column, tidy in ((key, str), ("was", str), (key, plain), ("was", plain)):
        names = {tidy(name): name for name in left}
        for line in lines:
            if not line.written and (name := names.pop(tidy(line.texts.get(column, "")), None)):
                line.written = left.pop(name)
