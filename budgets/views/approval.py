"""Asking for the approval of a budget or a study, giving it, and the reports that it leaves."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import translation
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST

from budgets.forms.approval import ConfirmationForm, DeclineForm, RequestForm, WithdrawalForm
from budgets.models import Approval, approving
from budgets.models.approving import ApprovalError, possible_approvers
from budgets.models.changes import check_writable
from budgets.reports.approval import ApprovalRecord
from budgets.reports.errors import ReportError
from budgets.sheets.changes_since import changes_since
from budgets.sheets.opened import Opened
from budgets.sheets.opened_study import OpenedStudy
from budgets.views.route_names import routes_of
from mu_site.accounts.models import REVIEWING_ROLES
from mu_site.accounts.views import SignedInRequest
from mu_site.serving.costly import costly

Status = Approval.Status
_Opened = Opened | OpenedStudy


def _request_form(request: SignedInRequest, opened: _Opened, data: Any = None) -> RequestForm:
    candidates = possible_approvers(opened.document(), opened.revision, request.user)
    return RequestForm(candidates, opened.revision, data)


def _page(request: SignedInRequest, opened: _Opened, **refused: Any) -> HttpResponse:
    document = opened.document()
    approvals = document.approvals.select_related("closed_by").prefetch_related("approvers__user")
    by_status = {each.status: each for each in approvals}
    pending, current = by_status.get(Status.IN_REVIEW), by_status.get(Status.APPROVED)
    context: dict[str, Any] = {
        "opened": opened,
        "document": document,
        "routes": routes_of(request),
        "pending": pending,
        "current": current,
        "earlier": [each for each in approvals if each not in (pending, current)],
        "declined": next((each for each in approvals[:1] if each.status == Status.DECLINED), None),
        "several_languages": len(settings.LANGUAGES) > 1,
        "request_form": _request_form(request, opened),
        "confirmation_form": ConfirmationForm(request),
        "decline_form": DeclineForm(),
    }
    if pending:
        context |= _of_review(request, opened, pending)
    if current and approving.may_withdraw_issued(request.user, document, current):
        context["withdrawal_form"] = WithdrawalForm(request)
    if (pending or not opened.approval) and (previous := approving.last_approved(document)):
        proposed = opened.at(pending.revision) if pending else opened
        context |= {"previous": previous, "changes": changes_since(previous.revision, proposed)}
    return render(request, "approval/page.html", context | refused, status=422 if refused else 200)


def _of_review(request: SignedInRequest, opened: _Opened, pending: Approval) -> Any:
    able = set(possible_approvers(opened.document(), pending.number, pending.preparer))
    waiting = [each.user for each in pending.approvers.all() if not each.confirmed_at]
    return {
        "unable": [each for each in waiting if each not in able],
        "may_decide": request.user in waiting and request.user in able,
        "may_issue": not waiting and opened.document().role in REVIEWING_ROLES,
    }


def _step(view: Callable[..., HttpResponse | None]) -> Callable[..., HttpResponse]:
    """Leads back to the approval page, which says why if the step cannot be taken."""

    @wraps(view)
    def taking(request: SignedInRequest, opened: _Opened, **ids: int) -> HttpResponse:
        try:
            if response := view(request, opened, **ids):
                return response
        except ApprovalError as error:
            messages.error(request, str(error))
        return redirect(opened.url("approval"))

    return taking


@require_http_methods(["GET", "HEAD", "POST"])
@_step
def approval(request: SignedInRequest, opened: _Opened) -> HttpResponse | None:
    if request.method != "POST":
        return _page(request, opened)
    check_writable(opened.document())
    form = _request_form(request, opened, request.POST)
    if not form.is_valid():
        return _page(request, opened, request_form=form)
    revision = opened.as_revision(_("For approval"), request.user)
    chosen = (form.cleaned_data[name] for name in ("approvers", "note", "language"))
    approving.ask(opened.document(), revision, opened.fingerprint(), *chosen)
    return None


@costly
@require_POST
@_step
def approve(request: SignedInRequest, opened: _Opened, approval_id: int) -> HttpResponse | None:
    approving.asked_of(request.user, opened.document(), approval_id)
    form = ConfirmationForm(request, request.POST)
    if not form.is_valid():
        return _page(request, opened, confirmation_form=form)
    confirmed = approving.confirm(request.user, opened.document(), approval_id)
    if not confirmed.is_confirmed_by_all():
        messages.success(request, _("You have confirmed. It now waits for the other approvers."))
    else:
        _issue(request, opened, confirmed)
    return None


@costly
@require_POST
@_step
def issue(request: SignedInRequest, opened: _Opened, approval_id: int) -> None:
    """Another try, when the report could not be made at the last confirmation."""
    found = get_object_or_404(opened.document().approvals, pk=approval_id)
    if opened.document().role not in REVIEWING_ROLES:
        raise PermissionDenied(_("You may read this, but not change it."))
    if not found.is_confirmed_by_all():
        raise ApprovalError(_("Not every approver has confirmed yet."))
    if not found.is_issued:
        _issue(request, opened, found)


def _issue(request: SignedInRequest, opened: _Opened, confirmed: Approval) -> None:
    then = opened.at(confirmed.revision)
    try:
        with translation.override(confirmed.language):
            report = then.new_report(confirmed.prepared_by, _record(request, then, confirmed))
    except ReportError as error:
        message = _("The confirmations are kept, but the report could not be made. %(reason)s")
        raise ApprovalError(message % {"reason": error}) from None
    approving.issue(request.user, opened.document(), confirmed.pk, report)
    messages.success(request, _("Revision %(number)s is approved.") % {"number": confirmed.number})


def _record(request: HttpRequest, then: _Opened, confirmed: Approval) -> ApprovalRecord:
    previous = approving.last_approved(then.document())
    page = reverse("verify")
    return ApprovalRecord(
        confirmed.asked_at,
        [(x.byline, x.confirmed_at) for x in confirmed.approvers.all() if x.confirmed_at],
        confirmed.note,
        confirmed.printed_code,
        settings.SITE_URL + page if settings.SITE_URL else request.build_absolute_uri(page),
        previous.number if previous else None,
        *(changes_since(previous.revision, then) if previous else ()),
    )


@require_POST
@_step
def decline(request: SignedInRequest, opened: _Opened, approval_id: int) -> HttpResponse | None:
    approving.asked_of(request.user, opened.document(), approval_id)
    form = DeclineForm(request.POST)
    if not form.is_valid():
        return _page(request, opened, decline_form=form)
    approving.decline(request.user, opened.document(), approval_id, form.cleaned_data["reason"])
    return None


@require_POST
@_step
def withdraw(request: SignedInRequest, opened: _Opened, approval_id: int) -> None:
    approving.withdraw(request.user, opened.document(), approval_id)


@require_POST
@_step
def withdraw_issued(
    request: SignedInRequest, opened: _Opened, approval_id: int
) -> HttpResponse | None:
    document = opened.document()
    approving.issued_to_withdraw(request.user, document, approval_id)
    form = WithdrawalForm(request, request.POST)
    if not form.is_valid():
        return _page(request, opened, withdrawal_form=form)
    approving.withdraw_issued(request.user, document, approval_id, form.cleaned_data["reason"])
    messages.success(request, _("The approval is withdrawn. Tell those who have its report."))
    return None
