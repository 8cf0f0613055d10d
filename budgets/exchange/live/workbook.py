"""Putting the workbook together."""

import re
from collections.abc import Iterator
from dataclasses import replace

from budgets.calculator import Budget, BudgetError, Result
from budgets.calculator.budget_file import budget_document
from budgets.calculator.limits import FILE_BYTES
from budgets.calculator.messages import gettext_noop, problem
from budgets.exchange.grids.workbook_size import check_archive
from budgets.exchange.live.budget_sheet import budget_sheet
from budgets.exchange.live.layout import (
    Block,
    Column,
    Field,
    Formula,
    Sheet,
    Table,
    position_of,
    ref,
    required,
)
from budgets.exchange.live.marks import Original
from budgets.exchange.live.model_formulas import Working
from budgets.exchange.live.notes import warnings
from budgets.exchange.live.plan import Plan, Wording
from budgets.exchange.live.result_formulas import Situation
from budgets.exchange.live.scenario_sheets import changes_sheet, scenario_sheet
from budgets.exchange.live.set_up_sheets import (
    correlation_sheet,
    model_sheet,
    readings_sheet,
    set_up_sheet,
)
from budgets.exchange.live.writing import xlsx

MOST_CELLS = 600_000


def live_workbook(budget: Budget, result: Result, wording: Wording) -> bytes:
    """Raises BudgetError if the budget takes too many cells."""
    plan, model = Plan(budget, result, wording), result.situation.model
    checks = list(warnings(plan))
    said = (f'IF({check},{ref(f"@warning.{n}")}&" ","")' for n, (check, _) in enumerate(checks))
    sheets = [budget_sheet(plan, "&".join(said) + '&" "'), set_up_sheet(plan)]
    sheets += [model_sheet(plan, model)] if model else []
    sheets += [correlation_sheet(plan)] if budget.correlations else []
    sheets += [readings_sheet(plan)] if plan.series else []
    sheets += [scenario_sheet(plan)] if budget.scenarios else []
    sheets += [changes_sheet(plan)] if plan.changes_rows else []

    working = Working(plan, model) if model else None
    tables = [table for sheet in sheets for table in sheet.tables]
    cells = sum(len(table.columns) * len(table.records) for table in tables)
    if cells + (working.size if working else 0) > MOST_CELLS:
        raise _too_large()
    hidden: list[Block] = [
        Field(f"warning.{n}", text, "warning") for n, (_, text) in enumerate(checks)
    ]
    hidden += [*_anchors(plan), *_totals(plan), *_choices(wording)]
    hidden += working.blocks() if working else []
    sheets.append(Sheet(plan.gettext("Working"), hidden, hidden=True))

    named = [replace(each, name=re.sub(r"[][:*?/\\'{}]", " ", each.name)[:31]) for each in sheets]
    choices = {key: dict(words) for key, words in wording.choices.items()}
    content = xlsx(named, Original(document=budget_document(budget), choices=choices), budget.title)
    # What goes out must be able to come back.
    try:
        check_archive(content)
    except BudgetError:
        raise _too_large() from None
    if len(content) > FILE_BYTES:
        raise _too_large()
    return content


def _too_large() -> BudgetError:
    template = gettext_noop(
        "This budget is too large for a workbook with live formulas. "
        "Export a copy with fewer scenarios, or take the CSV or the budget file."
    )
    return BudgetError(problem("workbook-too-large", (), template))


def _anchors(plan: Plan) -> Iterator[Field]:
    """Where each part that a formula uses now stands in its table."""
    budget = plan.budget
    for kind, names, first in (
        ("constant", list(budget.constants), 0),
        ("indicator", list(budget.indicators), 0),
        ("group", list(plan.group_names.values()), 0),
        ("scenario", [scenario.name for scenario in budget.scenarios], 1),
    ):
        for number, name in enumerate(names, first):
            key = f"{kind}.{number}"
            yield Field(f"name.{key}", name, kind)
            yield Field(key, Formula(required(position_of(ref(f"@name.{key}"), f"{kind}s"))), key)


def _totals(plan: Plan) -> Iterator[Field]:
    """Those that the first sheet does not show."""
    for number in range(len(plan.situations)):
        for key, formula in Situation(plan, number).totals().items():
            if number or key in ("welch", "whole_dof"):
                yield Field(f"{key}.{number}", Formula(formula), f"{key}.{number}")


def _choices(wording: Wording) -> Iterator[Table]:
    for name, words in wording.choices.items():
        lines = words.items()
        yield Table(
            name, [Column("key"), Column("word")], [{"key": k, "word": w} for k, w in lines]
        )
