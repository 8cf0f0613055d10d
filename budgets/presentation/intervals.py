"""The exact and the Monte Carlo intervals beside the GUM's, and what they mean in words."""

from collections.abc import Iterator
from typing import NamedTuple

from django.utils.translation import gettext as _

from budgets.calculator import Budget
from budgets.calculator.findings import undefined_trials
from budgets.calculator.result import Evaluation, MonteCarlo
from budgets.presentation.notation import Notation, grouped, with_unit


class Figure(NamedTuple):
    label: str
    text: str


class Intervals:
    def __init__(self, budget: Budget, evaluation: Evaluation, notation: Notation) -> None:
        self.evaluation, self.notation, self.unit = evaluation, notation, budget.measurand.unit
        self.probability = notation.probability(evaluation.probability)

    def position(self, value: float, width: float) -> str:
        """To three digits of the interval's half-width."""
        return self.notation.aligned_with(value, width / 2)

    def between(self, low: float, high: float) -> str:
        ends = {"low": self.position(low, high - low), "high": self.position(high, high - low)}
        return with_unit(_("%(low)s to %(high)s") % ends, self.unit)

    def _size(self, value: float, digits: int = 3) -> str:
        return with_unit(self.notation.significant(value, digits), self.unit)

    def _around(self, half_width: float) -> str:
        estimate = self.evaluation.estimate
        return self.between(estimate - half_width, estimate + half_width)

    def exact(self) -> list[Figure]:
        found, expanded = self.evaluation.distribution, self.evaluation.expanded_uncertainty
        if found is None:
            return []
        label = _("Exact interval, %(probability)s") % {"probability": self.probability}
        covered = found.within(expanded) if expanded else 1.0
        return [
            Figure(label, self.between(found.low, found.high)),
            Figure("y ± U", self._around(expanded)),
            Figure(_("y ± U covers"), self.notation.percent(covered)),
        ]

    def simulated(self, run: MonteCarlo) -> list[Figure]:
        at = {"probability": self.probability}
        figures = [
            Figure(_("Mean"), with_unit(self.position(run.mean, run.high - run.low), self.unit)),
            Figure(_("Standard deviation"), self._size(run.standard_uncertainty)),
            Figure(_("Symmetric interval, %(probability)s") % at, self.between(run.low, run.high)),
            Figure(
                _("Shortest interval, %(probability)s") % at,
                self.between(run.shortest_low, run.shortest_high),
            ),
            Figure(_("GUM interval, %(probability)s") % at, self._around(run.gum_half_width)),
        ]
        return [*figures, Figure(_("Trials"), grouped(run.trials))]

    def verdict(self, run: MonteCarlo) -> str:
        if run.validated:
            template = _(
                "The GUM interval is validated: its ends are within %(off)s of the symmetric "
                "interval’s, and the tolerance is %(tolerance)s."
            )
        else:
            template = _(
                "The GUM interval is not validated: an end is %(off)s from the symmetric "
                "interval’s, and the tolerance is %(tolerance)s. State a Monte Carlo interval."
            )
        return template % {
            "off": self._size(run.discrepancy, 2),
            "tolerance": self._size(run.tolerance, 1),
        }

    def cautions(self, run: MonteCarlo) -> Iterator[str]:
        if run.undefined:
            yield self.notation.message(undefined_trials(run))
        if abs(run.discrepancy - run.tolerance) < 2 * run.end_error:
            yield _("This is a close call at this number of trials. More trials would settle it.")
        if run.settled is False:
            yield _("The adaptive run reached the limit of trials before it became stable.")
        if not run.has_variance:
            yield _(
                "A row has a t distribution with at most 2 degrees of freedom, which has no "
                "variance. Rely on the intervals, not on the mean or the standard deviation."
            )
