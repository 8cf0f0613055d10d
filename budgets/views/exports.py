"""A budget as a workbook, as CSV, and as a table to paste into a document."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from budgets.calculator import BudgetError
from budgets.models.to_file import evaluated
from budgets.presentation.exports import csv_table, workbook
from budgets.presentation.notation import Notation
from budgets.reports.copied_table import copied_table
from budgets.sheets.opened import Opened
from budgets.views.downloads import download
from mu_site.serving.costly import costly

_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


@costly
@require_safe
def export(request: HttpRequest, opened: Opened, kind: str) -> HttpResponse:
    budget, result = evaluated(opened.draft)
    if kind == "copied-table":
        return HttpResponse(copied_table(budget, result))
    if kind == "csv":
        content = csv_table(budget, result).content
        return download(content, budget.title, "csv", "text/csv; charset=utf-8")
    try:
        return download(workbook(budget, result), budget.title, "xlsx", _XLSX)
    except BudgetError as error:
        heading, reason = _("The workbook cannot be made"), Notation.current().reason(error)
        return render(request, "error.html", {"heading": heading, "reason": reason}, status=422)
