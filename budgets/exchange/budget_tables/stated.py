"""What a row states, before its units are settled."""

from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from pydantic import ValidationError

from budgets.calculator.inputs import resolve
from budgets.calculator.messages import BudgetError
from budgets.calculator.schema import Quantity
from budgets.exchange.budget_tables.columns import Column
from budgets.exchange.budget_tables.figures import Figure
from budgets.exchange.grids.grid import Cell


@dataclass
class Stated:
    row: int
    role: str = ""
    """Of the column that the figure came from. Empty if the row is not assessed."""
    cell: Cell = (0, 0)
    unit: str = ""
    uncertainty: dict[str, Any] | None = None
    shape: dict[str, Any] = field(default_factory=dict)
    """The distribution, its parameters and the degrees of freedom."""
    estimate: Figure | None = None
    working: str = ""
    """Figures that went into it, and that the budget has no key for."""
    part: str = ""
    """As its column's."""
    split: Column | None = None
    """Its column, if the row has two parts and so becomes two sources."""


def standard_of(stated: Stated) -> float | None:
    """None where the row cannot be worked out by itself."""
    fields: dict[str, Any] = {"symbol": "x", "uncertainty": stated.uncertainty, **stated.shape}
    with suppress(ValidationError, BudgetError, KeyError):
        return resolve(Quantity.model_validate(fields), {}, ()).standard_uncertainty
    return None
