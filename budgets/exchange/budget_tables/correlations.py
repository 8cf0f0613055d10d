"""Correlations in a table: read where they are clear, and asked about where they are not."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from budgets.calculator.messages import gettext_noop
from budgets.exchange.budget_tables.correlation_lines import COEFFICIENT, HINT, STATED, names_of
from budgets.exchange.budget_tables.figures import is_absent, is_numeric
from budgets.exchange.budget_tables.lines import SOURCE, Line
from budgets.exchange.budget_tables.remarks import CellError, Remarks
from budgets.exchange.budget_tables.roles import IGNORED
from budgets.exchange.budget_tables.table import Table
from budgets.exchange.budget_tables.words import answer_of, fold
from budgets.exchange.grids.grid import Cell

_MOST_MENTIONS = 200
_PARTNER = re.compile(rf"(.*?)(?:(?:^|[ ,;:(]+)(?:[rρ] ?= ?)?({COEFFICIENT})\)?)?")
_CORRELATED = re.compile(r"\b(?:correlated|correlee?s?|korreliert|[ck]ovarian\w+)\b")
_MENTION = re.compile(r"\b(?:[ck]orrel|[ck]ovarian|cov\b)")
_DENIED = re.compile(
    r"\b(?:no|not|non|sans|aucune?|pas|without|zero|keine|nicht|negl\w+|ignor\w+)(?: \w+){0,3} "
    r"[ck]o(?:rrel|varian)|\b[ck]o(?:rrel|varian)\w*(?: \w+){0,6} (?:negl|ignor|none|nulle|zero)"
)
_UNCLEAR = gettext_noop(
    "“%(text)s” speaks of a correlation, which would change u. Write it as r(a, b) = 0.5, with "
    "the symbols or names of two rows, or clear the cell."
)


class Correlations:
    def __init__(
        self,
        table: Table,
        lines: list[Line],
        symbols: Mapping[int, str],
        unsigned: set[int],
        remarks: Remarks,
    ) -> None:
        """`symbols` are by row. The `unsigned` rows do not tell which way they move the result."""
        self.unsigned = unsigned
        self.table, self.remarks, self.symbols = table, remarks, symbols
        self.lines = [line for line in lines if line.reason != "other"]
        self.found: dict[frozenset[int], float] = {}
        self.rows: dict[str, set[int]] = {}
        self.folded: dict[str, set[int]] = {}
        for row in symbols:
            for name in names_of(table, row):
                self.rows.setdefault(name, set()).add(row)
                self.folded.setdefault(fold(name), set()).add(row)

    def read(self) -> list[dict[str, Any]]:
        """As the budget file has them. What is unclear goes to the remarks."""
        mentions, heads = [], dict[int, int]()
        above = [Line(row, "", "") for row in range(self.table.header.rows[0])]
        for line in (*above, *self.lines):
            try:
                heads = self._matrix(line.row, heads) if line.reason == "correlation" else {}
                if line.kind == SOURCE:
                    self._beside(line.row)
                mentions += [] if heads else [(line, cell) for cell in self._in_words(line)]
            except CellError as error:
                self.remarks.refuse_cell(error)
        for line, cell in mentions[:_MOST_MENTIONS]:
            self._mind(line, cell)
        linked = {pair: r for pair, r in self.found.items() if r}
        if linked:
            template = gettext_noop("Pairs of rows that the table correlates: %(count)s.")
            self.remarks.tell(None, template, count=len(linked))
        return [
            {"between": [self.symbols[row] for row in sorted(pair)], "r": r}
            for pair, r in linked.items()
        ]

    def _row(self, name: str, cell: Cell) -> int:
        name = name.strip()
        if len(rows := self.rows.get(name) or self.folded.get(fold(name), set())) != 1:
            template = gettext_noop(
                "“%(name)s” is not the symbol or the name of exactly one source. "
                "Write the correlation as r(a, b) = 0.5."
            )
            raise CellError(cell, template, name=name)
        return next(iter(rows))

    def _add(self, one: int, other: int, text: str, cell: Cell) -> None:
        figure, pair = self.table.reader.read(text, cell, small=True), frozenset((one, other))
        r = float(figure.value / (100 if figure.unit == "%" else 1)) if figure else 0.0
        if abs(r) > 1 or (one == other and r != 1):
            template = gettext_noop(
                "“%(text)s” is not a correlation coefficient, which lies from −1 to 1 and is 1 "
                "for a row with itself."
            )
            raise CellError(cell, template, text=text)
        if one != other and r and pair & self.unsigned:
            template = gettext_noop(
                "A correlation needs the signs of its rows’ sensitivities. Add a column of them."
            )
            raise CellError(cell, template)
        if one != other and self.found.setdefault(pair, r) != r:
            template = gettext_noop("These rows have a correlation already. Keep one.")
            raise CellError(cell, template)

    def _matrix(self, row: int, heads: dict[int, int]) -> dict[int, int]:
        """The source that each column of the matrix is for. Empty outside of one."""
        cells = [(at, text) for at, text in enumerate(self.table.rows[row]) if text]
        if heads and cells[0][1] in self.rows:
            own = self._row(cells[0][1], (row, cells[0][0]))
            for at, text in cells[1:]:
                if at not in heads:
                    raise CellError((row, at), _UNCLEAR, text=text)
                if not is_absent(text):
                    self._add(own, heads[at], text, (row, at))
            return heads
        named = {at: self._row(text, (row, at)) for at, text in cells if text in self.rows}
        return named if len(named) > 1 else {}

    def _beside(self, row: int) -> None:
        """From the columns “Correlated with” and “r”."""
        partners, coefficient, cell = "", "", (0, 0)
        for column in self.table.filled(row, "correlation"):
            text = self.table.rows[row][column.index]
            if STATED.search(text) or (answer_of(text) == "no" and not re.search("[1-9]", text)):
                continue
            found, cell = _PARTNER.fullmatch(text), (row, column.index)
            assert found is not None
            names, number = (text, "") if text in self.rows else found.groups()
            partners, coefficient = partners or names, coefficient or number
        if partners and coefficient and row in self.symbols:
            for name in [partners] if partners in self.rows else re.split("[,;]", partners):
                self._add(row, self._row(name, cell), coefficient, cell)
        elif partners or coefficient:
            raise CellError(cell, _UNCLEAR, text=self.table.rows[row][cell[1]])

    def _in_words(self, line: Line) -> Iterator[Cell]:
        """Reads `r(a, b) = 0.5`, and yields the cells that only speak of a correlation."""
        cells = self.table.rows[line.row]
        if not HINT.search(joined := " ".join(cells)) and not STATED.search(joined):
            return
        left_out = {c.index for c in self.table.columns if c.chosen and c.role == IGNORED}
        for at, text in enumerate(cells):
            if line.kind == SOURCE and at in left_out:
                continue
            cell, beside = (line.row, at), next(filter(is_numeric, cells[at + 1 :]), "")
            is_label = line.reason == "correlation" and text == line.label
            stated = [f for f in STATED.finditer(text) if f[3] or (is_label and beside)]
            for found in stated:
                one, other = (self._row(name, cell) for name in found.group(1, 2))
                self._add(one, other, found[3] or beside, cell)
            if not stated and _MENTION.search(fold(text)) and not _DENIED.search(fold(text)):
                yield cell

    def _mind(self, line: Line, cell: Cell) -> None:
        text = self.table.rows[cell[0]][cell[1]]
        if line.chosen and text == line.label:
            return
        is_sure = line.kind != SOURCE or self._names_a_source(text, line.row)
        if is_sure and not self.found:
            line.asked = line.reason == "correlation"
            self.remarks.refuse(cell, _UNCLEAR, "cell", text=text)
        elif line.reason != "correlation" and (is_sure or _CORRELATED.search(fold(text))):
            template = gettext_noop("“%(text)s” speaks of a correlation, and was not read as one.")
            self.remarks.doubt(cell, template, text=text)

    def _names_a_source(self, text: str, row: int) -> bool:
        """“Correlated with the wind” may be about the world, and not about another row."""
        words = f" {fold(text)} "
        others = (name for name, rows in self.folded.items() if rows != {row})
        return bool(_CORRELATED.search(words)) and (
            bool(re.search(r" (?:fully|perfect\w+|totalement|parfaitement|100 %|r \d) ", words))
            or any(f" {name} " in words for name in others)
        )
