"""Consistency and outlier tests on the outermost factor's cells (ISO 5725-2:1994, 7.3)."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from budgets.calculator.studies import critical_values
from budgets.calculator.studies.nesting import Floats, Tree, sum_by
from budgets.calculator.studies.result import Cell, Critical, OutlierTest, Screening, Verdict


def screen(names: Sequence[str], tree: Tree, origin: float, unit: float) -> Screening:
    """A result is `origin` plus `unit` times its value in the tree."""
    cells = tree.stages[0]
    repeated = np.flatnonzero(cells.sizes > 1)
    variances = _squares_within_cells(tree)[repeated] / (cells.sizes[repeated] - 1)
    deviations = dict(zip(repeated.tolist(), np.sqrt(variances).tolist(), strict=True))

    tests: list[OutlierTest] = []
    k_critical, k_unit = None, 0.0
    if len(repeated) > 1:
        # Of equally common sizes the smallest is taken, which accuses least.
        size = int(np.bincount(cells.sizes[repeated].astype(np.intp)).argmax())
        k_critical = critical_values.mandel_k(len(repeated), size)
        k_unit = math.sqrt(variances.mean())
        if k_unit:
            tests.append(_cochran([names[cell] for cell in deviations], variances, size))

    h_critical = critical_values.mandel_h(len(names)) if len(names) > 2 else None
    h_unit = math.sqrt(np.sum(cells.deviations**2) / cells.df)
    if h_unit:
        tests.extend(_grubbs(names, cells.deviations / h_unit))

    def described(cell: int) -> Cell:
        deviation = deviations.get(cell)
        h = float(cells.deviations[cell]) / h_unit if h_unit else None
        k = deviation / k_unit if k_unit and deviation is not None else None
        return Cell(
            name=names[cell],
            n=int(cells.sizes[cell]),
            mean=origin + unit * float(cells.means[cell]),
            deviation=None if deviation is None else unit * deviation,
            h=h,
            k=k,
            h_verdict=_verdict(h, h_critical),
            k_verdict=_verdict(k, k_critical),
        )

    return Screening(tuple(map(described, range(len(names)))), h_critical, k_critical, tuple(tests))


def _squares_within_cells(tree: Tree) -> Floats:
    squares = np.zeros(len(tree.stages[-1].sizes))
    for stage in tree.stages[:0:-1]:
        squares = sum_by(stage.parents, squares + stage.sizes * stage.deviations**2)
    return squares


def _cochran(names: Sequence[str], variances: Floats, size: int) -> OutlierTest:
    worst = int(variances.argmax())
    statistic = float(variances[worst] / variances.sum())
    critical = critical_values.cochran(len(names), size)
    verdict = _verdict(statistic, critical)
    return OutlierTest("cochran", statistic, critical, (names[worst],), verdict)


def _grubbs(names: Sequence[str], means: Floats) -> Iterator[OutlierTest]:
    if len(names) < 3:
        return
    rising, falling = np.argsort(means, kind="stable"), np.argsort(-means, kind="stable")

    def single(order: Sequence[int]) -> tuple[float, Critical, tuple[str, ...], Verdict]:
        statistic = float(abs(means[order[0]] - means.mean()) / means.std(ddof=1))
        critical = critical_values.grubbs(len(names))
        return statistic, critical, (names[order[0]],), _verdict(statistic, critical)

    def double(order: Sequence[int]) -> tuple[float, Critical, tuple[str, ...], Verdict]:
        rest = means[list(order[2:])]
        statistic = float(rest.var() * len(rest) / (means.var() * len(means)))
        critical = critical_values.double_grubbs(len(names))
        verdict = _graded(statistic < critical.at_5, statistic < critical.at_1)
        return statistic, critical, (names[order[0]], names[order[1]]), verdict

    yield OutlierTest("grubbs_low", *single(rising.tolist()))
    yield OutlierTest("grubbs_high", *single(falling.tolist()))
    if len(names) in critical_values.DOUBLE_GRUBBS_CELLS:
        yield OutlierTest("double_low", *double(rising.tolist()))
        yield OutlierTest("double_high", *double(falling.tolist()))


def _verdict(statistic: float | None, critical: Critical | None) -> Verdict:
    if statistic is None or critical is None:
        return ""
    return _graded(abs(statistic) > critical.at_5, abs(statistic) > critical.at_1)


def _graded(beyond_5: bool, beyond_1: bool) -> Verdict:
    return "outlier" if beyond_1 else "straggler" if beyond_5 else ""
