"""A study's analysis, its data, and its downloads."""

from datetime import date
from functools import lru_cache
from typing import Any

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from budgets.calculator.studies.study import Study
from budgets.examples.study import PUBLISHED_BY, PUBLISHED_LADDER
from budgets.examples.translating import translated_study
from budgets.exchange.study_csv import study_csv
from budgets.models.subjects import result_ids
from budgets.presentation.notation import Notation
from budgets.presentation.study_tables import interventions, level_view, levels_view
from budgets.presentation.study_words import place_of_result
from budgets.reports.errors import ReportError
from budgets.reports.study_report import signed_study_report
from budgets.sheets.opened_study import OpenedStudy
from budgets.views.downloads import download, no_report, report_download
from mu_site.serving.costly import costly

RESULTS_A_PAGE = 200


def analysis(request: HttpRequest, opened: OpenedStudy) -> HttpResponse:
    study, notation = opened.study, Notation.current()
    level = level_view(study, opened.level(request.GET.get("level")), notation)
    if opened.stored is None:
        for rung, figures in zip(level["ladder"], PUBLISHED_LADDER, strict=True):
            rung["published"] = " / ".join(notation.fixed(each, 1) for each in figures)
    return opened.page(
        request,
        "analysis",
        level=level,
        levels=levels_view(study, notation),
        published_by=opened.stored is None and PUBLISHED_BY,
        **interventions(study, notation),
    )


def result_url(study_id: str, index: int) -> str:
    page = index // RESULTS_A_PAGE + 1
    return reverse("study:data", args=[study_id], query={"page": page}, fragment=f"result-{index}")


def result_line(study: Study, index: int, notation: Notation) -> dict[str, Any]:
    level = study.level_of(index)
    return {
        "index": str(index),
        "line": place_of_result(study.lines, index),
        "labels": [*([level] if level else []), *(column[index] for column in study.data.labels)],
        "text": notation.exact(study.data.values[index]),
        "original": notation.exact(study.corrections.get(index)),
        "reason": study.reasons.get(index, ""),
    }


def data(request: HttpRequest, opened: OpenedStudy) -> HttpResponse:
    study, notation = opened.study, Notation.current()
    indexes = range(len(study.data.values))
    page = Paginator(indexes, RESULTS_A_PAGE).get_page(request.GET.get("page"))
    lines = [result_line(study, index, notation) for index in page]
    if opened.stored and not opened.link:
        ids = result_ids(opened.stored)
        lines = [line | {"id": ids[index]} for line, index in zip(lines, page, strict=True)]
    return opened.page(request, "data", lines=lines, pages=page, **interventions(study, notation))


def csv(request: HttpRequest, opened: OpenedStudy) -> HttpResponse:
    return download(study_csv(opened.study), opened.study.title, "csv", "text/csv")


@lru_cache(maxsize=4)
def _example_report(language: str, day: date) -> bytes:
    """Made once a day, since anyone may ask for it."""
    return signed_study_report(translated_study(), _("Example shipped with MU Budgets"), "")


@costly
def report(request: Any, opened: OpenedStudy) -> HttpResponse:
    if opened.stored:
        return report_download(request, opened, None if opened.link else request.user)
    try:
        pdf = _example_report(get_language(), timezone.localdate())
    except ReportError as error:
        return no_report(request, error)
    return download(pdf, opened.title, "pdf", "application/pdf")
