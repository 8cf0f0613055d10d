"""Evaluate a budget and each of its scenarios."""

from collections.abc import Mapping, Sequence

from budgets.calculator.budget_file import budget_document
from budgets.calculator.findings import double_counting, row_findings
from budgets.calculator.forms import overridden
from budgets.calculator.inputs import Input, indicator_weights, resolve
from budgets.calculator.messages import BudgetError, Place, Problem
from budgets.calculator.propagation import propagate
from budgets.calculator.result import Result
from budgets.calculator.schema import Budget, Quantity


def evaluate(budget: Budget) -> Result:
    """Raises BudgetError if the figures, though well formed, give no result."""
    try:
        return _evaluate(budget)
    except BudgetError as error:
        raise error.located_in(budget_document(budget)) from None


def _evaluate(budget: Budget) -> Result:
    weights = indicator_weights(budget.indicators, budget.constants)
    rows = [(row, ("quantities", index)) for index, row in enumerate(budget.quantities)]
    inputs = _resolve_all(rows, weights)
    whole = propagate(budget, inputs, weights, None)
    findings = list(row_findings(whole))

    scenarios = []
    for index, scenario in enumerate(budget.scenarios):
        place = ("scenarios", index)
        own_weights = weights
        if scenario.constants:
            constants = budget.constants | scenario.constants
            own_weights = indicator_weights(budget.indicators, constants, (*place, "constants"))
        changed = [
            (
                overridden(row, scenario.overrides[row.symbol])
                if row.symbol in scenario.overrides
                else row,
                (*place, "overrides", row.symbol),
            )
            for row in budget.quantities
            if row.symbol in scenario.overrides or own_weights != weights
        ]
        replaced = {row.quantity.symbol: row for row in _resolve_all(changed, own_weights)}
        own_inputs = [replaced.get(row.quantity.symbol, row) for row in inputs]
        evaluation = propagate(budget, own_inputs, own_weights, scenario)
        scenarios.append(evaluation)
        if scenario.basis == "cumulative":
            once = scenario.model_copy(update={"basis": "own"})
            counted_once = propagate(budget, own_inputs, own_weights, once)
            findings.extend(double_counting(budget, evaluation, counted_once))
    return Result(**vars(whole), scenarios=tuple(scenarios), findings=tuple(findings))


def _resolve_all(
    rows: Sequence[tuple[Quantity, Place]], weights: Mapping[str, float]
) -> list[Input]:
    inputs: list[Input] = []
    problems: list[Problem] = []
    for quantity, place in rows:
        try:
            inputs.append(resolve(quantity, weights, place))
        except BudgetError as error:
            problems.extend(error.problems)
    if problems:
        raise BudgetError(*problems)
    return inputs
