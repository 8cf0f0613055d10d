"""The page of the output's distribution: exact where it can be, and by Monte Carlo."""

from typing import Any

from django.utils.translation import gettext as _

from budgets import calculator
from budgets.calculator.messages import Message
from budgets.examples import simulated_example
from budgets.models import Budget, MonteCarloRun
from budgets.models.monte_carlo import last_finished
from budgets.presentation.distributions import (
    exact_cards,
    monte_carlo_cards,
    ranking,
    why_not_exact,
)
from budgets.sheets.sheet import Sheet


def add_distribution(sheet: Sheet) -> None:
    budget, result, notation = sheet.budget, sheet.result, sheet.notation
    sheet.region("exact").context = _exact(sheet)

    run, stored = None, sheet.opened.stored
    sheet.region("run_status").context = (
        _status(sheet, stored) if stored and not sheet.opened.by_link else {}
    )
    if stored is None:
        result = simulated_example(sheet.opened.key)
    elif sheet.opened.pinned:
        result = sheet.opened.result()
    elif (run := last_finished(stored)) and run.is_current_for(budget):
        result = run.added_to(result)
    elif run:
        budget = calculator.read_budget(run.budget_file)
        result = run.added_to(calculator.evaluate(budget))
    sheet.region("run_results").context = {
        "seed": result.monte_carlo and str(result.monte_carlo.seed),
        "run": run,
        "outdated": budget is not sheet.budget,
        "cards": monte_carlo_cards(budget, result, notation),
        "ranking": ranking(result, notation),
    }


def _exact(sheet: Sheet) -> dict[str, Any]:
    budget, result = sheet.budget, sheet.result
    if not any(row.assessed for each in (result, *result.scenarios) for row in each.quantities):
        return {"why_not": _("No row has a figure yet. Type one under Table.")}
    return {
        "cards": exact_cards(budget, result, sheet.notation),
        "why_not": "" if result.distribution else why_not_exact(budget, result),
    }


def _status(sheet: Sheet, budget: Budget) -> dict[str, Any]:
    run = budget.runs.defer("budget_file", "results").last()
    if run is None or run.status == MonteCarloRun.Status.DONE:
        return {}
    if run.status == MonteCarloRun.Status.CANCELLED:
        return {"ended": _("The last run was cancelled.")}
    if run.failure:
        return {"failure": sheet.notation.message(Message(**run.failure))}
    if run.status == MonteCarloRun.Status.FAILED:
        return {"failure": _("The run was interrupted. Start it again.")}
    return {
        "active": True,
        "unattended": run.is_unattended,
        "waiting": run.status == MonteCarloRun.Status.WAITING,
        "percent": str(int(100 * run.progress)),
    }
