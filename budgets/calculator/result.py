"""What an evaluation gives. Pages, reports and commands only present these."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from budgets.calculator.correlation import Link
from budgets.calculator.decisions.verdict import Decision
from budgets.calculator.inputs import Input
from budgets.calculator.messages import Message
from budgets.calculator.rounding import RoundedResult
from budgets.calculator.schema import Budget, Conformity
from budgets.calculator.situation import Situation

if TYPE_CHECKING:
    from budgets.calculator.convolution import OutputDistribution


class QuantityResult(NamedTuple):
    input: Input
    sensitivity: float
    runs: int
    """How many runs average this row: the budget's repeats if it is random, else 1."""
    factor: float
    """The scenario's factor for the row, times that for its group."""
    spread: float
    """The standard uncertainty after repeats and factors."""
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


class Intermediate(NamedTuple):
    symbol: str
    estimate: float
    standard_uncertainty: float


class Influence(NamedTuple):
    """An input's part in the variance of the trials."""

    symbol: str
    alone: float
    """Its first-order Sobol index; among correlated inputs, its correlation ratio."""
    total: float | None
    """With all its interactions. None among correlated inputs."""


class Histogram(NamedTuple):
    """Even bins between two deviations from the estimate."""

    left: float
    right: float
    counts: tuple[int, ...]


@dataclass(frozen=True)
class MonteCarlo:
    trials: int
    seed: int
    mean: float
    standard_uncertainty: float
    low: float
    high: float
    shortest_low: float
    shortest_high: float
    gum_half_width: float
    """Of the GUM's interval at the same probability."""
    discrepancy: float
    """The larger distance between an end of that interval and of the symmetric one."""
    tolerance: float
    end_error: float
    """The standard error of those ends, from the finite number of trials."""
    covered: float
    """The fraction of the trials within y ± U."""
    histogram: Histogram
    undefined: int
    """Trials without a result, which the other figures leave out."""
    undefined_cause: Message | None
    has_variance: bool
    settled: bool | None
    """Whether an adaptive run became stable within the limit. None for a fixed one."""
    influences: tuple[Influence, ...] = ()
    influence_samples: int = 0
    conforming: float | None = None
    """The fraction of the trials within the limits, if there are any."""

    @property
    def validated(self) -> bool:
        """JCGM 101, 8.2."""
        return self.discrepancy <= self.tolerance

    def as_json(self) -> dict[str, Any]:
        same = ("trials", "seed", "mean", "low", "high", "shortest_low", "shortest_high")
        return {
            **{key: getattr(self, key) for key in (*same, "validated", "tolerance", "undefined")},
            "standard": self.standard_uncertainty,
            "settled": self.settled,
            "ranking": [each._asdict() for each in self.influences],
        }


@dataclass(frozen=True, kw_only=True)
class Evaluation:
    """The figures of a whole budget, or of one of its scenarios."""

    name: str | None
    estimate: float
    bias: float | None
    """The sum of the rows' estimates, each times its sensitivity. None for a model."""
    standard_uncertainty: float
    uncorrelated: float
    """What the standard uncertainty would be without the correlations."""
    dof: float
    coverage_factor: float
    probability: float
    """Of the exact and Monte Carlo intervals: the budget's, or 95 % where it gives k."""
    expanded_uncertainty: float
    rounded: RoundedResult
    quantities: tuple[QuantityResult, ...]
    groups: tuple[GroupResult, ...]
    ungrouped: float
    """The standard uncertainty of the rows that are in no group."""
    intermediates: tuple[Intermediate, ...]
    """The model's other quantities. Worked out for the whole budget only."""
    situation: Situation = field(repr=False)
    conformity: Conformity | None = None
    monte_carlo: MonteCarlo | None = None

    @cached_property
    def decision(self) -> Decision | None:
        """The result against its limits, if it has any."""
        return Decision(self.conformity, self) if self.conformity else None

    @property
    def is_sum_of_independent_rows(self) -> bool:
        linked = any(link.r or link.paired for link in self.situation.links)
        return not (self.situation.model or linked)

    @cached_property
    def distribution(self) -> OutputDistribution | None:
        """The exact distribution of an additive budget of independent rows, on first use."""
        if not self.is_sum_of_independent_rows:
            return None
        from budgets.calculator.convolution import output_distribution  # Brings in NumPy.

        standard = self.standard_uncertainty
        return output_distribution(self.quantities, self.estimate, standard, self.probability)

    def covariance_share(self, link: Link) -> float:
        """The part of the variance that one correlated pair adds, or takes off."""
        if not (standard := self.standard_uncertainty):
            return 0.0
        first, second = (self.quantities[row].contribution / standard for row in link[:2])
        return 2 * link.r * first * second

    def as_json(self) -> dict[str, Any]:
        optional: dict[str, Any] = {}
        if self.intermediates:
            keys = ("symbol", "estimate", "standard")
            optional["intermediates"] = [
                dict(zip(keys, x, strict=True)) for x in self.intermediates
            ]
        if self.situation.links:
            optional["correlations"] = [
                {
                    "between": [self.quantities[row].symbol for row in link[:2]],
                    "r": link.r,
                    "share": self.covariance_share(link),
                }
                for link in self.situation.links
            ]
        if self.distribution:
            optional["distribution"] = {
                "low": self.distribution.low,
                "high": self.distribution.high,
            }
        if self.monte_carlo:
            optional["monte_carlo"] = self.monte_carlo.as_json()
        if self.decision:
            optional["conformity"] = self.decision.as_json()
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
            **optional,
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


@dataclass(frozen=True, kw_only=True)
class Result(Evaluation):
    scenarios: tuple[Evaluation, ...]
    first_order_findings: tuple[Finding, ...]
    budget: Budget = field(repr=False)

    def of_scenario(self, name: str | None) -> Evaluation:
        """The whole budget's, without a name."""
        return next(each for each in (self, *self.scenarios) if each.name == name)

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        """All of them, also those that need the output's distribution."""
        from budgets.calculator.findings import distribution_findings

        return (*self.first_order_findings, *distribution_findings(self))

    def as_json(self) -> dict[str, Any]:
        """The result in plain lists, dicts and numbers, as `evaluate --json` prints it."""
        return {
            **super().as_json(),
            "scenarios": [{"name": each.name, **each.as_json()} for each in self.scenarios],
            "findings": [finding.as_json() for finding in self.findings],
            **({"questions": answers} if (answers := self._answers()) else {}),
        }

    def _answers(self) -> dict[str, Any]:
        if not (self.budget.measures or self.budget.questions.asked()):
            return {}
        from budgets.calculator.decisions.answers import decisions_json
        from budgets.calculator.reduction.answers import Answers

        return Answers(self).as_json() | decisions_json(self.budget, self)


def _finite(dof: float) -> float | None:
    return dof if math.isfinite(dof) else None
