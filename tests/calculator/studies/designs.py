"""Small studies, and textbook matrix methods that share nothing with the calculator's."""

import numpy as np
from scipy.optimize import minimize

from budgets.calculator.studies import StudyData, analyse

BY_HAND = {"A": [1, 3], "B": [4, 6], "C": [8, 12]}
"""Means 2, 5 and 10; variances 2, 2 and 8; mean squares 98/3 and 4."""


def study(cells, factors=("lab", "day", "run")):
    """Keys are paths of labels, such as "A/1"."""
    rows = [(path.split("/"), value) for path, values in cells.items() for value in values]
    labels = tuple(zip(*(path for path, _ in rows), strict=True))
    return StudyData(factors[: len(labels)], labels, [value for _, value in rows])


def level(cells, method="anova", reference=None):
    return analyse(study(cells), method, reference).levels[0]


def variances(result):
    return [component.variance for component in result.components]


def unbalanced(seed, deviations):
    """Shuffled, with labels that repeat inside different parents."""
    random = np.random.default_rng(seed)
    rows = [((), 0.0)]
    for deviation in deviations:
        rows = [
            ((*path, str(child)), value + random.normal(0, deviation))
            for place, (path, value) in enumerate(rows)
            for child in range(random.integers(1, 4) if place else 3)
        ]
    rows = [rows[place] for place in random.permutation(len(rows))]
    labels = tuple(zip(*(path[:-1] for path, _ in rows), strict=True))
    return StudyData(tuple("abcdef"[: len(labels)]), labels, [value for _, value in rows])


def together(data):
    """For each component, the n×n matrix of which results share it."""
    paths = list(zip(*data.labels, strict=True))
    depths = range(1, len(data.factors) + 1)
    shared = [np.array([[a[:d] == b[:d] for a in paths] for b in paths], float) for d in depths]
    return [*shared, np.eye(len(paths))]


def dense_anova(data):
    """Henderson's method I: equate each quadratic form to its expectation."""
    y, shared = np.array(data.values), together(data)
    means = [each / each.sum(axis=1) for each in [np.ones_like(shared[0]), *shared]]
    forms = np.diff(means, axis=0)
    expected = [[np.trace(form @ each) for each in shared] for form in forms]
    return np.linalg.solve(expected, [y @ form @ y for form in forms])


def _projection(shared, components):
    covariance = np.tensordot(components, shared, 1)
    inverse = np.linalg.inv(covariance)
    sums = inverse.sum(axis=0)
    logarithms = np.linalg.slogdet(covariance)[1] + np.log(sums.sum())
    return inverse - np.outer(sums, sums) / sums.sum(), logarithms


def dense_reml(data):
    y, shared = np.array(data.values), together(data)

    def deviance(components):
        projection, logarithms = _projection(shared, components)
        return logarithms + y @ projection @ y

    bounds = [(0, None)] * len(data.factors) + [(1e-3, None)]
    options = {"ftol": 1e-15, "gtol": 1e-9}
    start = np.ones(len(shared))
    return minimize(deviance, start, jac="3-point", bounds=bounds, options=options).x


def dense_covariance(data, components):
    """The inverse of Fisher's information, ½·tr(P·Vᵢ·P·Vⱼ)."""
    shared = together(data)
    products = [_projection(shared, components)[0] @ each for each in shared]
    return np.linalg.inv([[np.trace(a @ b) / 2 for a in products] for b in products])
