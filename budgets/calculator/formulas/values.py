"""The value of a formula at one point."""

import math
from collections.abc import Mapping

from budgets.calculator.formulas.functions import COMPARISONS, FUNCTIONS
from budgets.calculator.formulas.tree import (
    Choice,
    FormulaError,
    Name,
    Node,
    Number,
    Product,
    Sum,
)
from budgets.calculator.messages import Numeral, gettext_noop, suggestion
from budgets.calculator.rounding import significant


def value_of(node: Node, known: Mapping[str, float]) -> float:
    if isinstance(node, Number):
        return node.value
    if isinstance(node, Name):
        if node.name in known:
            return known[node.name]
        if node.name == "pi":
            return math.pi
        template = gettext_noop("The name “%(text)s” is not known.%(hint)s")
        raise FormulaError("unknown-name", node.span, template, hint=suggestion(node.name, known))
    if isinstance(node, Choice):
        left, right, then, otherwise = node.operands
        holds = COMPARISONS[node.comparison](value_of(left, known), value_of(right, known))
        return value_of(then if holds else otherwise, known)

    values = [value_of(operand, known) for operand in node.operands]
    try:
        if isinstance(node, Sum):
            pairs = zip(values, node.subtracted, strict=True)
            result = math.fsum(-value if minus else value for value, minus in pairs)
        elif isinstance(node, Product):
            result = 1.0
            for value, divides in zip(values, node.divides, strict=True):
                result = result / value if divides else result * value
        else:
            result = FUNCTIONS[node.function].value(*values)
    except ZeroDivisionError:
        template = gettext_noop("%(text)s divides by zero.")
        raise FormulaError("undefined", node.span, template) from None
    except ValueError:
        template = gettext_noop("%(text)s is not defined for %(arguments)s.")
        arguments = Numeral("; ".join(map(significant, values)))
        raise FormulaError("undefined", node.span, template, arguments=arguments) from None
    except OverflowError:
        result = math.inf
    if not math.isfinite(result):
        raise FormulaError("overflow", node.span, gettext_noop("%(text)s is too large."))
    return result
