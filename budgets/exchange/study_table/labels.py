"""Labels that would make a group which nobody meant."""

import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence

from budgets.calculator.messages import Problem, excerpt, gettext_noop, problem
from budgets.exchange.grids.cells import UNCALCULATED, is_fault

NO_STORED_VALUE = gettext_noop(
    "Row %(row)s, column “%(column)s”: the workbook holds a formula, but not its calculated "
    "value. Open it in a spreadsheet program, recalculate it and save it again."
)
_FAULT = gettext_noop(
    "Row %(row)s, column “%(column)s”: “%(text)s” is a spreadsheet's error, not a label. "
    "Correct the formula, or write the label."
)
_CASE = gettext_noop(
    "In column “%(column)s”, “%(first)s” (row %(first_row)s) and “%(second)s” (row "
    "%(second_row)s) differ only by upper and lower case. Spell them alike on every row if they "
    "are one group, or give them clearly different labels if they are two."
)
_LOOK_ALIKE = gettext_noop(
    "In column “%(column)s”, “%(first)s” (row %(first_row)s) and “%(second)s” (row "
    "%(second_row)s) look like one label. Spell them alike on every row if they "
    "are one group, or give them clearly different labels if they are two."
)


def label_problems(
    names: Sequence[str], labels: Sequence[Sequence[str]], lines: Sequence[int]
) -> Iterator[Problem]:
    """The columns come outermost first, the level before them all."""
    for index, name in enumerate(names):
        distinct = set(labels[index])
        yield from _faults(excerpt(name), labels[index], distinct, lines)
        yield from _twins(excerpt(name), labels[: index + 1], distinct, lines)


def _faults(
    name: str, cells: Sequence[str], distinct: set[str], lines: Sequence[int]
) -> Iterator[Problem]:
    # A result may be missing, but its label may not.
    faults = {cell for cell in distinct if is_fault(cell) or cell == "#N/A"}
    for at, cell in enumerate(cells if faults else ()):
        if cell == UNCALCULATED:
            yield problem("unreadable-label", (), NO_STORED_VALUE, row=lines[at], column=name)
        elif cell in faults:
            yield problem("unreadable-label", (), _FAULT, row=lines[at], column=name, text=cell)


def _plain(cell: str) -> str:
    """Without what slips in while typing: case, full-width letters, a closing full stop."""
    return unicodedata.normalize("NFKC", cell).casefold().rstrip(".,;")


def _twins(
    name: str, labels: Sequence[Sequence[str]], distinct: set[str], lines: Sequence[int]
) -> Iterator[Problem]:
    # Single letters are left apart: samples a and A may well be two.
    counts = Counter(_plain(cell) for cell in distinct if len(cell) > 1)
    twins = {cell for cell in distinct if len(cell) > 1 and counts[_plain(cell)] > 1}
    if not twins:
        return
    earliest: dict[tuple[str, ...], tuple[str, int]] = {}
    told = set()
    for line, (*parents, cell) in zip(lines, zip(*labels, strict=True), strict=True):
        if cell not in twins:
            continue
        first, first_line = earliest.setdefault((*parents, _plain(cell)), (cell, line))
        if first != cell and (spelling := (*parents, cell)) not in told:
            told.add(spelling)
            yield problem(
                "labels-differ-by-case",
                (),
                _CASE if first.casefold() == cell.casefold() else _LOOK_ALIKE,
                column=name,
                first=excerpt(first),
                first_row=first_line,
                second=excerpt(cell),
                second_row=line,
            )
