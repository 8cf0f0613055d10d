"""A study's analysis as text and pictures, for its page and its report alike."""

from collections import Counter
from typing import Any

from django.utils.translation import gettext as _

from budgets.calculator.studies import StudyData
from budgets.calculator.studies.result import LevelResult
from budgets.calculator.studies.study import Study
from budgets.presentation import study_charts
from budgets.presentation.notation import Notation, with_unit
from budgets.presentation.study_words import (
    FIT_FORMS,
    TESTS,
    VERDICTS,
    component_name,
    law,
    listed_rows,
    place_of_result,
    rung_conditions,
    rung_name,
)

_MOST_CELLS = 60
_MOST_FINDINGS = 30
_MOST_BRANCHES = 12


def level_view(study: Study, level: LevelResult, notation: Notation) -> dict[str, Any]:
    figure, factors = notation.significant, study.data.factors
    findings = [each.message for each in study.result.findings if each.subject == level.level]
    return {
        "name": level.level or "",
        "n": level.n,
        "mean": with_unit(notation.beside(level.mean, level.precision[-1].standard), study.unit),
        "ladder": [
            {
                "name": rung_name(factors, rung),
                "conditions": rung_conditions(factors, rung),
                "interval": _("%(low)s to %(high)s")
                % {"low": figure(step.low), "high": figure(step.high)},
                "dof": notation.dof(step.dof),
                **{key: figure(getattr(step, key)) for key in ("standard", "limit", "expanded")},
            }
            for rung, step in enumerate(level.precision)
        ],
        "components": [
            {
                "factor": each.factor,
                "name": component_name(each.factor),
                "df": each.df,
                "share": notation.percent(each.share),
                "is_negative": each.raw_variance < 0,
                **{
                    key: figure(getattr(each, key), 4)
                    for key in ("mean_square", "raw_variance", "variance")
                },
            }
            for each in level.components
        ],
        **_screening(level, notation),
        "trueness": _trueness(study, level, notation),
        "findings": [notation.message(each) for each in findings[:_MOST_FINDINGS]],
        "more_findings": len(findings[_MOST_FINDINGS:]),
        "result_charts": study_charts.result_charts(study, level, notation),
        "precision_charts": study_charts.precision_charts(study, level, notation),
        "mandel_charts": list(study_charts.mandel_charts(level, notation)),
    }


def _screening(level: LevelResult, notation: Notation) -> dict[str, Any]:
    def statistic(value: float | None, decimals: int = 2) -> str:
        return "—" if value is None else notation.fixed(value, decimals)

    every, spread = level.screening.cells, level.precision[-1].standard
    cells = every if len(every) <= _MOST_CELLS else [x for x in every if x.h_verdict or x.k_verdict]
    # A straggler is kept as a rule (ISO 5725-2:1994, 7.3.2), so only outliers are offered.
    failed = [test for test in level.screening.accusations if test.verdict == "outlier"]
    outliers = [name for test in failed for name in test.cells]
    outliers += [cell.name for cell in every if "outlier" in (cell.h_verdict, cell.k_verdict)]
    return {
        "outliers": [{"name": name} for name in dict.fromkeys(outliers)][:_MOST_FINDINGS],
        "cells": [
            {
                "name": cell.name,
                "n": cell.n,
                "mean": notation.aligned_with(cell.mean, spread),
                "deviation": "—"
                if cell.deviation is None
                else notation.significant(cell.deviation),
                "statistics": [
                    (statistic(cell.h), VERDICTS[cell.h_verdict]),
                    (statistic(cell.k), VERDICTS[cell.k_verdict]),
                ],
            }
            for cell in cells[:_MOST_CELLS]
        ],
        "cells_not_shown": len(every) - len(cells[:_MOST_CELLS]),
        "tests": [
            {
                "name": TESTS[test.name],
                "cells": ", ".join(test.cells),
                "figures": [
                    statistic(each, 4 if test.name.startswith("double") else 3)
                    for each in (test.statistic, *test.critical)
                ],
                "verdict": VERDICTS[test.verdict],
            }
            for test in level.screening.tests
        ],
    }


def _trueness(study: Study, level: LevelResult, notation: Notation) -> str:
    if (found := level.trueness) is None:
        return ""
    values = {key: notation.significant(getattr(found, key)) for key in ("bias", "low", "high")}
    values["reference"] = notation.exact(found.reference)
    sentence = _(
        "Against the reference value %(reference)s, the bias is %(bias)s, with a 95 %% interval "
        "from %(low)s to %(high)s."
    ) % {key: with_unit(text, study.unit) for key, text in values.items()}
    if found.low <= 0 <= found.high:
        return f"{sentence} " + _("That holds 0, so no bias is shown.")
    return f"{sentence} " + _("That does not hold 0, so the bias is significant.")


def levels_view(study: Study, notation: Notation) -> dict[str, Any] | None:
    """The levels side by side, and how precision depends on them."""
    result, factors = study.result, study.data.factors
    if len(result.levels) < 2:
        return None
    return {
        "rungs": [rung_name(factors, rung) for rung in range(len(factors) + 1)],
        "lines": [
            {
                "name": level.level,
                "n": level.n,
                "mean": notation.beside(level.mean, level.precision[-1].standard),
                "standards": [notation.significant(step.standard) for step in level.precision],
            }
            for level in result.levels
        ],
        "dependence": [
            {
                "chart": study_charts.dependence_chart(study, rung, each, notation),
                "fits": [
                    (
                        FIT_FORMS[fit.form],
                        law(fit, notation),
                        notation.percent(fit.misfit),
                        fit == each.best,
                    )
                    for fit in each.fits
                ],
            }
            for rung, each in enumerate(result.dependence)
        ],
    }


def describe_result(study: Study, index: int) -> str:
    labels = " › ".join(column[index] for column in study.data.labels)
    place = place_of_result(study.lines, index)
    return _("row %(row)s (%(labels)s)") % {"row": place, "labels": labels}


def interventions(study: Study, notation: Notation) -> dict[str, Any]:
    """What people have done to the data, and what it lacked."""
    exclusions = []
    for each in study.exclusions:
        if each.result is None:
            what = f"{study.data.factors[0]} {each.cell}"
        else:
            value = notation.exact(study.data.values[each.result])
            what = f"{value}, {describe_result(study, each.result)}"
        level = each.level and _("Level %(level)s.") % {"level": each.level}
        exclusions.append({**each._asdict(), "what": f"{what}. {level}" if level else what})
    return {
        "exclusions": exclusions,
        "corrections": [
            (
                describe_result(study, index),
                notation.exact(was),
                notation.exact(study.data.values[index]),
            )
            for index, was in sorted(study.corrections.items())
        ],
        "missing": len(study.missing),
        "missing_rows": listed_rows(study.missing),
    }


def design_view(data: StudyData) -> dict[str, Any]:
    """The design tree with its counts, cut to what fits a preview."""
    names = (*([_("level")] if data.levels else []), *data.factors)
    paths = Counter(zip(*([data.levels] if data.levels else []), *data.labels, strict=True))

    def branches(members: list[tuple[str, ...]], depth: int) -> dict[str, Any]:
        children: dict[str, list[tuple[str, ...]]] = {}
        for path in members if depth < len(names) else ():
            children.setdefault(path[depth], []).append(path)
        shown = list(children.items())[: max(3, _MOST_BRANCHES >> depth)]
        return {
            "count": sum(map(paths.__getitem__, members)),
            "children": [{"label": label, **branches(own, depth + 1)} for label, own in shown],
            "more": len(children) - len(shown),
        }

    return {
        "stages": [(name, len({path[: n + 1] for path in paths})) for n, name in enumerate(names)],
        "tree": branches(list(paths), 0),
        "fewest": min(paths.values(), default=0),
        "most": max(paths.values(), default=0),
    }
