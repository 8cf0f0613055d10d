"""A workbook as blocks of cells, whose formulas name each other instead of giving addresses.

| In a formula | Stands for |
|---|---|
| `{key}` | the cell of that column in the same line |
| `{key@3}`, `{key@3-5}` | that column in other lines of the table, counted from 0 |
| `{table:key}` | a whole column, from heading to closing line, so that it grows with new lines |
| `{table:*}`, `{table:^}` | the whole table; its headings |
| `{@key}` | a field |
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from budgets.exchange.grids.grid import column_letters
from budgets.exchange.live.marks import WrittenTable

Value = str | float | None
INPUT_STYLES = ("text", "word", "number", "probability")
_REFERENCE = re.compile(r"\{([^{}]+)\}")
_MORE_THAN_LINES = 1_000_000


class Formula(NamedTuple):
    text: str
    value: Value = None
    """The calculator's figure, for programs that show a workbook without calculating it."""


Record = dict[str, Value | Formula]


@dataclass(frozen=True)
class Column:
    key: str
    formula: str = ""
    """The same in every line. The records then hold its values."""
    heading: str = ""
    style: str = "helper"
    width: float = 11
    hidden: bool = False
    choices: str = ""
    """The table whose words it offers."""
    printed: bool = True
    scale: float = 0.0
    """The size of figure that sets its decimals. Without one, each cell has its own."""

    @property
    def is_shown(self) -> bool:
        return self.style != "helper" and not self.hidden


@dataclass(frozen=True)
class Table:
    name: str
    columns: Sequence[Column]
    records: Sequence[Record]
    is_main: bool = False
    """Its headings stay in sight, and it can be sorted."""


@dataclass(frozen=True)
class Field:
    key: str
    content: Value | Formula
    label: str = ""
    style: str = "helper"
    under: str = ""
    """The column of the sheet's first table that it stands in."""
    scale: float = 0.0


class Text(NamedTuple):
    text: str = ""
    style: str = "note"


Block = Table | Field | Text


@dataclass(frozen=True)
class Sheet:
    name: str
    blocks: Sequence[Block]
    hidden: bool = False

    @property
    def tables(self) -> list[Table]:
        return [block for block in self.blocks if isinstance(block, Table)]

    def placed(self) -> Iterator[tuple[int, Block]]:
        """Each block with its first row.

        A table has keys, headings, lines, a closing line and the mark of its end. The closing
        line is empty, so that a spreadsheet does not sort what follows in with the lines.
        """
        row = 0
        for block in self.blocks:
            yield row, block
            row += len(block.records) + 4 if isinstance(block, Table) else 1

    def column_numbers(self, table: Table) -> dict[str, int]:
        """Column A holds the marks. Helpers stand right of all that any table here shows."""
        shown = [each.key for each in table.columns if each.style != "helper"]
        helpers = [each.key for each in table.columns if each.style == "helper"]
        widest = max(sum(c.style != "helper" for c in each.columns) for each in self.tables)
        return {key: at for at, key in (*enumerate(shown, 1), *enumerate(helpers, widest + 1))}

    def field_column(self, block: Field) -> int:
        if block.under:
            return self.column_numbers(self.tables[0])[block.under]
        return 2 if block.label else 1


class _Placed(NamedTuple):
    prefix: str
    heading: int
    closing: int
    letters: dict[str, str]


@dataclass
class Addresses:
    tables: dict[str, _Placed] = field(default_factory=dict)
    fields: dict[str, tuple[str, str]] = field(default_factory=dict)

    def add(self, sheet: Sheet) -> None:
        prefix = _prefix(sheet)
        for row, block in sheet.placed():
            if isinstance(block, Table):
                letters = {k: column_letters(at) for k, at in sheet.column_numbers(block).items()}
                closing = row + len(block.records) + 3
                self.tables[block.name] = _Placed(prefix, row + 2, closing, letters)
            elif isinstance(block, Field):
                letter = column_letters(sheet.field_column(block))
                self.fields[block.key] = prefix, f"${letter}${row + 1}"

    def resolved(self, formula: str, sheet: Sheet, table: str = "") -> str:
        """With `{row}` left for the number of the line's own row."""
        own = _prefix(sheet)

        def address(match: re.Match[str]) -> str:
            prefix, cells = self._cells(match[1], table)
            # Excel does not sort references that name their own sheet.
            return cells if prefix == own else prefix + cells

        return "=" + _REFERENCE.sub(address, formula)

    def _cells(self, name: str, table: str) -> tuple[str, str]:
        if name.startswith("@"):
            return self.fields[name[1:]]
        other, _, key = name.rpartition(":")
        prefix, heading, closing, letters = self.tables[other or table]
        if key in ("*", "^"):
            every = list(letters.values())
            return (
                prefix,
                f"${every[0]}${heading}:${every[-1]}${closing if key == '*' else heading}",
            )
        if other:
            return prefix, f"${letters[key]}${heading}:${letters[key]}${closing}"
        key, _, lines = key.partition("@")
        rows = [heading + 1 + int(line) for line in lines.split("-")] if lines else ["{row}"]
        return prefix, ":".join(f"{letters[key]}{row}" for row in rows)


def _prefix(sheet: Sheet) -> str:
    return "'" + sheet.name.replace("'", "''") + "'!"


def ref(key: str) -> str:
    return "{" + key + "}"


def given(cell: str, default: float | str) -> str:
    return f'IF({cell}="",{default},{cell})'


def cases(cell: str, outcomes: dict[str, str], otherwise: str) -> str:
    opening = "".join(f'IF({cell}="{case}",{outcome},' for case, outcome in outcomes.items())
    return opening + otherwise + ")" * len(outcomes)


def finding_columns(table: str) -> list[Column]:
    """What `position_of` needs. `was` is a line's name when the workbook was written."""
    return [
        Column("was"),
        Column("position", f"ROW()-ROW(INDEX({ref(f'{table}:was')},1))+1"),
        Column("rank", f"{_MORE_THAN_LINES}-{{position}}"),
    ]


def position_of(name: str, table: str, key: str = "name") -> str:
    """The first line that has this name, or else that had it, or else 0.

    So lines can be sorted and renamed. MATCH would ignore case, and obey * and ?.
    """
    names, was, rank = (ref(f"{table}:{each}") for each in (key, "was", "rank"))
    now, before = (
        f"EXACT({names},{name})*({rank}+{_MORE_THAN_LINES})",
        f"EXACT({was},{name})*{rank}",
    )
    return f"MOD(-SUMPRODUCT(MAX({now},{before})),{_MORE_THAN_LINES})"


def required(position: str) -> str:
    """INDEX would take a position of 0 for the whole column."""
    return f"IF({position}=0,NA(),{position})"


def formula_and_value(content: Value | Formula) -> tuple[str, Value]:
    return content if isinstance(content, Formula) else ("", content)


def written_table(table: Table, sheet: Sheet) -> WrittenTable:
    inputs = {c.key: c.heading for c in table.columns if c.style in INPUT_STYLES}
    kept = {"was", "key", *(column.key for column in table.columns if column.style != "helper")}
    lines = [
        {
            k: value
            for k, each in record.items()
            if k in kept and (value := formula_and_value(each)[1]) is not None
        }
        for record in table.records
    ]
    return WrittenTable(title=sheet.name, inputs=inputs, lines=lines)
