"""A formula at one point: its value, and its exact derivatives by the chain rule."""

import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate
from operator import mul
from typing import NamedTuple

from budgets.calculator.formulas.functions import COMPARISONS, FUNCTIONS
from budgets.calculator.formulas.tree import (
    Call,
    Choice,
    FormulaError,
    Name,
    Node,
    Number,
    Product,
    Span,
    Sum,
)
from budgets.calculator.messages import Numeral, gettext_noop, suggestion
from budgets.calculator.rounding import significant

# Two terms of a slope that cancel to this fraction of their size cancel altogether.
_CANCELLED = 1e-15


class Linear(NamedTuple):
    value: float
    gradient: Mapping[str, float] = {}
    """The derivative by each input that the value depends on."""


def unknown_name(name: Name, known: Iterable[str]) -> FormulaError:
    template = gettext_noop("The name “%(text)s” is not known.%(hint)s")
    return FormulaError("unknown-name", name.span, template, hint=suggestion(name.name, known))


def linearise(node: Node, known: Mapping[str, Linear], corners: list[Span]) -> Linear:
    """`corners` collects the places where the formula is not smooth at this point."""
    if isinstance(node, Number):
        return Linear(node.value)
    if isinstance(node, Name):
        if node.name in known:
            return known[node.name]
        if node.name == "pi":
            return Linear(math.pi)
        raise unknown_name(node, known)
    if isinstance(node, Choice):
        left, right = (linearise(side, known, corners) for side in node.operands[:2])
        if left.value == right.value and (left.gradient or right.gradient):
            corners.append(node.span)
        holds = COMPARISONS[node.comparison](left.value, right.value)
        return linearise(node.operands[2 if holds else 3], known, corners)

    operands = [linearise(operand, known, corners) for operand in node.operands]
    values = [operand.value for operand in operands]
    try:
        value = _value(node, values)
        if not math.isfinite(value):
            raise OverflowError
        if not any(operand.gradient for operand in operands):
            return Linear(value)
        if isinstance(node, Call) and _is_corner(node.function, value, values):
            corners.append(node.span)
        return Linear(value, _chain(node, _slopes(node, value, values), operands, corners))
    except ZeroDivisionError:
        template = gettext_noop("%(text)s divides by zero.")
        raise FormulaError("undefined", node.span, template) from None
    except ValueError:
        template = gettext_noop("%(text)s is not defined for %(arguments)s.")
        arguments = Numeral("; ".join(map(significant, values)))
        raise FormulaError("undefined", node.span, template, arguments=arguments) from None
    except OverflowError:
        raise FormulaError("overflow", node.span, gettext_noop("%(text)s is too large.")) from None


def _value(node: Sum | Product | Call, values: list[float]) -> float:
    if isinstance(node, Sum):
        pairs = zip(values, node.subtracted, strict=True)
        total = math.fsum(-value if minus else value for value, minus in pairs)
        # 0.1 + 0.2 - 0.3 is 0, and a slope that it multiplies must be seen to vanish.
        return total if abs(total) > math.ulp(max(map(abs, values))) else 0.0
    if isinstance(node, Call):
        return FUNCTIONS[node.function].value(*values)
    product = 1.0
    for value, divides in zip(values, node.divides, strict=True):
        product = product / value if divides else product * value
    return product


def _slopes(node: Sum | Product | Call, value: float, values: list[float]) -> Sequence[float]:
    if isinstance(node, Sum):
        return [-1.0 if minus else 1.0 for minus in node.subtracted]
    if isinstance(node, Call):
        return FUNCTIONS[node.function].slopes(value, *values)
    # The product of all the other factors, without dividing by one that may be 0.
    factors = [1 / x if divides else x for x, divides in zip(values, node.divides, strict=True)]
    before = list(accumulate(factors, mul, initial=1.0))
    after = list(accumulate(reversed(factors), mul, initial=1.0))[-2::-1]
    return [
        -value / values[index] if divides else before[index] * after[index]
        for index, divides in enumerate(node.divides)
    ]


def _is_corner(function: str, value: float, values: list[float]) -> bool:
    if function == "abs":
        return value == 0
    return function in ("min", "max") and values.count(value) > 1


def _chain(
    node: Node, slopes: Sequence[float], operands: list[Linear], corners: list[Span]
) -> dict[str, float]:
    gradient: dict[str, float] = {}
    for slope, operand in zip(slopes, operands, strict=True):
        if operand.gradient and not math.isfinite(slope):
            if any(operand.gradient.values()):
                template = gettext_noop(
                    "%(text)s has no finite slope here, so it has no sensitivity coefficient."
                )
                raise FormulaError("no-slope", node.span, template)
            # The tip of a cone, as in sqrt(x^2 + y^2) at the origin.
            corners.append(node.span)
            slope = 0.0
        for name, inner in operand.gradient.items():
            term = slope * inner
            total = gradient.get(name, 0.0) + term
            gradient[name] = 0.0 if abs(total) < _CANCELLED * abs(term) else total
    if not all(map(math.isfinite, gradient.values())):
        raise OverflowError
    return gradient
