"""How a workbook shows its numbers, and what it hides."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from budgets.exchange.grids.grid import Cell

_LITERALS = re.compile(r'"[^"]*"|\\.|_.|\[[^\]]*\]')


class Look(NamedTuple):
    decimals: int
    """That the number shows at least."""
    is_percent: bool


@dataclass
class SheetLook:
    hidden: bool = False
    hidden_rows: set[int] = field(default_factory=set)
    cells: dict[Cell, Look] = field(default_factory=dict)


def look_of_number(shown: str) -> Look | None:
    found = None if re.search("[eE][-+]", shown) else re.search(r"\d[.,](\d{1,15})\D*$", shown)
    return Look(len(found[1]) if found else 0, "%" in shown) if found or "%" in shown else None


def look_of_format(code: str) -> Look | None:
    """A format such as `0.00 %` reads like a number that has it."""
    return look_of_number(_LITERALS.sub("", code).partition(";")[0])
