"""Rows of a budget that come from a study's components (ISO 21748), and remember it."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from django.utils.translation import gettext as _

from budgets.calculator import BudgetError
from budgets.calculator.messages import gettext_noop, problem
from budgets.calculator.studies.data import RESIDUAL
from budgets.forms.structure import add_part, add_row, unused_name
from budgets.models import Budget, Study
from budgets.models.draft import Draft, Record
from budgets.presentation.study_words import component_name


class Origin(NamedTuple):
    """The rows of a budget that came from one study."""

    study: Study
    rows: list[Record]
    stale: list[Record]


def _take_figures(row: Record, figures: list[float | None]) -> None:
    standard, dof = figures
    row.update(uncertainty={"form": "standard", "figure": standard}, dof=dof)
    row.update(distribution="normal", beta=None, d=None, side="")
    row["origin"]["figures"] = list(figures)


def _group_for(draft: Draft, factor: str, may_add: bool) -> Record | None:
    name = _("Repetition") if factor == RESIDUAL else factor[:1].upper() + factor[1:]
    for group in draft.parts("groups"):
        if group["key"] == factor or group["name"].casefold() == name.casefold():
            return group
    if not may_add:
        return None
    group = add_part(draft, "groups")
    group.update(key=factor, name=name)
    return group


def add_components(draft: Draft, study: Study, level: str, factors: Iterable[str]) -> None:
    """In the order given, each in the group of its name if there can be one. Raises BudgetError."""
    if study.unit and draft.root["unit"] not in ("", study.unit) and not draft.root["model"]:
        template = gettext_noop("The study is in %(study)s, and the budget in %(budget)s.")
        raise BudgetError(
            problem("unit", (), template, study=study.unit, budget=draft.root["unit"])
        )
    note = _("From the study “%(title)s”.") % {"title": study.title}
    if level:
        note += " " + _("Level %(level)s.") % {"level": level}
    # Where a budget has groups already, only its author knows the order and the scenarios' factors.
    may_add_groups = not draft.parts("groups")
    present = [row["origin"] for row in draft.parts("quantities")]
    for factor in factors:
        origin = {"study": study.pk, "level": level, "factor": factor}
        if any(origin.items() <= each.items() for each in present):
            template = gettext_noop("The budget has the row “%(name)s” from this study already.")
            raise BudgetError(problem("repeated-name", (), template, name=component_name(factor)))
        symbol = "repetition" if factor == RESIDUAL else re.sub(r"\W+", "_", factor)[:90]
        symbol = symbol if symbol.isidentifier() else "component"
        taken = {part["symbol"] for part in (draft.root, *draft.parts("quantities"))}
        row = add_row(draft, _group_for(draft, factor, may_add_groups))
        row.update(
            symbol=unused_name(f"{symbol}_#", taken, 2) if symbol in taken else symbol,
            name=component_name(factor),
            unit=study.unit,
            nature="random" if factor == RESIDUAL else "systematic",
            note=note,
            origin=origin,
        )
        _take_figures(row, study.row_figures[level][factor])


def _current_figures(study: Study, row: Record) -> list[float | None] | None:
    """None if the study no longer has that level or factor."""
    figures = study.row_figures.get(row["origin"]["level"], {}).get(row["origin"]["factor"])
    return figures and list(figures)


def origins(budget: Budget, draft: Draft) -> list[Origin]:
    """Only studies of the budget's own workspace, since all who see the one may see the other."""
    by_study: dict[str, list[Record]] = {}
    for row in draft.parts("quantities"):
        if row["origin"]:
            by_study.setdefault(row["origin"]["study"], []).append(row)
    if not by_study:
        return []
    studies = Study.objects.filter(workspace=budget.workspace_id, pk__in=by_study)
    return [
        Origin(
            study,
            by_study[study.pk],
            [x for x in by_study[study.pk] if _current_figures(study, x) != x["origin"]["figures"]],
        )
        for study in studies.only("title", "row_figures")
    ]


def refresh_rows(budget: Budget, draft: Draft, study_id: str) -> list[str]:
    """Returns a notice for each row that its study no longer has; that row keeps its figures."""
    notices = []
    for origin in (each for each in origins(budget, draft) if each.study.pk == study_id):
        for row in (draft.edit(stale["id"]) for stale in origin.stale):
            if figures := _current_figures(origin.study, row):
                _take_figures(row, figures)
            else:
                row["origin"] = {}
                notice = _("The study no longer has “%(name)s”. The row keeps its figures.")
                notices.append(notice % {"name": row["name"] or row["symbol"]})
    return notices
