"""Checking a report, and the certificate that lets a PDF reader do the same."""

from hashlib import sha256

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_safe

from budgets.models import Approval
from budgets.models.approvals import code_from
from budgets.reports.errors import ReportError
from budgets.reports.keys import describe, signing_identity
from budgets.reports.verifying import REPORT_BYTES, NotGenuineError, verify_report
from budgets.views.downloads import download
from mu_site.serving.costly import costly


@costly
@login_not_required
@never_cache
@csrf_exempt  # It changes nothing, and a script may post to it.
def verify(request: HttpRequest) -> HttpResponse:
    context: dict[str, object] = {}
    status = 200
    try:
        context["certificate"] = describe(signing_identity().certificate)
    except ReportError as error:
        context["key_problem"] = str(error)
    issued = Approval.objects.exclude(report_digest="")  # Those withdrawn since, too.
    if file := request.FILES.get("file"):
        context["name"] = file.name
        content = file.read(REPORT_BYTES + 1)
        try:
            context["genuine"] = verify_report(content)
            context["approval"] = issued.filter(report_digest=sha256(content).hexdigest()).first()
        except NotGenuineError as error:
            context["rejection"], status = str(error), 422
    elif typed := request.GET.get("code", "").strip():
        context["code"] = typed[:100]
        context["approval"] = issued.filter(code=code_from(typed)).first()
        status = 200 if context["approval"] else 404
    return render(request, "verify.html", context, status=status)


@login_not_required
@require_safe
def certificate(request: HttpRequest) -> HttpResponse:
    try:
        pem = signing_identity().certificate_pem
    except ReportError as error:
        return render(request, "error.html", {"reason": str(error)}, status=503)
    return download(pem, "mu-budgets-certificate", "crt", "application/x-pem-file")
