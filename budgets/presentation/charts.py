"""Which figures each chart shows, and what it is called."""

import math
from typing import NamedTuple

from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from budgets.calculator import Budget, Result
from budgets.calculator.result import Evaluation
from budgets.charts.bars import Bar, bar_chart
from budgets.charts.svg import WIDTH
from budgets.presentation.notation import Notation, with_unit

_MOST_RANKED = 10


class Chart(NamedTuple):
    title: str
    caption: str
    svg: SafeString


def _bars(
    title: str, caption: str, bars: list[Bar], full_scale: float | None = None, width: float = WIDTH
) -> Chart:
    return Chart(title, caption, mark_safe(bar_chart(title, bars, full_scale, width)))


def budget_charts(budget: Budget, result: Result, notation: Notation) -> list[Chart]:
    if not result.standard_uncertainty:
        return []
    charts = [_contributions(budget, result, notation)]
    if budget.groups:
        charts.append(_ladder(budget, result, notation))
    if result.scenarios:
        charts.append(scenario_totals(budget, result, notation))
    return charts


def _contributions(budget: Budget, result: Result, notation: Notation) -> Chart:
    def bar(label: str, size: float, share: float) -> Bar:
        figure = with_unit(notation.significant(size), budget.measurand.unit)
        return Bar(label, f"{figure} · {notation.percent(share)}", size)

    ranked = sorted(
        (row for row in result.quantities if row.contribution),
        key=lambda row: -abs(row.contribution),
    )
    shown = _MOST_RANKED if len(ranked) > _MOST_RANKED + 1 else len(ranked)
    bars = [bar(r.input.quantity.label, abs(r.contribution), r.share) for r in ranked[:shown]]
    if rest := ranked[shown:]:
        label = ngettext("%(count)s smaller row", "%(count)s smaller rows together", len(rest))
        size = math.hypot(*(row.contribution for row in rest))  # As if they were independent.
        together = bar(label % {"count": len(rest)}, size, sum(row.share for row in rest))
        bars.append(together._replace(carried=size))
    caption = _("Each row’s contribution, and its share of the variance.")
    return _bars(_("Contributions, ranked"), caption, bars)


def _ladder(budget: Budget, result: Result, notation: Notation) -> Chart:
    steps = [(g.label, r.cumulative) for g, r in zip(budget.groups, result.groups, strict=True)]
    if result.ungrouped:
        steps.append((_("In no group"), result.standard_uncertainty))
    bars: list[Bar] = []
    for label, size in steps:
        figure = with_unit(notation.significant(size), budget.measurand.unit)
        bars.append(
            Bar(f"+ {label}" if bars else label, figure, size, bars[-1].size if bars else 0)
        )
    caption = _("Standard uncertainty as each group joins. The end of a bar is what it adds.")
    return _bars(_("Groups, cumulative"), caption, bars)


def scenario_name(evaluation: Evaluation) -> str:
    return evaluation.name or _("Whole budget")


def scenario_totals(budget: Budget, result: Result, notation: Notation) -> Chart:
    bars = [
        Bar(
            scenario_name(each),
            with_unit(notation.significant(each.expanded_uncertainty), budget.measurand.unit),
            each.expanded_uncertainty,
        )
        for each in (result, *result.scenarios)
    ]
    return _bars(_("Scenarios compared"), _("Expanded uncertainty U."), bars)


def scenario_groups(
    budget: Budget, result: Result, notation: Notation, width: float = WIDTH
) -> list[Chart]:
    """One chart for each scenario, all to the same scale."""
    if not budget.groups or not result.scenarios:
        return []
    evaluations = (result, *result.scenarios)
    labels = [group.label for group in budget.groups]
    sizes = [[group.standard_uncertainty for group in each.groups] for each in evaluations]
    if any(each.ungrouped for each in evaluations):
        labels.append(_("In no group"))
        sizes = [[*own, each.ungrouped] for own, each in zip(sizes, evaluations, strict=True)]
    unit, full_scale = budget.measurand.unit, max(map(max, sizes))
    return [
        _bars(
            scenario_name(each),
            "",
            [
                Bar(label, with_unit(notation.significant(size), unit), size)
                for label, size in zip(labels, own, strict=True)
            ],
            full_scale,
            width,
        )
        for each, own in zip(evaluations, sizes, strict=True)
    ]
