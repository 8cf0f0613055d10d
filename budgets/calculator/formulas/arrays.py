"""A formula over arrays of trials. Where it is not defined, a trial becomes NaN or infinite."""

import math
from collections.abc import Callable, Iterable, Mapping
from functools import reduce
from typing import Any

import numpy as np

from budgets.calculator.formulas.functions import COMPARISONS
from budgets.calculator.formulas.tree import Choice, Name, Node, Number, Product, Sum

Trials = Any
"""An array, or a NumPy scalar that stands for every trial."""

_PER_DECIBEL = math.log(10) / 10


def _energy_sum(levels: Iterable[Trials]) -> Trials:
    return reduce(np.logaddexp, (level * _PER_DECIBEL for level in levels)) / _PER_DECIBEL


def _power(base: Trials, exponent: Trials) -> Trials:
    return np.square(base) if np.ndim(exponent) == 0 and exponent == 2 else np.power(base, exponent)


_FUNCTIONS: dict[str, Callable[..., Trials]] = {
    "^": _power,
    "ln": np.log,
    **{name: getattr(np, name) for name in ("sqrt", "exp", "log10", "abs", "atan2")},
    **{name: getattr(np, name) for name in ("sin", "cos", "tan", "asin", "acos", "atan")},
    **{name: getattr(np, name) for name in ("sinh", "cosh", "tanh")},
}


def trials_of(node: Node, known: Mapping[str, Trials]) -> Trials:
    """Call it with NumPy's floating-point warnings off. It never writes into `known`."""
    if isinstance(node, Number):
        return np.float64(node.value)
    if isinstance(node, Name):
        return known.get(node.name, np.float64(math.pi))
    # One at a time, so that a thousand terms do not need a thousand arrays.
    operands = (trials_of(operand, known) for operand in node.operands)
    if isinstance(node, Sum):
        total = -next(operands) if node.subtracted[0] else next(operands)
        for term, minus in zip(operands, node.subtracted[1:], strict=True):
            total = total - term if minus else total + term
        return total
    if isinstance(node, Product):
        product = next(operands)
        for factor, divides in zip(operands, node.divides[1:], strict=True):
            product = product / factor if divides else product * factor
        return product
    if isinstance(node, Choice):
        left, right, then, otherwise = operands
        chosen = np.where(COMPARISONS[node.comparison](left, right), then, otherwise)
        return np.where(np.isnan(left) | np.isnan(right), np.nan, chosen)
    if node.function in ("min", "max"):
        return reduce(np.minimum if node.function == "min" else np.maximum, operands)
    if node.function == "dbsum":
        return _energy_sum(operands)
    if node.function == "dbmean":
        return _energy_sum(operands) - 10 * math.log10(len(node.operands))
    return _FUNCTIONS[node.function](*operands)
