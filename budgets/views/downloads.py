"""The budget file and the signed report."""

from datetime import date
from functools import lru_cache

from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from budgets.calculator import budget_text
from budgets.examples import EXAMPLES, simulated_example
from budgets.examples.translating import translated_example
from budgets.models.to_file import evaluated
from budgets.reports.budget_report import signed_report
from budgets.reports.errors import ReportError
from budgets.sheets.opened import Opened
from budgets.sheets.opened_document import OpenedDocument
from mu_site.accounts.models import User
from mu_site.accounts.views import SignedInRequest
from mu_site.serving.costly import costly


def download(content: bytes, title: str, extension: str, content_type: str) -> HttpResponse:
    name = slugify(title, allow_unicode=True)[:80] or "budget"
    disposition = content_disposition_header(True, f"{name}.{extension}") or ""
    return HttpResponse(content, content_type, headers={"Content-Disposition": disposition})


@require_safe
def budget_file(request: HttpRequest, opened: Opened) -> HttpResponse:
    content = evaluated(opened.draft).budget
    return download(budget_text(content).encode(), content.title, "json", "application/json")


def no_report(request: HttpRequest, error: ReportError) -> HttpResponse:
    context = {"heading": _("The report cannot be made"), "reason": str(error)}
    return render(request, "error.html", context, status=503)


@costly
@require_safe
def budget_report(request: SignedInRequest, opened: Opened) -> HttpResponse:
    return report_download(request, opened, None if opened.by_link else request.user)


def report_download(
    request: HttpRequest, opened: OpenedDocument, reader: User | None = None
) -> HttpResponse:
    try:
        return download(opened.report(reader), opened.title, "pdf", "application/pdf")
    except ReportError as error:
        return no_report(request, error)


@lru_cache(maxsize=32)
def _example_report(key: str, language: str, day: date) -> bytes:
    """Made once a day, since anyone may ask for it."""
    content, result = translated_example(key), simulated_example(key)
    return signed_report(content, result, _("Example shipped with MU Budgets"), "")


@costly
@login_not_required
@require_safe
def example_report(request: HttpRequest, key: str) -> HttpResponse:
    if key not in EXAMPLES:
        raise Http404
    try:
        pdf = _example_report(key, get_language(), timezone.localdate())
    except ReportError as error:
        return no_report(request, error)
    return download(pdf, key, "pdf", "application/pdf")
