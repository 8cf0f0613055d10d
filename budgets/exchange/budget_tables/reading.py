"""A table as a budget, with everything that was decided on the way."""

from dataclasses import dataclass, field
from itertools import chain
from typing import Any

from budgets.calculator import Budget, BudgetError, Result, evaluate, limits, parse_budget
from budgets.calculator.messages import Problem, gettext_noop
from budgets.calculator.schema import FORMAT
from budgets.exchange.budget_tables.checks import check_agreement, check_columns, check_rows
from budgets.exchange.budget_tables.choices import Choices
from budgets.exchange.budget_tables.correlations import Correlations
from budgets.exchange.budget_tables.line_kinds import read_lines
from budgets.exchange.budget_tables.lines import SOURCE, Line
from budgets.exchange.budget_tables.quantities import RowWriter, Symbols, identifier
from budgets.exchange.budget_tables.remarks import CellError, Remarks
from budgets.exchange.budget_tables.roles import FIGURES
from budgets.exchange.budget_tables.roles_by_arithmetic import settle_roles
from budgets.exchange.budget_tables.row_uncertainty import state_row
from budgets.exchange.budget_tables.row_units import Scale
from budgets.exchange.budget_tables.runs import find_runs
from budgets.exchange.budget_tables.sheets import choose_sheet, open_table, too_many_rows
from budgets.exchange.budget_tables.stated import Stated
from budgets.exchange.budget_tables.table import Table
from budgets.exchange.budget_tables.totals import Totals
from budgets.exchange.budget_tables.units import shift
from budgets.exchange.budget_tables.weights import find_weights, is_pass_by, weight_sections
from budgets.exchange.grids.grid import Grid

_ROLES_OF_KEYS = {"uncertainty": FIGURES, "beta": ("distribution",), "d": ("distribution",)}


@dataclass
class Reading:
    sheet: int
    table: Table
    lines: list[Line]
    remarks: Remarks
    weights: dict[str, float] = field(default_factory=dict)
    unit: str = ""
    """The result's, if the table gives it."""
    stated: set[str] = field(default_factory=set)
    """The budget file's top keys that the table itself gives."""
    budget: Budget | None = None
    """None if there are problems."""
    result: Result | None = None
    rows: list[int] = field(default_factory=list)
    """The table's row for each of the budget's."""

    @property
    def sources(self) -> list[Line]:
        return [line for line in self.lines if line.kind == SOURCE]


def read_table(grids: list[Grid], name: str, choices: Choices) -> Reading:
    """`name` is the title, unless the table has its own. Raises BudgetError if it is too large."""
    sheet, remarks = choose_sheet(grids, choices.sheet)
    table = open_table(grids[sheet], choices, remarks)
    lines = read_lines(table, choices.kinds, remarks)
    reading = Reading(sheet, table, lines, remarks)
    if len(reading.sources) > limits.ROWS:
        raise too_many_rows(len(reading.sources))
    settle_roles(table, lines, remarks)
    check_columns(table, lines, remarks)
    if all(each.code == "cell" for each in remarks.problems):
        check_rows(table, lines, remarks)
        _build(reading, name, choices)
    if remarks.problems:
        reading.budget = reading.result = None
    remarks.problems.sort(key=lambda each: each.place)
    return reading


def _build(reading: Reading, name: str, choices: Choices) -> None:
    table, remarks = reading.table, reading.remarks
    stated: dict[int, list[Stated]] = {}
    for line in reading.sources:
        try:
            stated[line.row] = state_row(table, line.row, remarks)
        except CellError as error:
            remarks.refuse_cell(error)
    rows, totals = list(chain(*stated.values())), Totals(table, reading.lines)
    reading.weights = find_weights(table, reading.lines, rows, choices, remarks)
    scale = Scale(table, rows, totals.estimate, totals.unit, remarks)
    reading.unit = scale.unit
    scale.unit = scale.unit or choices.unit or "dB" * is_pass_by(list(reading.weights))
    if choices.unit and shift(choices.unit, scale.unit) is not None:
        scale.unit = choices.unit
    runs = find_runs(table, list(stated), remarks)
    writer, keys = RowWriter(table, scale, runs or 1, reading.sources, remarks), Symbols()
    names = dict.fromkeys(line.group for line in reading.sources if line.group)
    groups = {group: keys.claim(identifier(group)) for group in names}
    quantities: list[dict[str, Any]] = []
    for line in reading.sources:
        try:
            for each in stated.get(line.row, ()):
                quantities.append(writer.write(line, each) | {"group": groups.get(line.group)})
        except CellError as error:
            remarks.refuse_cell(error)
    if remarks.problems:
        return
    reading.rows = [each.row for each in rows]
    pairs = zip(rows, quantities, strict=True)
    symbols = {each.row: fields["symbol"] for each, fields in pairs if not each.split}
    unsigned = {each.row for each in rows if not scale.knows_sign(each)}
    correlations = Correlations(table, reading.lines, symbols, unsigned, remarks).read()
    title, description = _titles(table)
    optional = {"repeats": runs, "coverage": totals.coverage(remarks), "correlations": correlations}
    optional |= weight_sections(reading.weights)
    document = {
        "format": FORMAT,
        "title": (choices.title or title or name)[: limits.LINE_LENGTH],
        "description": description[: limits.TEXT_LENGTH],
        "measurand": {"unit": choices.unit or scale.unit},
        "groups": [{"key": key, "name": group} for group, key in groups.items()],
        "quantities": quantities,
        **{key: value for key, value in optional.items() if value},
    }
    reading.stated = {key for key, value in optional.items() if value}
    try:
        _finish(reading, document, totals, scale)
    except BudgetError as error:
        for found in error.problems:
            _refuse_at_its_cell(reading, found)


def _finish(reading: Reading, document: dict[str, Any], totals: Totals, scale: Scale) -> None:
    budget = parse_budget(document)
    result, printed = evaluate(budget), totals.estimate
    power = shift(printed.unit, scale.unit) if printed else None
    wanted = scale.level or None
    if printed and power is not None and not scale.relative:
        printed = printed._replace(value=printed.value.scaleb(power))
        if abs(float(printed.value) - result.estimate) > printed.last_digit:
            wanted = float(printed.value)
            template = gettext_noop(
                "The rows do not add up to the result %(result)s that the table states. The "
                "difference is kept as the measured value."
            )
            reading.remarks.tell(None, template, result=printed.numeral)
    elif not wanted and any(
        row.input.estimate and abs(row.sensitivity) != 1 for row in result.quantities
    ):
        template = gettext_noop(
            "The table states no result, so the estimate is the sum of each row’s estimate times "
            "its sensitivity. If the model is not a sum, only the uncertainty is meaningful."
        )
        reading.remarks.doubt(None, template)
    if wanted is not None:
        document["measurand"]["value"] = float(f"{wanted - result.estimate:.15g}")
        result = evaluate(budget := parse_budget(document))
    reading.budget, reading.result = budget, result
    check_agreement(reading.table, result, reading.remarks)
    totals.audit(result, scale.unit, reading.remarks)


def _refuse_at_its_cell(reading: Reading, found: Problem) -> None:
    cell = None
    if found.place[:1] == ("quantities",) and len(found.place) > 1:
        row, key = reading.rows[int(found.place[1])], str((*found.place, "name")[2])
        columns = reading.table.filled(row, *_ROLES_OF_KEYS.get(key, (key,)))
        cell = (row, columns[0].index) if columns else reading.table.cell(row, "name")
    message = found.message
    reading.remarks.refuse(cell, message.template, "cell" if cell else found.code, **message.values)


def _titles(table: Table) -> tuple[str, str]:
    """The first line above the header that is one text, and the others."""
    above = (dict.fromkeys(filter(None, table.rows[at])) for at in range(table.header.rows[0]))
    lines = [list(texts) for texts in above if texts]
    title = next((texts for texts in lines if len(texts) == 1), [""])
    return title[0], "\n".join(" ".join(texts) for texts in lines if texts is not title)
