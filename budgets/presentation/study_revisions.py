"""How the precision differs between two studies, or two revisions of one."""

from collections.abc import Iterator
from typing import Any

from django.utils.translation import gettext as _

from budgets.calculator.studies.result import LevelResult
from budgets.calculator.studies.study import Study
from budgets.presentation.comparison import Variances
from budgets.presentation.notation import Notation, with_unit
from budgets.presentation.study_words import component_name

_Pair = tuple[LevelResult | None, LevelResult | None]


def _paired(old: Study, new: Study) -> dict[str, _Pair]:
    before = {each.level or "": each for each in old.result.levels}
    after = {each.level or "": each for each in new.result.levels}
    if len(before) == len(after) == 1 and "" in before | after:
        return {"": (old.result.levels[0], new.result.levels[0])}
    return {name: (before.get(name), after.get(name)) for name in after | before}


def _verdict(name: str, pair: _Pair, old: Study, new: Study, notation: Notation) -> str:
    def figure(level: LevelResult | None, rung: int, study: Study) -> str:
        if level is None:
            return "—"
        return with_unit(notation.significant(level.precision[rung].standard), study.unit)

    before, after = (
        (figure(level, 0, study), figure(level, -1, study))
        for level, study in zip(pair, (old, new), strict=True)
    )
    if before == after:
        verdict = _("The repeatability stays at %(r)s, and the reproducibility at %(R)s.")
        verdict %= {"r": after[0], "R": after[1]}
    else:
        verdict = _(
            "The repeatability goes from %(r_before)s to %(r_after)s, "
            "and the reproducibility from %(R_before)s to %(R_after)s."
        ) % {"r_before": before[0], "r_after": after[0], "R_before": before[1], "R_after": after[1]}
    return " ".join((_("Level %(level)s.") % {"level": name}, verdict)) if name else verdict


def change_of_precision(old: Study, new: Study, notation: Notation) -> list[str]:
    """A sentence for each level."""
    return [_verdict(name, pair, old, new, notation) for name, pair in _paired(old, new).items()]


def compare_studies(old: Study, new: Study, notation: Notation) -> Iterator[dict[str, Any]]:
    """Level by level. Levels and components are matched by their names."""
    for name, (one, other) in _paired(old, new).items():
        shown: dict[str, Any] = {"verdict": _verdict(name, (one, other), old, new, notation)}
        if one and other:
            shown |= _components(one, other, new.unit, notation)
        yield shown


def _components(one: LevelResult, other: LevelResult, unit: str, notation: Notation) -> Any:
    before, after = ({x.factor: x.variance for x in level.components} for level in (one, other))
    scale = max(sum(before.values()), sum(after.values())) or 1.0
    variances = Variances(scale**0.5, notation)
    moved = {key: (after.get(key, 0) - before.get(key, 0)) / scale for key in after | before}
    steps = [(component_name(key), step) for key, step in moved.items()]
    return {
        "chart": variances.waterfall(sum(before.values()) / scale, steps, unit),
        "counts": (one.n, other.n),
        "components": [
            (
                component_name(key),
                *(notation.significant(x[key]) if key in x else "—" for x in (before, after)),
                variances.text(step),
            )
            for key, step in moved.items()
        ],
    }
