"""Commenting, submitting a what-if, and deciding on a proposal."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib import messages
from django.core.exceptions import BadRequest, PermissionDenied
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST

from budgets.models import proposals, threads, what_if
from budgets.models.review import TEXT_LENGTH, WHOLE, review_urls
from budgets.models.reviewing import Kind, ReviewError, reviewable, visible
from budgets.sheets.what_if import what_if_context
from mu_site.accounts.views import SignedInRequest


def _from_the_lists(act: Callable[..., None]) -> Callable[..., HttpResponse]:
    """The page's script sends these forms, and shows a refusal beside the text that it keeps."""

    @require_POST
    @wraps(act)
    def view(request: SignedInRequest, key: str, kind: Kind, **ids: Any) -> HttpResponse:
        by_script = request.headers.get("Accept") == "text/plain"
        try:
            act(request, key, kind, **ids)
        except (ReviewError, PermissionDenied) as error:
            denied = isinstance(error, PermissionDenied)
            if by_script:
                plain = "text/plain; charset=utf-8"
                return HttpResponse(str(error), content_type=plain, status=403 if denied else 422)
            if denied:
                raise
            messages.error(request, str(error))
        if by_script:
            return HttpResponse(status=204)
        return redirect(review_urls(visible(request.user, kind, key))["review"])

    return view


@_from_the_lists
def start_thread(request: SignedInRequest, key: str, kind: Kind) -> None:
    row, text = request.POST.get("row") or WHOLE, request.POST.get("text", "")
    threads.start_thread(request.user, kind, key, row, text)


@_from_the_lists
def reply(request: SignedInRequest, key: str, kind: Kind, thread_id: int) -> None:
    text, action = request.POST.get("text", ""), request.POST.get("do", "")
    threads.reply(request.user, kind, key, thread_id, text, action)


@_from_the_lists
def decide(request: SignedInRequest, key: str, kind: Kind, proposal_id: int) -> None:
    target, answer = (request.user, kind, key, proposal_id), request.POST.get("text", "")
    match request.POST.get("do"):
        case "accept":
            proposals.accept(*target, answer, request.POST.get("seen", ""))
        case "decline":
            proposals.decline(*target, answer)
        case "withdraw":
            proposals.withdraw(*target)
        case _:
            reviewable(request.user, kind, key, lock=False)
            raise BadRequest("A proposal is accepted, declined or withdrawn.")


@require_POST
def take_up(request: SignedInRequest, key: str, kind: Kind, proposal_id: int) -> HttpResponse:
    if proposals.take_up(request.user, kind, key, proposal_id):
        messages.error(request, _("Part of the proposal no longer fits, and was left out."))
    return redirect(review_urls(visible(request.user, kind, key))["what_if"])


@require_POST
def discard(request: SignedInRequest, key: str, kind: Kind) -> HttpResponse:
    what_if.discard(request.user, kind, key)
    return redirect(review_urls(visible(request.user, kind, key))["what_if"])


@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def submit(request: SignedInRequest, key: str, kind: Kind) -> HttpResponse:
    reason, refusal = request.POST.get("reason", ""), ""
    if request.method == "POST":
        try:
            proposals.submit(request.user, kind, key, reason, request.POST.get("seen", ""))
        except ReviewError as error:
            refusal = str(error)
        else:
            messages.success(request, _("Your proposal is submitted. An editor can now accept it."))
            return redirect(review_urls(visible(request.user, kind, key))["review"])
    working_copy = what_if.open_working_copy(request.user, kind, key)
    context = what_if_context(working_copy) | {
        "document": working_copy.subject.document,
        "urls": review_urls(working_copy.subject.document),
        "seen": working_copy.present.fingerprint(working_copy.subject.records),
        "reason": reason,
        "refusal": refusal,
        "most": str(TEXT_LENGTH),
    }
    return render(request, "review/submit.html", context, status=422 if refusal else 200)
