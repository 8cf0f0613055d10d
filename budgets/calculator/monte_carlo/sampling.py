"""Drawing the rows of a budget, each with its own distribution and its correlations.

Nothing here uses BLAS, whose sums depend on the number of threads.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import chain

import numpy as np
from numpy.random import Generator

from budgets.calculator.correlation import Cluster, clusters_of
from budgets.calculator.result import Evaluation, QuantityResult
from budgets.calculator.shapes import Array, Normal, Shape, shape_of


def draws_for(shape: Shape, runs: int) -> int:
    """The mean of normal runs is itself normal, and takes one draw."""
    return 1 if isinstance(shape, Normal) else runs


def standard_draws(shape: Shape, runs: int, random: Generator, count: int) -> Array:
    """The mean of so many runs, scaled back to the spread of one."""
    total = shape.draw(random, count)
    if (runs := draws_for(shape, runs)) == 1:
        return total
    for _ in range(runs - 1):
        total += shape.draw(random, count)
    return total / math.sqrt(runs)


def _cholesky(matrix: Array) -> Array:
    """Also of a singular matrix, as r = ±1 gives: a row that adds nothing new gets no column."""
    factor = np.zeros_like(matrix)
    for column in range(len(matrix)):
        rest = matrix[column:, column] - (factor[column:, :column] * factor[column, :column]).sum(1)
        if rest[0] > 1e-12:
            factor[column:, column] = rest / math.sqrt(rest[0])
    return np.asarray(factor / np.sqrt((factor * factor).sum(1, keepdims=True)))


class LinkedRows:
    """A Gaussian copula. Paired readings share a chi-squared divisor, as a multivariate t does."""

    def __init__(self, cluster: Cluster, quantities: Sequence[QuantityResult]) -> None:
        self.indexes = cluster.rows
        self.rows = [quantities[index] for index in cluster.rows]
        self.shapes = [shape_of(row.input) for row in self.rows]
        self.factor = _cholesky(np.array(cluster.matrix()))
        pairing = {row: link.entry for link in cluster.links if link.paired for row in link[:2]}
        self.pairings = [pairing.get(index) for index in cluster.rows]
        pairs = zip(self.shapes, self.rows, strict=True)
        self.draws = [draws_for(shape, row.runs) for shape, row in pairs]

    @property
    def cost(self) -> int:
        return len(self.rows) * (max(self.draws) + 1) * (10 + len(self.rows) // 10)

    def _normals(self, random: Generator, count: int) -> Array:
        independent = random.standard_normal((len(self.rows), count))
        return np.asarray(np.einsum("ij,jk->ik", self.factor, independent))

    def _shaped(self, normals: Array, positions: list[int], random: Generator) -> Iterator[Array]:
        divisors: dict[int, Array] = {}
        for position in positions:
            if (pairing := self.pairings[position]) is None:
                yield self.shapes[position].from_normal(normals[position])
                continue
            if pairing not in divisors:
                dof = self.rows[position].input.dof
                divisors[pairing] = np.sqrt(random.chisquare(dof, normals.shape[1]) / dof)
            yield normals[position] / divisors[pairing]

    def draw(self, random: Generator, count: int) -> Iterator[tuple[int, Array]]:
        normals, runs = self._normals(random, count), max(self.draws)
        once = [position for position, draws in enumerate(self.draws) if draws == 1]
        drawn = dict(zip(once, self._shaped(normals, once, random), strict=True))
        if repeated := [position for position, draws in enumerate(self.draws) if draws > 1]:
            # Independent runs whose sum is what was drawn above, so that the mean keeps its r.
            left, totals = normals * math.sqrt(runs), np.zeros((len(repeated), count))
            for remaining in range(runs, 0, -1):
                run = left / remaining + math.sqrt(1 - 1 / remaining) * self._normals(random, count)
                totals += np.array(list(self._shaped(run, repeated, random)))
                left = left - run
            drawn |= zip(repeated, totals / math.sqrt(runs), strict=True)
        return ((index, drawn[position]) for position, index in enumerate(self.indexes))


class Sampler:
    """Draws the wanted rows, by their index, about 0 and in units of their spread."""

    def __init__(self, evaluation: Evaluation, wanted: Sequence[int]) -> None:
        rows, self.wanted = evaluation.quantities, set(wanted)
        clusters = clusters_of(evaluation.situation.links)
        self.linked = [LinkedRows(each, rows) for each in clusters if self.wanted & {*each.rows}]
        in_clusters = {index for cluster in clusters for index in cluster.rows}
        self.alone = {
            index: (shape_of(rows[index].input), rows[index].runs)
            for index in wanted
            if index not in in_clusters
        }

    @property
    def cost(self) -> int:
        """Roughly, the random numbers that one trial takes."""
        alone = sum(draws_for(*each) for each in self.alone.values())
        return alone + sum(each.cost for each in self.linked)

    def draw(self, random: Generator, count: int) -> Iterator[tuple[int, Array]]:
        for index, (shape, runs) in self.alone.items():
            yield index, standard_draws(shape, runs, random, count)
        linked = chain.from_iterable(each.draw(random, count) for each in self.linked)
        yield from (pair for pair in linked if pair[0] in self.wanted)
