"""Any file that holds a budget: a budget file, a workbook of ours, or anyone's table."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from budgets.calculator import Budget, BudgetError, read_budget
from budgets.calculator.messages import Problem, gettext_noop, problem
from budgets.calculator.text_encoding import encoding_notice
from budgets.exchange.grids import is_workbook

# A byte-order mark and the zeros of UTF-16 and UTF-32 may stand around the first signs.
_JSON = re.compile(rb"[\xef\xbb\xbf\xff\xfe\x00\s]*(?:\{|\[[\x00\s]*[\[\]{\"\d]|$)")
# With a comment or a code fence before it, a budget file is still no table.
_ITS_ROWS = re.compile(rb'[\s,{]"quantities"\s*:\s*\[')


class Imported(NamedTuple):
    budget: Budget
    notes: tuple[Problem, ...] = ()
    """What was decided on the way, which the user must be shown."""


def read_any(
    content: bytes, name: str = "", weights: Mapping[str, float] | None = None
) -> Imported:
    """Told apart by content. `name` titles a table that has no title. Raises BudgetError."""
    if whole := read_whole(content):
        if weights:
            template = gettext_noop("The weights would be ignored: this file has its own.")
            raise BudgetError(problem("weights-unsuited", (), template))
        return whole
    # A budget file is evaluated sooner without these.
    from budgets.exchange.budget_tables.choices import Choices
    from budgets.exchange.budget_tables.reading import read_table
    from budgets.exchange.budget_tables.sheets import read_sheets

    reading = read_table(read_sheets(content), name or "Budget", Choices(weights=weights or {}))
    if reading.budget is None:
        raise BudgetError(*reading.remarks.problems)
    return Imported(reading.budget, (*encoding_notes(content), *reading.remarks.notes))


def read_whole(content: bytes) -> Imported | None:
    """A file that says everything about its budget, or None for a table. Raises BudgetError."""
    if _JSON.match(content) or (not is_workbook(content) and _ITS_ROWS.search(content)):
        return Imported(read_budget(content), encoding_notes(content))
    # A budget file is read sooner without this.
    from budgets.exchange.returned.reading import read_returned

    if returned := read_returned(content):
        return Imported(returned.budget, tuple(returned.notices))
    return None


def encoding_notes(content: bytes) -> tuple[Problem, ...]:
    """What the file's encoding leaves in doubt."""
    notice = None if is_workbook(content) else encoding_notice(content)
    return (Problem("note", (), notice),) if notice else ()
