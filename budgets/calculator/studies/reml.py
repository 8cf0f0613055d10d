"""Variance components by restricted maximum likelihood, which ISO 5725-2 and -3 allow."""

import numpy as np
from numpy.typing import NDArray

from budgets.calculator.studies.anova import Estimate, anova, mean_squares
from budgets.calculator.studies.likelihood import Likelihood
from budgets.calculator.studies.nesting import Floats, Tree, grow

_MOST_STEPS = 500
_MOST_HALVINGS = 30
# The fall in deviance still to be had: about the squared distance left, in standard errors.
_CONVERGED = 1e-14
# Of results scaled to about 1. The square of a smaller variance's inverse could overflow.
_NO_SCATTER = 1e-100


def reml(tree: Tree) -> Estimate:
    """The most likely variances that are not negative. Results must be scaled to about 1."""
    count = len(tree.stages)
    raw, errors = np.zeros(count), np.zeros((count, count))
    while tree.stages[-1].sum_of_squares <= _NO_SCATTER:
        # The likelihood has no bound as this variance nears 0, where each group is one result.
        outer = tree.stages[:-1]
        if not outer:
            return Estimate(raw, errors)
        tree = grow([stage.parents for stage in outer], outer[-1].means)
    left = len(tree.stages)
    raw[:left], errors[:left, :left] = _maximum(tree) if left > 1 else anova(tree)
    return Estimate(raw, errors)


def _maximum(tree: Tree) -> Estimate:
    best = min((_climb(tree, start) for start in _starts(tree)), key=lambda each: each.deviance)
    _, information = best.derivatives()
    # Variances on the boundary count as known, as those that ANOVA sets to zero do.
    free = best.variances > 0
    errors = np.zeros_like(information)
    errors[np.ix_(free, free)] = _root_of_inverse(information, free)
    return Estimate(best.variances, errors)


def _starts(tree: Tree) -> list[Floats]:
    """ANOVA's estimate and two extremes, as unbalanced data can have more than one maximum."""
    stages = tree.stages
    total = sum(stage.sum_of_squares for stage in stages) / sum(stage.df for stage in stages)
    all_residual = np.append(np.zeros(len(stages) - 1), total)
    all_large = np.append(np.full(len(stages) - 1, total), mean_squares(tree)[-1])
    return [anova(tree).variances, all_residual, all_large]


def _climb(tree: Tree, start: Floats) -> Likelihood:
    """Fisher scoring, kept to variances that are not negative."""
    here = Likelihood(tree, start)
    for _ in range(_MOST_STEPS):
        gradient, information = here.derivatives()
        step = _scoring_step(here.variances, gradient, information)
        slope = float(gradient @ step)
        if -slope < _CONVERGED or (better := _along(tree, here, step, slope)) is None:
            break
        here = better
    return here


def _scoring_step(variances: Floats, gradient: Floats, information: Floats) -> Floats:
    free = (variances > 0) | (gradient < 0)
    while True:
        root = _root_of_inverse(information, free)
        step = np.zeros(len(variances))
        step[free] = -root @ (root.T @ gradient[free])
        blocked = (variances == 0) & (step < 0)
        if not blocked.any():
            return step
        free &= ~blocked


def _along(tree: Tree, here: Likelihood, step: Floats, slope: float) -> Likelihood | None:
    """A more likely point in this direction, or None if rounding hides any gain."""
    room = here.variances.copy()
    room[-1] *= 0.99  # The residual may near zero but never reach it.
    reach = np.divide(room, -step, out=np.full(len(step), np.inf), where=step < 0)
    length = min(1.0, float(reach.min()))
    rounding = 1e-14 * (abs(here.deviance) + len(tree.stages[-1].sizes))
    for _ in range(_MOST_HALVINGS):
        variances = here.variances + length * step
        landed = reach[:-1] <= length * (1 + 1e-12)
        variances[:-1][landed] = 0.0
        there = Likelihood(tree, variances)
        # A step cut short by the boundary is worth taking even if it gains next to nothing.
        allowance = rounding if landed.any() else 0.0
        if there.deviance - here.deviance < 0.1 * length * slope + allowance:
            return there
        if -length * slope < rounding:
            break
        length /= 2
    return None


def _root_of_inverse(information: Floats, free: NDArray[np.bool_]) -> Floats:
    """R with R·Rᵀ the inverse of the free part, whose scales may lie far apart."""
    part = information[np.ix_(free, free)]
    scales = np.sqrt(np.diag(part))
    values, vectors = np.linalg.eigh(part / np.outer(scales, scales))
    return np.asarray(vectors / np.sqrt(np.maximum(values, 1e-14)) / scales[:, None], np.float64)
