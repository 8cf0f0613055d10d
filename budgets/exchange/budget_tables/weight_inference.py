"""The indicators' weights that a table's impacts imply, though a few impacts are wrong."""

import random
from collections.abc import Iterator
from itertools import combinations
from math import comb
from typing import Any, NamedTuple

from budgets.exchange.budget_tables.figures import Figure

_MOST_TRIALS = 400

Sample = tuple[list[float], Figure]
"""A row's deviation for each indicator, and its printed impact."""


class Inferred(NamedTuple):
    weights: list[float]
    agreeing: int
    telling: int
    """Those of the agreeing rows that tell the weights apart."""
    spare_rows: int
    """How many more of these there are than it takes to fit the weights."""


def infer_weights(samples: list[Sample]) -> Inferred | None:
    """The weights that most rows agree on. None if the rows do not settle them.

    Each small set of rows proposes weights, and the proposal that most rows agree with is fitted
    to those rows alone (RANSAC), so wrong rows have no pull. Weights usually add up to 1, which
    takes part as one more row.
    """
    if not samples:
        return None
    import numpy as np  # Slow to import, and most tables do without.

    sizes = np.array([each for each, _ in samples])
    impacts = np.array([float(impact.value) for _, impact in samples])
    # A workbook drops the zeros of 0.50, so the column's usual last digit is taken for all.
    digit = float(np.median([impact.last_digit for _, impact in samples]))
    digit = max(digit, 1e-6 * float(impacts.max()), 1e-90)
    count = sizes.shape[1]
    # Rows with one figure for all indicators only tell the sum of the weights.
    telling = np.ptp(sizes, axis=1) > 0
    slack = np.maximum(digit, impacts / 100) * (1 + 1e-9)

    def agreeing(weights: Any) -> Any:
        return abs(sizes @ weights - impacts) <= slack

    def misfit(weights: Any, rows: Any) -> float:
        return float((((sizes @ weights - impacts) / digit)[rows] ** 2).sum())

    pool, targets = np.vstack([np.ones(count), sizes[telling]]), np.append(1.0, impacts[telling])
    subsets = np.array(list(_subsets(len(pool), count)))
    if not len(subsets) or not len(subsets := subsets[np.linalg.cond(pool[subsets]) < 1e8]):
        return None
    proposals = np.linalg.solve(pool[subsets], targets[subsets][..., None])[..., 0]
    rows = agreeing(max(proposals, key=lambda w: (agreeing(w).sum(), -abs(w.sum() - 1))))
    if 2 * rows.sum() <= len(rows) or 2 * rows[telling].sum() <= telling.sum():
        return None
    free = np.linalg.lstsq(sizes[rows], impacts[rows], rcond=None)[0]
    last = sizes[rows, -1]
    rest = np.linalg.lstsq(sizes[rows, :-1] - last[:, None], impacts[rows] - last, rcond=None)[0]
    # The fewest digits that fit about as well as the best: rounding alone explains a misfit of 1.
    enough = misfit(free, rows) + 1
    for digits in range(1, 7):
        unity = np.append(rest.round(digits), (1 - rest.round(digits).sum()).round(digits))
        for weights in (
            (unity, free.round(digits)) if misfit(_to_one(rest), rows) > enough else (unity,)
        ):
            coarse = digits == 1 and misfit(weights, rows) > enough - 0.75
            if misfit(weights, rows) <= enough and not coarse:
                rows = agreeing(weights)
                witnesses = int(rows[telling].sum())
                spare = witnesses - count + (weights is unity)
                if weights is not unity and _rests_on_one_row(sizes[rows]):
                    return None
                return Inferred(weights.tolist(), int(rows.sum()), witnesses, spare)
    return None


def _rests_on_one_row(sizes: Any) -> bool:
    """Whether a fit to these rows leaves a weight open, or follows one row wherever it lies."""
    import numpy as np

    leverages = np.einsum("ij,ji->i", sizes, np.linalg.pinv(sizes))
    return bool(np.linalg.matrix_rank(sizes) < sizes.shape[1] or leverages.max() > 0.99)


def _to_one(rest: Any) -> list[float]:
    return [*rest, 1 - rest.sum()]


def _subsets(size: int, count: int) -> Iterator[tuple[int, ...]]:
    if comb(size, count) <= _MOST_TRIALS:
        yield from combinations(range(size), count)
    else:
        drawn = random.Random(0)  # The same table must always give the same weights.
        yield from (tuple(drawn.sample(range(size), count)) for _ in range(_MOST_TRIALS))
