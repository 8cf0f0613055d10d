"""The results of a precision experiment, as columns of equal length."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

Method = Literal["anova", "reml"]
RESIDUAL = "residual"
"""The name of the innermost component, where a factor's name would stand."""


@dataclass(frozen=True)
class StudyData:
    factors: tuple[str, ...]
    """Their names, outermost first."""
    labels: tuple[Sequence[str], ...]
    """For each factor, each result's label. A label means something only inside its parents."""
    values: Sequence[float]
    levels: Sequence[str] | None = None
    """Each result's level, if the study has several."""
