"""The tree of a nested design, with each group's size and mean (ISO 5725-3)."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indexes = NDArray[np.intp]


class Stage(NamedTuple):
    """The groups of one factor or, in a tree's last stage, the single results."""

    parents: Indexes
    """Each group's number in the stage above. Above the first stage is the whole set, 0."""
    sizes: Floats
    means: Floats
    deviations: Floats
    """Each mean, less its parent's."""
    df: int

    @property
    def sum_of_squares(self) -> float:
        return float(np.sum(self.sizes * self.deviations**2))


class Tree(NamedTuple):
    stages: tuple[Stage, ...]
    """Outermost first."""
    mean: float


def numbered(labels: Sequence[str]) -> tuple[list[str], Indexes]:
    """The distinct labels in order of appearance, and each label's place among them."""
    places = {label: place for place, label in enumerate(dict.fromkeys(labels))}
    return list(places), np.fromiter(map(places.__getitem__, labels), np.intp, len(labels))


def nest(columns: Sequence[Indexes]) -> list[Indexes]:
    """The parents of each stage, from each factor's label numbers, outermost first."""
    groups = np.zeros(len(columns[0]), np.intp)
    parents = []
    for column in columns:
        # A label means something only inside its parents, so the key holds both.
        width = int(column.max()) + 1
        keys, groups = np.unique(groups * width + column, return_inverse=True)
        parents.append(keys // width)
    return [*parents, groups]


def grow(parents: Sequence[Indexes], values: Floats, noise: float = 0.0) -> Tree:
    """Average from the inside out. Means that differ by no more than `noise` are equal."""
    stages: list[Stage] = []
    sizes, means = np.ones(len(values)), values
    for above in reversed(parents):
        totals = sum_by(above, sizes)
        # Counted from one of its own members, a group of equal values has no scatter at all.
        origins = np.empty(len(totals))
        origins[above] = means
        offsets = means - origins[above]
        shifts = sum_by(above, sizes * offsets) / totals
        deviations = offsets - shifts[above]
        if stages and np.abs(deviations).max() <= noise:
            deviations = np.zeros(len(above))
        stages.append(Stage(above, sizes, means, deviations, len(above) - len(totals)))
        sizes, means = totals, origins + shifts
    return Tree(tuple(reversed(stages)), float(means[0]))


def sum_by(groups: Indexes, terms: Floats) -> Floats:
    return np.asarray(np.bincount(groups, terms), np.float64)
