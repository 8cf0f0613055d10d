"""The functions that a formula may call: each one's value, and its exact slopes."""

import math
import operator
from collections.abc import Callable, Sequence
from typing import NamedTuple


class Function(NamedTuple):
    value: Callable[..., float]
    slopes: Callable[..., Sequence[float]]
    """Takes the value and then the arguments. A slope that does not exist is infinite."""
    arguments: int | None = 1
    """How many it takes. None stands for one or more."""


def _over(numerator: float, denominator: float) -> float:
    return numerator / denominator if denominator else math.inf


def _power_slopes(value: float, base: float, exponent: float) -> Sequence[float]:
    if base == 0:
        at_zero = 1.0 if exponent == 1 else math.inf if 0 < exponent < 1 else 0.0
        return at_zero, 0.0 if exponent else math.inf
    by_base = exponent * math.pow(base, exponent - 1)
    return by_base, value * math.log(base) if base > 0 else math.inf


def _level_at(angle: float, slope: float) -> Sequence[float]:
    """cos(pi/2) comes out as 6e-17, and a slope that should be 0 must be seen to be 0."""
    return [0.0 if abs(slope) < 1e-15 * abs(angle) else slope]


def _angle_slopes(value: float, y: float, x: float) -> Sequence[float]:
    radius = math.hypot(x, y)
    return (x / radius / radius, -y / radius / radius) if radius else (math.inf, math.inf)


def _extreme_slopes(value: float, *arguments: float) -> Sequence[float]:
    tied = arguments.count(value)
    return [(argument == value) / tied for argument in arguments]


def _energy_sum(*levels: float) -> float:
    loudest = max(levels)
    return loudest + 10 * math.log10(math.fsum(10 ** ((level - loudest) / 10) for level in levels))


def _energy_mean(*levels: float) -> float:
    return _energy_sum(*levels) - 10 * math.log10(len(levels))


def _energy_slopes(value: float, *levels: float) -> Sequence[float]:
    total = _energy_sum(*levels)
    return [10 ** ((level - total) / 10) for level in levels]


FUNCTIONS = {
    "^": Function(math.pow, _power_slopes, 2),
    "sqrt": Function(math.sqrt, lambda value, x: [_over(0.5, value)]),
    "exp": Function(math.exp, lambda value, x: [value]),
    "ln": Function(math.log, lambda value, x: [1 / x]),
    "log10": Function(math.log10, lambda value, x: [1 / x / math.log(10)]),
    "sin": Function(math.sin, lambda value, x: _level_at(x, math.cos(x))),
    "cos": Function(math.cos, lambda value, x: _level_at(x, -math.sin(x))),
    "tan": Function(math.tan, lambda value, x: [1 + value * value]),
    "asin": Function(math.asin, lambda value, x: [_over(1, math.sqrt(1 - x * x))]),
    "acos": Function(math.acos, lambda value, x: [-_over(1, math.sqrt(1 - x * x))]),
    "atan": Function(math.atan, lambda value, x: [1 / (1 + x * x)]),
    "atan2": Function(math.atan2, _angle_slopes, 2),
    "sinh": Function(math.sinh, lambda value, x: [math.cosh(x)]),
    "cosh": Function(math.cosh, lambda value, x: [math.sinh(x)]),
    "tanh": Function(math.tanh, lambda value, x: [math.cosh(min(abs(x), 700)) ** -2]),
    "abs": Function(abs, lambda value, x: [(x > 0) - (x < 0)]),
    "min": Function(lambda *values: min(values), _extreme_slopes, None),
    "max": Function(lambda *values: max(values), _extreme_slopes, None),
    "dbsum": Function(_energy_sum, _energy_slopes, None),
    "dbmean": Function(_energy_mean, _energy_slopes, None),
}

COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}
