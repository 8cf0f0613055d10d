"""A study's columns and reference values, as a command or a query names them."""

import math
import re
from collections.abc import Sequence

from budgets.calculator.messages import BudgetError, excerpt, gettext_noop, problem
from budgets.exchange.grids.cells import label, quantity
from budgets.exchange.study_table import Layout, Table, choose_layout


def named_layout(table: Table, factors: str, values: str, level: str | None) -> Layout:
    """Raises BudgetError."""
    return choose_layout(table, _names(factors, table), _names(values, table), level)


def _names(text: str, table: Table) -> list[str]:
    """A list with commas, though a column's own name may hold one."""
    own = [re.escape(name) for name in table.columns if "," in name]
    found = re.findall("|".join([*(rf"\s*{name}" for name in own), "[^,]+"]), text, re.IGNORECASE)
    return [name for name in found if name.strip()]


def _number(text: str) -> float:
    number = quantity(text)
    if number is None or not math.isfinite(number.value):
        raise _refusal(gettext_noop("“%(text)s” is not a number."), text)
    if number.comma_is_ambiguous:
        raise _refusal(gettext_noop("“%(text)s” is ambiguous: write it without a comma."), text)
    return float(number.value)


def read_reference(text: str) -> float | dict[str, float]:
    """A number, or `LEVEL=number,...`. Raises BudgetError."""
    if "=" not in text:
        return _number(text)
    references = {}
    for pair in text.split(","):
        level, equals, number = pair.rpartition("=")
        if not equals:
            template = gettext_noop("“%(text)s” is not LEVEL=number. Write decimals with a point.")
            raise _refusal(template, pair)
        if label(level) in references:
            raise _refusal(gettext_noop("The level “%(text)s” is given twice."), level)
        references[label(level)] = _number(number)
    return references


def references_by_level(
    reference: float | dict[str, float], levels: Sequence[str] | None
) -> dict[str, float]:
    """The one level of a study without levels is named by the empty text. Raises BudgetError."""
    if not isinstance(reference, dict):
        return dict.fromkeys(levels or [""], reference)
    if unknown := sorted(reference.keys() - set(levels or [""])):
        template = gettext_noop("The study has no level “%(level)s”.")
        raise BudgetError(problem("unknown-level", (), template, level=excerpt(unknown[0])))
    return reference


def _refusal(template: str, text: str) -> BudgetError:
    return BudgetError(problem("bad-reference", (), template, text=excerpt(text)))
