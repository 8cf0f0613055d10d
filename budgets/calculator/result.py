"""What an evaluation gives. Pages, reports and commands only present these."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from budgets.calculator.inputs import Input
from budgets.calculator.messages import Message
from budgets.calculator.rounding import RoundedResult


class QuantityResult(NamedTuple):
    input: Input
    sensitivity: float
    runs: int
    """How many runs average this row: the budget's repeats if it is random, else 1."""
    factor: float
    """The scenario's factor for the row, times that for its group."""
    contribution: float
    """Signed, after repeats and factors. 0 for a row that is not assessed."""
    share: float

    @property
    def symbol(self) -> str:
        return self.input.quantity.symbol

    @property
    def assessed(self) -> bool:
        return self.input.standard_uncertainty is not None

    def as_json(self) -> dict[str, Any]:
        return {
            "symbol": self.symbol,
            "estimate": self.input.estimate,
            "impact": self.input.impact,
            "standard": self.input.standard_uncertainty,
            "dof": _finite(self.input.dof),
            "sensitivity": self.sensitivity,
            "contribution": self.contribution if self.assessed else None,
            "share": self.share if self.assessed else None,
        }


class GroupResult(NamedTuple):
    key: str
    standard_uncertainty: float
    cumulative: float
    """With all the groups before it."""
    share: float
    factor: float
    """What the scenario multiplies the group's rows by, whichever its basis."""

    def as_json(self) -> dict[str, Any]:
        return {
            "key": self.key,
            "standard": self.standard_uncertainty,
            "cumulative": self.cumulative,
            "share": self.share,
        }


@dataclass(frozen=True)
class Evaluation:
    """The figures of a whole budget, or of one of its scenarios."""

    name: str | None
    estimate: float
    bias: float
    """The sum of the rows' estimates, each times its sensitivity."""
    standard_uncertainty: float
    dof: float
    coverage_factor: float
    expanded_uncertainty: float
    rounded: RoundedResult
    weights: Mapping[str, float]
    quantities: tuple[QuantityResult, ...]
    groups: tuple[GroupResult, ...]
    ungrouped: float
    """The standard uncertainty of the rows that are in no group."""

    def as_json(self) -> dict[str, Any]:
        return {
            "estimate": self.estimate,
            "bias": self.bias,
            "standard": self.standard_uncertainty,
            "dof": _finite(self.dof),
            "k": self.coverage_factor,
            "expanded": self.expanded_uncertainty,
            "rounded": self.rounded._asdict(),
            "quantities": [quantity.as_json() for quantity in self.quantities],
            "groups": [group.as_json() for group in self.groups],
        }


@dataclass(frozen=True)
class Finding:
    """Something that a reviewer should know, which does not stop the evaluation."""

    code: str
    subject: str | None
    """A row's symbol or a scenario's name, as the code implies."""
    message: Message
    keys: tuple[str, ...] = ()
    """The printed figures that it is about."""

    def as_json(self) -> dict[str, Any]:
        return {"code": self.code, "subject": self.subject, "message": str(self.message)}


@dataclass(frozen=True)
class Result(Evaluation):
    scenarios: tuple[Evaluation, ...]
    findings: tuple[Finding, ...]

    def as_json(self) -> dict[str, Any]:
        """The result in plain lists, dicts and numbers, as `evaluate --json` prints it."""
        return {
            **super().as_json(),
            "scenarios": [{"name": each.name, **each.as_json()} for each in self.scenarios],
            "findings": [finding.as_json() for finding in self.findings],
        }


def _finite(dof: float) -> float | None:
    return dof if math.isfinite(dof) else None
