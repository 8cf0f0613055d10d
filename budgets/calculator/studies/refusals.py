"""Data and designs that cannot be analysed, each with what to do about it."""

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from budgets.calculator.messages import (
    BudgetError,
    Message,
    Problem,
    excerpt,
    gettext_noop,
    problem,
)
from budgets.calculator.studies.data import RESIDUAL, StudyData
from budgets.calculator.studies.nesting import Floats, Indexes

LARGEST = 1e140
"""Beyond this, a sum of squares could overflow."""


def check_data(data: StudyData, values: Floats) -> None:
    columns = [*data.labels, *([] if data.levels is None else [data.levels])]
    if len(data.labels) != len(data.factors) or any(len(each) != len(values) for each in columns):
        raise ValueError("Each factor needs a column of labels as long as the column of results.")
    if problems := [*_of_values(values), *_of_factors(data.factors)]:
        raise BudgetError(*problems)


def check_reference(reference: float, level: str | None) -> None:
    if not abs(reference) <= LARGEST:
        text = gettext_noop("The reference value is too large, or not a number. Correct it.")
        raise BudgetError(_at(level, problem("bad-reference", (), text)))


def check_design(factors: Sequence[str], parents: Sequence[Indexes], level: str | None) -> None:
    if problems := [_at(level, each) for each in _of_design(factors, parents)]:
        raise BudgetError(*problems)


def at_level(level: str | None, message: Message) -> Message:
    if level is None:
        return message
    values = {"level": excerpt(level), "message": message}
    return Message(gettext_noop("Level “%(level)s”: %(message)s"), values)


def _at(level: str | None, found: Problem) -> Problem:
    return Problem(found.code, found.place, at_level(level, found.message))


def _of_values(values: Floats) -> Iterator[Problem]:
    if not len(values):
        text = gettext_noop("There are no results to analyse. Add some, or include excluded ones.")
        yield problem("no-results", (), text)
    elif not (usable := np.abs(values) <= LARGEST).all():
        text = gettext_noop(
            "Result number %(number)s is too large, or not a number. "
            "Correct it, or give the results in a larger unit."
        )
        yield problem("bad-result", (), text, number=int(usable.argmin()) + 1)


def _of_factors(factors: Sequence[str]) -> Iterator[Problem]:
    if not factors:
        text = gettext_noop(
            "A study needs a factor. Choose a column that groups the results, "
            "such as the laboratory or the day."
        )
        yield problem("no-factor", (), text)
    for factor, count in Counter(factors).items():
        if factor == RESIDUAL:
            text = gettext_noop(
                "A factor cannot be named “%(factor)s”, which is the name of the scatter "
                "between repetitions. Rename its column."
            )
            yield problem("reserved-factor", (), text, factor=factor)
        elif count > 1:
            text = gettext_noop("The factor “%(factor)s” is chosen more than once. Keep one.")
            yield problem("repeated-factor", (), text, factor=excerpt(factor))


def _of_design(factors: Sequence[str], parents: Sequence[Indexes]) -> Iterator[Problem]:
    names = [excerpt(factor) for factor in factors]
    groups = [len(each) for each in parents]
    for stage, name in enumerate(names):
        if groups[stage] == 1:
            text = gettext_noop(
                "The factor “%(factor)s” has only one group, so its effect cannot be estimated. "
                "Add results from another group, or leave the factor out."
            )
            yield problem("one-group", (), text, factor=name)
        elif stage and groups[stage] == groups[stage - 1]:
            text = gettext_noop(
                "The factors “%(outer)s” and “%(inner)s” cannot be separated: each group of "
                "“%(outer)s” holds only one group of “%(inner)s”. Check that the outermost factor "
                "comes first, leave one of the two out, or add results."
            )
            yield problem("inseparable", (), text, outer=names[stage - 1], inner=name)
    if groups[-1] == groups[-2]:
        text = gettext_noop(
            "There are no repetitions: each group of “%(factor)s” has only one result. "
            "Add repeated results or, if this factor only numbers them, leave it out."
        )
        yield problem("no-repetitions", (), text, factor=names[-1])
