"""The functions that a formula may call."""

import math
import operator
from collections.abc import Callable
from typing import NamedTuple


class Function(NamedTuple):
    value: Callable[..., float]
    arguments: int | None = 1
    """How many it takes. None stands for one or more."""


def _energy_sum(*levels: float) -> float:
    loudest = max(levels)
    return loudest + 10 * math.log10(math.fsum(10 ** ((level - loudest) / 10) for level in levels))


def _energy_mean(*levels: float) -> float:
    return _energy_sum(*levels) - 10 * math.log10(len(levels))


FUNCTIONS = {
    "^": Function(math.pow, 2),
    "sqrt": Function(math.sqrt),
    "exp": Function(math.exp),
    "ln": Function(math.log),
    "log10": Function(math.log10),
    "sin": Function(math.sin),
    "cos": Function(math.cos),
    "tan": Function(math.tan),
    "asin": Function(math.asin),
    "acos": Function(math.acos),
    "atan": Function(math.atan),
    "atan2": Function(math.atan2, 2),
    "sinh": Function(math.sinh),
    "cosh": Function(math.cosh),
    "tanh": Function(math.tanh),
    "abs": Function(abs),
    "min": Function(lambda *values: min(values), None),
    "max": Function(lambda *values: max(values), None),
    "dbsum": Function(_energy_sum, None),
    "dbmean": Function(_energy_mean, None),
}

COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}
