"""A budget's table as CSV, which says itself what it cannot hold."""

import csv
import math
from collections.abc import Iterator, Sequence
from decimal import Decimal
from io import StringIO
from typing import NamedTuple

from budgets.calculator import Budget, BudgetError, Result, evaluate
from budgets.calculator.distributions import HALF_WIDTH_DIVISORS
from budgets.calculator.result import QuantityResult
from budgets.calculator.rounding import denoised, exact
from budgets.exchange.any_file import read_any
from budgets.exchange.grids.cells import as_text
from budgets.exchange.live.plan import Plan, Wording

Cell = str | float | None
_HELD = {"format", "title", "measurand", "repeats", "coverage", "groups", "quantities"}
_TOLD_APART = {"model", "correlations", "scenarios", "indicators", "constants"}


class Csv(NamedTuple):
    content: bytes
    losses: list[str]
    """What the file cannot hold, as its last lines say."""


def budget_csv(budget: Budget, result: Result, wording: Wording, decimal_mark: str) -> Csv:
    plan = Plan(budget, result, wording)
    lines, losses = list(_lines(plan)), list(_losses(plan))
    if not _comes_back(_written(lines, decimal_mark), result):
        losses.append(plan.gettext("Read in again, this table does not give the same result."))
    notes = [[plan.gettext("Note: %(text)s") % {"text": text}] for text in losses]
    return Csv(_written([*lines, [], *notes], decimal_mark), losses)


def _written(lines: Sequence[Sequence[Cell]], decimal_mark: str) -> bytes:
    def text(cell: Cell) -> str:
        if cell is None or isinstance(cell, str):
            return as_text((cell or "").strip())
        return "∞" if math.isinf(cell) else exact(denoised(cell)).replace(".", decimal_mark)

    file, width = StringIO(), max(map(len, lines))
    writer = csv.writer(file, delimiter=";" if decimal_mark == "," else ",")
    writer.writerows([*map(text, line), *[""] * (width - len(line))] for line in lines)
    return file.getvalue().encode("utf-8-sig")


def _comes_back(content: bytes, result: Result) -> bool:
    try:
        again = evaluate(read_any(content).budget)
    except BudgetError:
        return False
    expanded = result.expanded_uncertainty
    return math.isclose(again.expanded_uncertainty, expanded, rel_tol=1e-9) and math.isclose(
        again.estimate, result.estimate, rel_tol=1e-12, abs_tol=1e-6 * expanded
    )


def _lines(plan: Plan) -> Iterator[list[Cell]]:
    budget, result, term = plan.budget, plan.result, plan.term
    rows = [_row(plan, row) for row in result.quantities]
    contribution = term("row.contribution")
    if budget.repeats > 1:
        contribution = plan.gettext("Contribution for N = %(runs)s") % {"runs": budget.repeats}
    headings = {key: term(f"row.{key}") for key in ("group", "name", "symbol", "estimate", "unit")}
    headings |= {
        "width": plan.wording.choices["form"]["peak_to_peak"].capitalize(),
        "distribution": term("row.distribution"),
        "standard": plan.gettext("Standard uncertainty"),
        **{key: term(f"row.{key}") for key in ("dof", "nature", "sensitivity")},
        "contribution": plan.in_unit(contribution),
        "share": f"{term('row.share')} (%)",
        "compensable": plan.gettext("Compensable"),
        **{key: term(f"row.{key}") for key in ("clause", "note")},
    }
    always = ("name", "symbol", "estimate", "standard", "contribution")
    keys = [k for k in headings if k in always or any(row.get(k) not in (None, "") for row in rows)]
    totals: list[dict[str, Cell]] = [
        {
            "name": term("result.standard"),
            "estimate": result.estimate,
            "contribution": result.standard_uncertainty,
        },
        {"name": term("result.k"), "contribution": result.coverage_factor},
        {"name": term("result.expanded"), "contribution": result.expanded_uncertainty},
    ]
    yield [budget.title]
    yield []
    yield [headings[key] for key in keys]
    for line in (*rows, *_correlations(result), *totals):
        yield [line.get(key) for key in keys]


def _correlations(result: Result) -> Iterator[dict[str, Cell]]:
    for link in result.situation.links:
        first, second = (result.quantities[row].symbol for row in link[:2])
        yield {"name": f"r({first}, {second})", "estimate": link.r}


def _row(plan: Plan, row: QuantityResult) -> dict[str, Cell]:
    quantity, words = row.input.quantity, plan.wording.choices
    distribution = "t" if row.input.form == "readings" else quantity.distribution
    shape = words["distribution"][distribution]
    for name, parameter in (("β", quantity.beta), ("d", quantity.d)):
        if parameter is not None:
            shape += f", {name} = {Decimal(exact(parameter)):f}"
    cells: dict[str, Cell] = {
        "group": plan.group_names.get(quantity.group or ""),
        "name": quantity.label,
        "symbol": row.symbol,
        "estimate": row.input.estimate,
        "unit": quantity.unit,
        "distribution": shape,
        "dof": row.input.dof if math.isfinite(row.input.dof) else None,
        "nature": words["nature"][quantity.nature],
        "sensitivity": row.sensitivity,
        "compensable": words["flag"]["yes"] if quantity.compensable else None,
        "clause": quantity.clause,
        "note": quantity.note,
    }
    if quantity.uncertainty:
        if distribution in HALF_WIDTH_DIVISORS and not quantity.uncertainty.divisor:
            cells["width"] = row.input.impact
        cells["standard"] = row.input.standard_uncertainty
        cells |= {"contribution": row.contribution, "share": 100 * row.share}
    return cells


def _losses(plan: Plan) -> Iterator[str]:
    budget, _ = plan.budget, plan.gettext
    if budget.model:
        yield _("CSV cannot hold the model. The sensitivities are its slopes at these estimates.")
    if budget.scenarios:
        yield _("CSV cannot hold the scenarios.")
    if budget.coverage.probability:
        yield _("CSV holds the coverage factor, but not the probability that it comes from.")
    if (
        budget.model_dump(exclude_defaults=True).keys()
        - _HELD
        - _TOLD_APART
        - {"description", "source"}
    ):
        yield _("CSV cannot hold the measures, limits and questions.")
    yield _(
        "Rows are given by their u or their width, not by readings, indicators or certificates. "
        "Those, the description and the printed figures are in the workbook and the budget file."
    )
