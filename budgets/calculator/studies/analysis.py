"""The analysis of a precision study, level by level (ISO 5725-2 and -3)."""

import math
import sys
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from budgets.calculator.messages import BudgetError, Problem
from budgets.calculator.studies import precision, refusals
from budgets.calculator.studies.anova import anova
from budgets.calculator.studies.data import RESIDUAL, Method, StudyData
from budgets.calculator.studies.dependence import dependences
from budgets.calculator.studies.findings import findings
from budgets.calculator.studies.nesting import Floats, Indexes, grow, nest, numbered
from budgets.calculator.studies.reml import reml
from budgets.calculator.studies.result import LevelResult, StudyResult
from budgets.calculator.studies.screening import screen

_ESTIMATORS = {"anova": anova, "reml": reml}


def analyse(
    data: StudyData,
    method: Method = "anova",
    reference: float | Mapping[str, float] | None = None,
) -> StudyResult:
    """Split the scatter by cause, or raise `BudgetError` with the problems of every level.

    `reference` is one value for all levels, or a value for each level that has one.
    """
    values = np.asarray(data.values, np.float64)
    refusals.check_data(data, values)
    levels: list[LevelResult] = []
    problems: list[Problem] = []
    for level, indexes in _levels(data):
        try:
            levels.append(_level(data, values, level, indexes, method, _value_at(level, reference)))
        except BudgetError as error:
            problems.extend(error.problems)
    if problems:
        raise BudgetError(*problems)
    found = tuple(finding for level in levels for finding in findings(level))
    return StudyResult(method, tuple(levels), dependences(levels), found)


def _levels(data: StudyData) -> Iterator[tuple[str | None, Indexes]]:
    if data.levels is None:
        yield None, np.arange(len(data.values))
        return
    names, numbers = numbered(data.levels)
    ends = np.cumsum(np.bincount(numbers))[:-1]
    yield from zip(names, np.split(np.argsort(numbers, kind="stable"), ends), strict=True)


def _value_at(level: str | None, reference: float | Mapping[str, float] | None) -> float | None:
    if isinstance(reference, Mapping):
        return None if level is None else reference.get(level)
    return reference


def _level(
    data: StudyData,
    all_values: Floats,
    level: str | None,
    indexes: Indexes,
    method: Method,
    reference: float | None,
) -> LevelResult:
    rows: Sequence[int] = indexes.tolist()
    columns = [numbered([labels[row] for row in rows]) for labels in data.labels]
    parents = nest([numbers for _, numbers in columns])
    refusals.check_design(data.factors, parents, level)

    # Squares are summed about a first value, or a large offset would take every digit, and in a
    # unit that brings them near 1. It is a power of two, so that dividing by it is exact.
    values = all_values[indexes]
    origin = float(values[0])
    unit = math.ldexp(1.0, math.frexp(np.abs(values - origin).max())[1])
    noise = 2 * sys.float_info.epsilon * float(np.abs(values).max()) / unit
    tree = grow(parents, (values - origin) / unit, noise)
    estimate = _ESTIMATORS[method](tree)

    trueness = None
    if reference is not None:
        refusals.check_reference(reference, level)
        bias = origin - reference + unit * tree.mean
        trueness = precision.trueness(reference, bias, tree, estimate, unit)
    names = (*data.factors, RESIDUAL)
    return LevelResult(
        level=level,
        n=len(rows),
        mean=origin + unit * tree.mean,
        components=precision.components(names, tree, estimate, unit),
        precision=precision.ladder(names, tree, estimate, unit),
        trueness=trueness,
        screening=screen(columns[0][0], tree, origin, unit),
        indexes=tuple(rows),
        residuals=tuple((unit * tree.stages[-1].deviations).tolist()),
    )
