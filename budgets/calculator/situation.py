"""A budget's rows, correlations and model, resolved for the whole budget or for one scenario."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from budgets.calculator.correlation import Link, check_possible, links_of
from budgets.calculator.forms import overridden
from budgets.calculator.inputs import Input, indicator_weights, resolve
from budgets.calculator.linearisation import Linearisation, linearise_model
from budgets.calculator.messages import BudgetError, Place, Problem
from budgets.calculator.model import Model
from budgets.calculator.schema import Budget, Quantity, Scenario


@dataclass(frozen=True)
class Situation:
    inputs: Sequence[Input]
    constants: Mapping[str, float]
    weights: Mapping[str, float]
    links: tuple[Link, ...]
    model: Model | None
    linear: Linearisation | None


def whole_situation(budget: Budget) -> Situation:
    weights = indicator_weights(budget.indicators, budget.constants)
    rows = [(row, ("quantities", index)) for index, row in enumerate(budget.quantities)]
    return _situation(budget, _resolve_all(rows, weights), budget.constants, weights)


def scenario_situation(
    budget: Budget, whole: Situation, scenario: Scenario, place: Place
) -> Situation:
    if not scenario.constants and not scenario.overrides:
        return whole
    constants = budget.constants | scenario.constants
    weights = indicator_weights(budget.indicators, constants, (*place, "constants"))
    changed = []
    for row in budget.quantities:
        override = scenario.overrides.get(row.symbol)
        if override is not None or weights != whole.weights:
            own = row if override is None else overridden(row, override)
            changed.append((own, (*place, "overrides", row.symbol)))
    replaced = {row.quantity.symbol: row for row in _resolve_all(changed, weights)}
    inputs = [replaced.get(row.quantity.symbol, row) for row in whole.inputs]
    try:
        return _situation(budget, inputs, constants, weights)
    except BudgetError as error:
        raise BudgetError(*(replace(each, place=place) for each in error.problems)) from None


def _situation(
    budget: Budget,
    inputs: Sequence[Input],
    constants: Mapping[str, float],
    weights: Mapping[str, float],
) -> Situation:
    links = links_of(budget.correlations, inputs)
    check_possible(links, inputs)
    model, linear = budget.compiled_model(), None
    if model:
        estimates = {row.quantity.symbol: row.estimate for row in inputs}
        linear = linearise_model(model, estimates, constants, budget.measurand.value)
    return Situation(inputs, constants, weights, links, model, linear)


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
