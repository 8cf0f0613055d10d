"""A budget's editor on a what-if."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_safe

from budgets.forms.edit_request import EditRequest
from budgets.forms.typing_in import Outcome
from budgets.forms.what_if_edits import try_out
from budgets.models import Budget, WhatIf
from budgets.models.draft import Draft
from budgets.models.what_if import WorkingCopy, open_working_copy
from budgets.sheets.opened import Opened
from budgets.sheets.what_if import OpenedWhatIf
from budgets.views.editor import editable_page
from mu_site.accounts.views import SignedInRequest


def _opened(working_copy: WorkingCopy, draft: Draft | None = None) -> OpenedWhatIf:
    budget = working_copy.subject.document
    assert isinstance(budget, Budget)
    return OpenedWhatIf(
        budget.pk,
        draft or Draft(dict(working_copy.draft.records)),
        budget,
        working_copy=working_copy,
    )


@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def what_if_page(request: SignedInRequest, key: str, page: str) -> HttpResponse:
    def open_it() -> Opened:
        return _opened(open_working_copy(request.user, Budget, key))

    def carry_out(edit: EditRequest) -> tuple[Opened, Outcome]:
        working_copy, draft, outcome = try_out(request.user, key, edit)
        return _opened(working_copy, draft), outcome

    return editable_page(request, page, open_it, carry_out)


@never_cache
@require_safe
def latest_revision(request: SignedInRequest, key: str) -> HttpResponse:
    """It counts the budget's changes and the what-if's, as `OpenedWhatIf.revision` does."""
    budget = get_object_or_404(Budget.objects.visible_to(request.user).only("revision"), pk=key)
    mine = WhatIf.objects.filter(budget=budget, author=request.user)
    edits = mine.values_list("edits", flat=True).first() or 0
    return HttpResponse(str(budget.revision + edits), content_type="text/plain")
