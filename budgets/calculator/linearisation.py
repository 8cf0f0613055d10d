"""A model at the estimates: its value, and its sensitivity coefficients (JCGM 100, 5.1.3)."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from budgets.calculator.formulas.tree import FormulaError, Span
from budgets.calculator.formulas.values import Linear, linearise
from budgets.calculator.messages import gettext_noop
from budgets.calculator.model import IMPLICIT, Model
from budgets.calculator.roots import root_near
from budgets.calculator.rounding import significant


class Linearisation(NamedTuple):
    measurand: Linear
    intermediates: dict[str, Linear]
    corners: list[Span]
    slope: float
    """Of an implicit model's equation, by the measurand."""


def work_out(model: Model, known: dict[str, Linear], corners: list[Span]) -> dict[str, Linear]:
    """Add each equation's value to what is known. Raises FormulaError."""
    for equation in model.order:
        known[equation.defines] = linearise(equation.right, known, corners)
    return known


def linearise_model(
    model: Model, estimates: Mapping[str, float], constants: Mapping[str, float], guess: float
) -> Linearisation:
    """Raises BudgetError."""
    known = {name: Linear(value) for name, value in constants.items()}
    known |= {name: Linear(value, {name: 1.0}) for name, value in estimates.items()}
    corners: list[Span] = []
    slope = 0.0
    try:
        if model.is_implicit:
            known[model.measurand], slope = _solved(model, known, guess)
        work_out(model, known, corners)
    except FormulaError as error:
        raise model.refusal(error) from None
    names = (each.defines for each in model.equations if each.defines != model.target)
    return Linearisation(known[model.measurand], {n: known[n] for n in names}, corners, slope)


def _solved(model: Model, known: dict[str, Linear], guess: float) -> tuple[Linear, float]:
    """The measurand, with derivatives by the implicit function theorem (JCGM 102, 6.3.1)."""
    unknown = model.measurand
    fixed = {name: Linear(each.value) for name, each in known.items()}
    span = next(each.right.span for each in model.equations if each.defines == IMPLICIT)

    def residual(value: float, inputs: dict[str, Linear]) -> Linear:
        return work_out(model, inputs | {unknown: Linear(value, {unknown: 1.0})}, [])[IMPLICIT]

    def value_and_slope(value: float) -> tuple[float, float]:
        try:
            result = residual(value, fixed)
        except FormulaError:
            return math.nan, math.nan
        return result.value, result.gradient.get(unknown, 0.0)

    root = root_near(value_and_slope, guess)
    if root is None:
        residual(guess, fixed)  # If it is not even defined there, that is the better message.
        template = gettext_noop(
            "No solution for %(name)s was found from the starting guess %(guess)s. "
            "Check the equation, or guess closer."
        )
        raise FormulaError("no-solution", span, template, name=unknown, guess=significant(guess))

    gradient = dict(residual(root, known).gradient)
    slope = gradient.pop(unknown, 0.0)
    # Rounding leaves a double root with a tiny slope, which changes at once beside it.
    beside = value_and_slope(root * (1 + 1e-7))[1]
    if slope == 0 or abs(beside - slope) > abs(slope) / 2:
        template = gettext_noop(
            "The equation is flat or has a corner at its solution %(name)s = %(root)s, "
            "so it has no sensitivity coefficients."
        )
        raise FormulaError("no-slope", span, template, name=unknown, root=significant(root))
    return Linear(root, {name: -each / slope + 0.0 for name, each in gradient.items()}), slope
