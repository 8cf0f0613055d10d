"""What the reader has to say about a table, each thing with its cell."""

from collections import Counter
from dataclasses import dataclass, field

from budgets.calculator.messages import Message, Problem, excerpt, gettext_noop
from budgets.exchange.budget_tables.columns import Column
from budgets.exchange.grids.grid import Cell, Grid

UNCLEAR = gettext_noop(
    "It is not clear what “%(heading)s” holds, and u depends on it. Choose its role, or head it "
    "more plainly, as in “Sensitivity”, “Half-width” or “Standard uncertainty”."
)
NOT_FOLLOWING = gettext_noop(
    "Most figures under “%(heading)s” do not follow from their rows, so a sensitivity may be "
    "missing or a column misread. Choose this column’s role, or remove the columns that are not "
    "to count."
)
_MOST_OF_A_KIND = 10


class CellError(Exception):
    """A cell that cannot be read without guessing."""

    def __init__(self, cell: Cell, template: str, code: str = "cell", **values: object) -> None:
        super().__init__(template)
        self.cell, self.template, self.code, self.values = cell, template, code, values


@dataclass
class Remarks:
    grid: Grid
    sheet: str = ""
    """Named only where the file has several."""
    problems: list[Problem] = field(default_factory=list)
    """Why there is no budget."""
    notes: list[Problem] = field(default_factory=list)
    """What was decided. The code is `doubt` where a person should check it."""
    _counts: Counter[str] = field(default_factory=Counter)

    def refuse(self, cell: Cell | None, template: str, code: str, /, **values: object) -> None:
        self.problems.append(self._placed(code, cell, template, values))

    def ask(self, row: int, column: Column, template: str) -> None:
        """Stop until a person has chosen the role of the column that is headed in this row."""
        if not column.asked:
            column.asked = True
            self.refuse((row, column.index), template, "role", heading=column.heading)

    def refuse_cell(self, error: CellError) -> None:
        self.refuse(error.cell, error.template, error.code, **error.values)

    def doubt(self, cell: Cell | None, template: str, /, **values: object) -> None:
        self._add("doubt", cell, template, values)

    def tell(self, cell: Cell | None, template: str, /, **values: object) -> None:
        self._add("note", cell, template, values)

    def _add(self, code: str, cell: Cell | None, template: str, values: dict[str, object]) -> None:
        self._counts[template] += 1
        if self._counts[template] < _MOST_OF_A_KIND:
            self.notes.append(self._placed(code, cell, template, values))
        elif self._counts[template] == _MOST_OF_A_KIND:
            further = gettext_noop("%(remark)s Further cells of this kind are not listed.")
            last = self._placed(code, cell, template, values).message
            self.notes.append(self._placed(code, cell, further, {"remark": last}))

    def _placed(
        self, code: str, cell: Cell | None, template: str, values: dict[str, object]
    ) -> Problem:
        short = {k: excerpt(v, 120) if type(v) is str else v for k, v in values.items()}
        place = (excerpt(self.sheet), self.grid.address(cell)) if cell else ()
        where = "!".join(filter(None, place))
        return Problem(code, cell or (), Message(template, short), where)
