"""Checking a report, and the certificate that lets a PDF reader do the same."""

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_safe

from budgets.reports.errors import ReportError
from budgets.reports.keys import describe, signing_identity
from budgets.reports.verifying import REPORT_BYTES, NotGenuineError, verify_report
from budgets.views.downloads import download


@login_not_required
@csrf_exempt  # It changes nothing, and a script may post to it.
def verify(request: HttpRequest) -> HttpResponse:
    context: dict[str, object] = {}
    status = 200
    try:
        context["certificate"] = describe(signing_identity().certificate)
    except ReportError as error:
        context["key_problem"] = str(error)
    if file := request.FILES.get("file"):
        context["name"] = file.name
        try:
            context["genuine"] = verify_report(file.read(REPORT_BYTES + 1))
        except NotGenuineError as error:
            context["rejection"], status = str(error), 422
    return render(request, "verify.html", context, status=status)


@login_not_required
@require_safe
def certificate(request: HttpRequest) -> HttpResponse:
    try:
        pem = signing_identity().certificate_pem
    except ReportError as error:
        return render(request, "error.html", {"reason": str(error)}, status=503)
    return download(pem, "mu-budgets-certificate", "crt", "application/x-pem-file")
