"""A study as its author has it: all results, and which of them a person has excluded and why."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from budgets.calculator.rounding import significant
from budgets.calculator.studies import StudyData, StudyResult, analyse
from budgets.calculator.studies.data import Method


class Exclusion(NamedTuple):
    """Of one result, by its index; or else of one cell of one level."""

    result: int | None
    level: str | None
    cell: str | None
    reason: str
    author: str


class RowFigures(NamedTuple):
    """A variance component as a budget's row takes it (ISO 21748)."""

    standard: float
    dof: float | None


@dataclass(frozen=True)
class Study:
    title: str
    data: StudyData
    lines: tuple[int, ...]
    """Each result's row in the table that it came from."""
    description: str = ""
    unit: str = ""
    method: Method = "anova"
    references: Mapping[str, float] = field(default_factory=dict)
    """By level. The one level of a study without levels is named by the empty text."""
    missing: tuple[int, ...] = ()
    """The row of each result that the table lacks."""
    corrections: Mapping[int, float] = field(default_factory=dict)
    """What the table had, by the index of each result that was corrected since."""
    exclusions: tuple[Exclusion, ...] = ()

    def level_of(self, index: int) -> str | None:
        return self.data.levels[index] if self.data.levels else None

    @cached_property
    def reasons(self) -> dict[int, str]:
        """Why each excluded result is, by its index."""
        reasons = {each.result: each.reason for each in self.exclusions if each.result is not None}
        cells = {(x.level, x.cell): x.reason for x in self.exclusions if x.result is None}
        for index, cell in enumerate(self.data.labels[0] if cells else ()):
            if (key := (self.level_of(index), cell)) in cells:
                reasons.setdefault(index, cells[key])
        return reasons

    @cached_property
    def used(self) -> list[int]:
        """The results that are analysed. The result's indexes count among these."""
        return [index for index in range(len(self.data.values)) if index not in self.reasons]

    @cached_property
    def result(self) -> StudyResult:
        """Raises BudgetError."""
        data, used = self.data, self.used
        kept = StudyData(
            data.factors,
            tuple([labels[index] for index in used] for labels in data.labels),
            [data.values[index] for index in used],
            data.levels and [data.levels[index] for index in used],
        )
        if kept.levels is None:
            return analyse(kept, self.method, self.references.get(""))
        present = set(kept.levels)
        references = {name: value for name, value in self.references.items() if name in present}
        return analyse(kept, self.method, references or None)

    def row_figures(self) -> dict[str, dict[str, RowFigures]]:
        """By level and factor, to the digits that are worth keeping in a budget."""
        return {
            level.level or "": {
                each.factor: RowFigures(
                    float(significant(math.sqrt(each.variance), 5)),
                    each.dof and float(significant(each.dof)),
                )
                for each in level.components
            }
            for level in self.result.levels
        }
