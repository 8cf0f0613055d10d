"""What a person may settle in place of the reader's guesses."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from budgets.exchange.grids.grid import Cell


@dataclass(frozen=True)
class Choices:
    """Sheets, rows and columns count from 0."""

    sheet: int | None = None
    header: int | None = None
    """The header's first row."""
    roles: Mapping[int, str] = field(default_factory=dict)
    kinds: Mapping[int, str] = field(default_factory=dict)
    """By row: `source`, `group` or `skipped`."""
    cells: Mapping[Cell, str] = field(default_factory=dict)
    """Text that replaces a cell's."""
    weights: Mapping[str, float] = field(default_factory=dict)
    loose_weights: bool = False
    """Whether `weights` may be for only some indicators, or for some that are gone."""
    known_weights: Mapping[str, float] = field(default_factory=dict)
    """Those of a budget that the table updates, which go before inferred ones."""
    decimal_mark: str = ""
    title: str = ""
    unit: str = ""
