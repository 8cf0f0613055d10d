"""Reading one of our own workbooks, with the edits that were made in it."""

from dataclasses import replace
from typing import NamedTuple

from budgets.calculator import Budget, BudgetError, evaluate, parse_budget
from budgets.calculator.messages import Problem, gettext_noop
from budgets.exchange.grids import read_grids
from budgets.exchange.live import marks
from budgets.exchange.returned.lines import Report
from budgets.exchange.returned.overtyping import mind_computed_cells
from budgets.exchange.returned.parts import Parts
from budgets.exchange.returned.references import correlations, scenarios
from budgets.exchange.returned.scanning import Scan

_COLUMNS = {"uncertainty": "figure", "between": "first", "factors": "factor", "k": "divisor"}
"""The column for a key of the budget file, where they are called differently."""


class Returned(NamedTuple):
    budget: Budget
    notices: list[Problem]
    """What could not be taken in, each with its cell."""


def read_returned(content: bytes) -> Returned | None:
    """None if the file is not our own workbook. Raises BudgetError."""
    if not marks.may_be_in(content):
        return None
    grids = read_grids(content)
    last = next((grid for grid in grids if grid.rows[0][0] == marks.ORIGINAL), None)
    if last is None:
        if any(row[0].startswith(marks.TABLE) for grid in grids for row in grid.rows[:50]):
            raise marks.original_lost()
        return None
    original = marks.unpacked([row[0] for row in last.rows[1:]])
    parse_budget(original.document)
    report = Report(original.choices)
    try:
        parts = Parts(Scan(grids, original, report))
        referring = {"scenarios": scenarios(parts), "correlations": correlations(parts)}
        document = parts.document | referring | parts.unshown()
    except KeyError:
        # The hidden sheet does not agree with itself, so another program has rewritten it.
        raise marks.original_lost() from None
    if report.problems:
        raise BudgetError(*_once(report.problems))
    try:
        budget = parse_budget(document)
        result = evaluate(budget)
    except BudgetError as error:
        raise BudgetError(*(_at_its_cell(each, parts) for each in error.problems)) from None
    _mind_readings(parts)
    mind_computed_cells(parts, result)
    return Returned(budget, _once(report.notices))


def _once(remarks: list[Problem]) -> list[Problem]:
    return list({str(each): each for each in remarks}.values())


def _at_its_cell(problem: Problem, parts: Parts) -> Problem:
    place = problem.place
    length = next(n for n in range(len(place), -1, -1) if place[:n] in parts.lines)
    line, rest = parts.lines[place[:length]], [str(step) for step in place[length:]]
    if not length:
        dotted = ".".join(rest)
        keys = [key for key in line.places if dotted and key.startswith(dotted)]
        return replace(problem, where=line.cell(*keys)) if keys else problem
    steps = [".".join(rest), *reversed(rest), *map(str, place[2:length])]
    keys = [_COLUMNS.get(step, step) for step in steps]
    # The budget was valid, so a cell that was changed is the likeliest to be at fault.
    inputs = {key for table in parts.scan.original.tables.values() for key in table.inputs}
    changed = [key for key in line.texts if key in inputs and line.changed(key)]
    likeliest = changed if len(changed) == 1 else [key for key in keys if key in changed]
    return replace(problem, where=line.cell(*likeliest, *keys, "symbol"))


def _mind_readings(parts: Parts) -> None:
    if table := parts.scan.original.tables.get("readings"):
        for key in sorted(table.inputs.keys() - parts.reader.series_used):
            if line := next((each for each in parts.scan.lines("readings") if each.has(key)), None):
                template = gettext_noop(
                    "No row uses the readings “%(name)s”, so they are left out."
                )
                parts.report.tell(line.cell(key), template, name=table.inputs[key])
