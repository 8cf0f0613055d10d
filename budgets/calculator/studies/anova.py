"""Variance components from the mean squares of an unbalanced nested design (ISO 5725-3)."""

import math
from typing import NamedTuple

import numpy as np

from budgets.calculator.studies.nesting import Floats, Tree, sum_by


class Estimate(NamedTuple):
    """One variance for each stage, and how well they are known."""

    raw: Floats
    errors: Floats
    """A matrix E for which 2·E·Eᵀ is the covariance of the estimates."""

    @property
    def variances(self) -> Floats:
        return np.maximum(self.raw, 0.0)

    def dof(self, stages: slice) -> float | None:
        """Satterthwaite's, of the sum of these stages' variances. None if that is 0."""
        # A variance that was set to zero is no longer a sum of mean squares.
        counted = self.raw[stages] > 0
        error = math.hypot(*self.errors[stages][counted].sum(axis=0))
        return (float(self.raw[stages][counted].sum()) / error) ** 2 if error else None


def mean_squares(tree: Tree) -> Floats:
    return np.array([stage.sum_of_squares / stage.df for stage in tree.stages])


def expectations(tree: Tree) -> Floats:
    """The upper triangular matrix that turns the variances into the expected mean squares."""
    stages = tree.stages
    matrix = np.zeros((len(stages), len(stages)))
    for inner, stage in enumerate(stages):
        squares = stage.sizes**2
        within = float(stage.sizes.sum())
        for outer in range(inner, -1, -1):
            squares = sum_by(stages[outer].parents, squares)
            around = float(np.sum(squares / sum_by(stages[outer].parents, stages[outer].sizes)))
            matrix[outer, inner] = (within - around) / stages[outer].df
            within = around
    return matrix


def anova(tree: Tree) -> Estimate:
    """Solve from the inside out. Negative estimates are carried, or the outer ones are biased."""
    weights = np.triu(np.linalg.inv(expectations(tree)))
    terms = weights * mean_squares(tree)
    raw = terms.sum(axis=1)
    # Equal mean squares mean a variance of 0, not whatever their rounding leaves.
    raw[np.abs(raw) <= 1e-13 * np.abs(terms).sum(axis=1)] = 0.0
    return Estimate(raw, terms / np.sqrt([stage.df for stage in tree.stages]))
