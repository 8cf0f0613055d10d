"""Formulas are parsed into a small tree, and never executed."""

from collections.abc import Mapping

from budgets.calculator.formulas.parser import parse_expression
from budgets.calculator.formulas.tokens import renamed
from budgets.calculator.formulas.tree import FormulaError
from budgets.calculator.formulas.values import Linear, linearise

__all__ = ["FormulaError", "constant_value", "renamed"]


def constant_value(text: str, constants: Mapping[str, float]) -> float:
    """The value of an expression in constants, such as an indicator's weight."""
    known = {name: Linear(value) for name, value in constants.items()}
    return linearise(parse_expression(text), known, []).value
