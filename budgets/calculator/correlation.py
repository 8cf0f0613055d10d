"""Correlated rows (JCGM 100, 5.2): their coefficients, and the sets that they link."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import TYPE_CHECKING, NamedTuple

from budgets.calculator import limits
from budgets.calculator.inputs import Input, mean_and_deviation
from budgets.calculator.messages import BudgetError, Place, gettext_noop, problem

if TYPE_CHECKING:
    from budgets.calculator.schema import Correlation


class Link(NamedTuple):
    """Two correlated rows, by their index in the budget."""

    first: int
    second: int
    r: float
    entry: int
    """The index of the budget's correlation that gives it."""
    paired: bool


@dataclass(frozen=True)
class Cluster:
    """Rows that correlations link, directly or through others."""

    rows: tuple[int, ...]
    links: tuple[Link, ...]

    def matrix(self) -> list[list[float]]:
        position = {row: index for index, row in enumerate(self.rows)}
        matrix = [[float(i == j) for j in self.rows] for i in self.rows]
        for link in self.links:
            i, j = position[link.first], position[link.second]
            matrix[i][j] = matrix[j][i] = link.r
        return matrix


def links_of(correlations: Sequence[Correlation], inputs: Sequence[Input]) -> tuple[Link, ...]:
    """Raises BudgetError."""
    index_of = (
        {row.quantity.symbol: index for index, row in enumerate(inputs)} if correlations else {}
    )
    links = []
    for entry, correlation in enumerate(correlations):
        rows = [index_of[symbol] for symbol in correlation.between]
        if not correlation.paired:
            r = correlation.r or 0.0
            links += [Link(i, j, r, entry, False) for i, j in combinations(rows, 2)]
            continue
        scores = _standard_scores([inputs[row] for row in rows], ("correlations", entry))
        for (i, one), (j, other) in combinations(zip(rows, scores, strict=True), 2):
            r = math.fsum(a * b for a, b in zip(one, other, strict=True)) / (len(one) - 1)
            links.append(Link(i, j, max(-1.0, min(1.0, r)), entry, True))
    return tuple(links)


def _standard_scores(rows: Sequence[Input], place: Place) -> Iterator[list[float]]:
    """For the correlation of simultaneous readings (JCGM 100, 5.2.3)."""
    series = [
        (row.quantity.uncertainty and row.quantity.uncertainty.readings) or () for row in rows
    ]
    if not series[0] or len(set(map(len, series))) > 1:
        template = gettext_noop(
            "A paired correlation needs the same number of readings in each row, "
            "but they have: %(counts)s."
        )
        counts = ", ".join(
            f"{row.quantity.symbol} {len(each)}" for row, each in zip(rows, series, strict=True)
        )
        raise BudgetError(problem("unpaired", place, template, counts=counts))
    for readings in series:
        mean, deviation = mean_and_deviation(readings)
        yield [(reading - mean) / deviation if deviation else 0.0 for reading in readings]


def clusters_of(links: Iterable[Link]) -> list[Cluster]:
    members: dict[int, list[int]] = {}
    binding = [link for link in links if link.r or link.paired]
    for link in binding:
        one, other = (members.setdefault(row, [row]) for row in (link.first, link.second))
        if one is not other:
            one.extend(other)
            members.update(dict.fromkeys(other, one))
    by_first: dict[int, list[Link]] = {}
    for link in binding:
        by_first.setdefault(members[link.first][0], []).append(link)
    return [Cluster(tuple(sorted(members[row])), tuple(own)) for row, own in by_first.items()]


def check_possible(links: Sequence[Link], inputs: Sequence[Input]) -> None:
    """Refuse coefficients that no set of quantities can have all at once."""
    for cluster in clusters_of(links):
        at = ("correlations", cluster.links[-1].entry)
        if len(cluster.rows) > limits.LINKED_ROWS:
            template = gettext_noop("Correlations can link at most %(most)s rows into one set.")
            raise BudgetError(problem("too-long", at, template, most=limits.LINKED_ROWS))
        if len(cluster.rows) > 2 and (culprits := _contradicting(cluster)):
            template = gettext_noop(
                "The correlations between %(rows)s contradict each other: no quantities can "
                "have them all at once. A pair that is not listed counts as r = 0."
            )
            rows = ", ".join(f"“{inputs[row].quantity.symbol}”" for row in culprits)
            raise BudgetError(problem("impossible-correlations", at, template, rows=rows))


def _contradicting(cluster: Cluster) -> list[int]:
    """Rows whose matrix has a negative eigenvalue, with none that could be left out."""
    import numpy as np

    matrix = np.array(cluster.matrix())

    def is_impossible(kept: list[int]) -> bool:
        return bool(np.linalg.eigvalsh(matrix[np.ix_(kept, kept)])[0] < -1e-10)

    kept = list(range(len(cluster.rows)))
    if not is_impossible(kept):
        return []
    for candidate in range(len(cluster.rows)):
        if is_impossible(others := [index for index in kept if index != candidate]):
            kept = others
    return [cluster.rows[index] for index in kept]


def combined(contributions: Sequence[float], clusters: Sequence[Cluster]) -> float:
    """The standard uncertainty of a sum (JCGM 100, equation 16)."""
    independent = math.hypot(*contributions)
    if not clusters or not 0 < independent < math.inf:
        return independent
    return independent * math.sqrt(
        math.fsum(variance_parts([each / independent for each in contributions], clusters))
    )


def variance_parts(contributions: Sequence[float], clusters: Sequence[Cluster]) -> list[float]:
    """Each row's own variance, plus half of each covariance term that it is in."""
    parts = [each * each for each in contributions]
    for cluster in clusters:
        own = math.fsum(parts[row] for row in cluster.rows)
        for link in cluster.links:
            covariance = link.r * contributions[link.first] * contributions[link.second]
            parts[link.first] += covariance
            parts[link.second] += covariance
        # Rows that cancel each other leave only rounding, which may even be negative.
        if math.fsum(parts[row] for row in cluster.rows) < 1e-15 * len(cluster.rows) * own:
            for row in cluster.rows:
                parts[row] = 0.0
    return parts
