"""The routes that a stored budget and a stored study have alike."""

from collections.abc import Callable
from functools import wraps

from django.http import HttpResponse
from django.urls import URLPattern, path
from django.views.decorators.cache import never_cache

from budgets.sheets.opened_document import OpenedDocument
from budgets.views import approval, history
from mu_site.accounts.models import User
from mu_site.accounts.views import SignedInRequest

_View = Callable[..., HttpResponse]
_ROUTES: tuple[tuple[str, _View, str], ...] = (
    ("history/", history.history, "history"),
    ("revisions/", history.name_revision, "name-revision"),
    ("revisions/<int:revision_id>/", history.restore_revision, "restore-revision"),
    ("revisions/<int:revision_id>/report.pdf", history.revision_report, "revision-report"),
    ("approval/", approval.approval, "approval"),
    ("approval/<int:approval_id>/approve/", approval.approve, "approve"),
    ("approval/<int:approval_id>/issue/", approval.issue, "issue-approval"),
    ("approval/<int:approval_id>/decline/", approval.decline, "decline-approval"),
    ("approval/<int:approval_id>/withdraw/", approval.withdraw, "withdraw-approval"),
    ("approval/<int:approval_id>/withdraw-issued/", approval.withdraw_issued, "withdraw-issued"),
)


def document_routes(open_document: Callable[[User, str], OpenedDocument]) -> list[URLPattern]:
    def opening(view: _View) -> _View:
        @never_cache
        @wraps(view)
        def opened(request: SignedInRequest, key: str, **ids: int) -> HttpResponse:
            return view(request, open_document(request.user, key), **ids)

        return opened

    return [path(route, opening(view), name=name) for route, view, name in _ROUTES]
