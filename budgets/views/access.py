"""The one door through which a request reaches a budget."""

from collections.abc import Callable
from functools import wraps
from itertools import count

from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.cache import never_cache

from budgets.examples.translating import translated_example
from budgets.models import Budget, ReadingLink
from budgets.models.draft import Draft
from budgets.models.from_file import draft_from
from budgets.models.storage import load_settled
from budgets.sheets.opened import Opened
from mu_site.accounts.models import Role, User
from mu_site.accounts.views import SignedInRequest

View = Callable[..., HttpResponse]


def open_budget(user: User, key: str) -> Opened:
    budget = get_object_or_404(Budget.objects.visible_to(user), pk=key)
    return Opened(key, load_settled(budget), budget)


def open_example(key: str) -> Opened:
    try:
        content = translated_example(key)
    except KeyError:
        raise Http404 from None
    # Counted ids, so that a link to a row means the same row in the next request.
    numbers = count(1)
    return Opened(key, Draft(draft_from(content, lambda: f"p{next(numbers)}").records))


def open_linked(token: str) -> Opened:
    link = get_object_or_404(ReadingLink, token=token)
    budget = get_object_or_404(Budget, pk=link.budget_id)
    budget.role = Role.VIEWER
    draft = link.revision.draft() if link.revision else load_settled(budget)
    return Opened(token, draft, budget, by_link=True, pinned=link.revision)


def of_stored(view: View) -> View:
    """For a view that takes the opened budget in place of its key."""

    @never_cache
    @wraps(view)
    def opening(request: SignedInRequest, key: str, **route: str) -> HttpResponse:
        return view(request, open_budget(request.user, key), **route)

    return opening


def of_example(view: View) -> View:
    return _public(open_example, view)


def of_linked(view: View) -> View:
    return _public(open_linked, view)


def _public(open_it: Callable[[str], Opened], view: View) -> View:
    @login_not_required
    @never_cache
    @wraps(view)
    def opening(request: HttpRequest, key: str, **route: str) -> HttpResponse:
        return view(request, open_it(key), **route)

    return opening
