"""The restricted likelihood of a nested design, in time proportional to its groups.

All that a group's results say about the groups around it is a weighted mean and that mean's
variance. So one pass up the tree gives the likelihood, and one pass down its derivatives.
"""

import math
from typing import NamedTuple

import numpy as np

from budgets.calculator.studies.nesting import Floats, Indexes, Tree, sum_by


class _Pooling(NamedTuple):
    """How one stage's groups were pooled into their parents."""

    parents: Indexes
    weights: Floats
    """The inverse of the variance of each group's mean about its parent's true value."""
    totals: Floats
    """Of the weights, for each parent."""
    deviations: Floats


class Likelihood:
    """At one set of variances, outermost first. The last, the residual's, must be positive."""

    def __init__(self, tree: Tree, variances: Floats) -> None:
        *groups, results = tree.stages
        self.variances = variances
        self._sizes = groups[-1].sizes
        self._df = results.df
        self._residual = float(variances[-1])
        self._squares = results.sum_of_squares
        self._poolings: list[_Pooling] = []

        deviance = self._df * math.log(self._residual) + self._squares / self._residual
        means, spreads = groups[-1].means, self._residual / self._sizes
        for stage, variance in zip(groups[::-1], variances[-2::-1], strict=True):
            weights = 1 / (spreads + variance)
            totals = sum_by(stage.parents, weights)
            pooled = sum_by(stage.parents, weights * means) / totals
            deviations = means - pooled[stage.parents]
            deviance += np.sum(weights * deviations**2 - np.log(weights)) + np.log(totals).sum()
            self._poolings.insert(0, _Pooling(stage.parents, weights, totals, deviations))
            means, spreads = pooled, 1 / totals
        self.deviance = float(deviance)
        """−2·log likelihood, but for a constant."""

    def derivatives(self) -> tuple[Floats, Floats]:
        """The deviance's gradient, and its expected Hessian tr(P·Vᵢ·P·Vⱼ)."""
        gradient = np.empty(len(self.variances))
        # For each group, the diagonal of ZᵀPZ and the entry of ZᵀPy. Both are 0 for the whole.
        traces, scores = [np.zeros(1)], np.zeros(1)
        for stage, (parents, weights, totals, deviations) in enumerate(self._poolings):
            parts = weights / totals[parents]
            traces.append(weights * (1 - parts) + parts**2 * traces[-1][parents])
            scores = weights * deviations + parts * scores[parents]
            gradient[stage] = np.sum(traces[-1] - scores**2)
        gradient[-1] = np.sum((traces[-1] - scores**2) / self._sizes)
        gradient[-1] += (self._df - self._squares / self._residual) / self._residual
        return gradient, self._information(traces)

    def _information(self, traces: list[Floats]) -> Floats:
        """Minus the Hessian of the deviance's logarithms, by the chain rule up the tree."""
        count = len(self.variances)
        information = np.zeros((count, count))
        information[-1, -1] = self._df / self._residual**2
        # How the variance of each group's mean moves with each component.
        slopes = np.zeros((count, len(self._sizes)))
        slopes[-1] = 1 / self._sizes
        for stage in reversed(range(count - 1)):
            parents, weights, totals, _ = self._poolings[stage]
            slopes[stage] = 1.0
            curvature = weights * (2 * traces[stage + 1] - weights)
            information += np.einsum("ig,jg->ij", slopes * curvature, slopes)
            squared_parts = (weights / totals[parents]) ** 2
            slopes = np.array([sum_by(parents, squared_parts * row) for row in slopes])
            curvature = totals * (totals - 2 * traces[stage])
            information += np.einsum("ig,jg->ij", slopes * curvature, slopes)
        return information
