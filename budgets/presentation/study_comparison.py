"""A study and a budget of the same test, group by group."""

import math
from collections.abc import Mapping
from typing import Any

from django.utils.safestring import mark_safe
from django.utils.translation import gettext as _

from budgets.calculator import Budget, Result
from budgets.calculator.studies.result import LevelResult
from budgets.charts.bars import Bar, bar_chart
from budgets.presentation.charts import Chart
from budgets.presentation.notation import Notation


def likely_groups(level: LevelResult, budget: Budget) -> dict[str, str]:
    """For each component, the key of the group of its name; or else of the same place."""
    by_name = {name.casefold(): g.key for g in budget.groups for name in (g.name, g.key)}
    keys = [group.key for group in budget.groups] or [""]
    return {
        each.factor: by_name.get(each.factor.casefold(), keys[min(place, len(keys) - 1)])
        for place, each in enumerate(reversed(level.components))
    }


def comparison(
    level: LevelResult,
    budget: Budget,
    result: Result,
    groups: Mapping[str, str],
    notation: Notation,
) -> dict[str, Any]:
    figure, lines, bars, variance_so_far = notation.significant, [], [], 0.0
    for group, own in zip(budget.groups, result.groups, strict=True):
        components = [each for each in level.components if groups[each.factor] == group.key]
        variance = sum(each.variance for each in components)
        variance_so_far += variance
        measured, budgeted = math.sqrt(variance), own.standard_uncertainty
        lines.append(
            {
                "group": group.label,
                "budget": figure(budgeted),
                "study": figure(measured) if components else "—",
                "ratio": notation.fixed(measured / budgeted, 2) if components and budgeted else "—",
                "budget_cumulative": figure(own.cumulative),
                "study_cumulative": figure(math.sqrt(variance_so_far)),
            }
        )
        names = {"group": group.label}
        bars.append(Bar(_("%(group)s: budget") % names, figure(budgeted), budgeted, budgeted))
        bars.append(Bar(_("%(group)s: study") % names, lines[-1]["study"], measured))

    whole, total = level.precision[-1], result.standard_uncertainty
    values = {key: figure(getattr(whole, key)) for key in ("standard", "low", "high")}
    verdict = _(
        "In all, the budget gives %(total)s and the study %(standard)s, with a 95 %% interval "
        "from %(low)s to %(high)s."
    ) % {**values, "total": figure(total)}
    agrees = whole.low <= total <= whole.high
    ending = _("The budget lies inside it.") if agrees else _("The budget lies outside it.")
    title = _("Each group’s own u")
    chart = Chart(title, "", mark_safe(bar_chart(title, bars))) if bars else None
    return {"lines": lines, "verdict": f"{verdict} {ending}", "chart": chart}
