"""The list of one's budgets, and what can be done with a budget as a whole."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from budgets import calculator
from budgets.calculator import BudgetError, limits
from budgets.calculator.schema import FORMAT
from budgets.forms.typed import line
from budgets.models import Budget, Study
from budgets.models.changes import change_budget, create_budget, set_archived
from budgets.models.draft import ROOT, Draft
from budgets.models.news import mark_all_read
from budgets.models.to_file import evaluated
from budgets.presentation.notation import Notation, with_unit
from budgets.sheets.news import home_news
from budgets.views.access import open_budget
from mu_site.accounts.views import SignedInRequest

_PAGE_SIZE = 25


@never_cache
@require_safe
def home(request: SignedInRequest) -> HttpResponse:
    query, archived = request.GET.get("q", ""), "archived" in request.GET
    mine = Budget.objects.visible_to(request.user)
    found = mine.filter(archived=archived).matching(query).select_related("workspace")
    found = found.only("title", "description", "unit", "headline", "changed_at", "workspace__name")
    page = Paginator(found, _PAGE_SIZE).get_page(request.GET.get("page"))
    studies = Study.objects.visible_to(request.user)
    listed = studies.filter(archived=archived).matching(query)
    listed = listed.only("title", "headline", "changed_at", "archived")
    notation = Notation.current()
    context = {
        "studies": listed if "studies" in request.GET else Paginator(listed, _PAGE_SIZE).page(1),
        "page": page,
        "budgets": [
            (budget, with_unit(notation.significant(budget.headline["expanded"], 2), budget.unit))
            for budget in page
        ],
        "query": query,
        "archived": archived,
        "archived_count": sum(each.filter(archived=True).count() for each in (mine, studies)),
    }
    if not (request.htmx or query or archived or page.number > 1):
        context |= home_news(request.user, everything="news" in request.GET)
    return render(request, "home.html#list" if request.htmx else "home.html", context)


@never_cache
@require_safe
def actions(request: SignedInRequest, key: str, kind: type[Budget] | type[Study]) -> HttpResponse:
    """One entry's menu. Drawing every entry's would take a quarter of the list's time."""
    documents = kind.objects.visible_to(request.user).only("title", "headline", "archived")
    context = {"document": get_object_or_404(documents, pk=key), "space": kind._meta.model_name}
    return render(request, "parts/document_actions.html", context)


@require_POST
def mark_read(request: SignedInRequest) -> HttpResponse:
    mark_all_read(request.user)
    return redirect("home")


@require_POST
def new(request: SignedInRequest) -> HttpResponse:
    blank = {
        "format": FORMAT,
        "title": _("New budget"),
        "measurand": {},
        "quantities": [{"symbol": "x1"}],
    }
    return redirect(create_budget(request.user, calculator.parse_budget(blank)))


@require_POST
def copy(request: SignedInRequest, key: str) -> HttpResponse:
    content = evaluated(open_budget(request.user, key).draft).budget
    title = _("Copy of %(title)s") % {"title": content.title}
    renamed = content.model_copy(update={"title": title[: limits.LINE_LENGTH]})
    return redirect(create_budget(request.user, renamed))


@require_POST
def rename(request: SignedInRequest, key: str) -> HttpResponse:
    def edit(budget: Budget, draft: Draft) -> None:
        draft.edit(ROOT)["title"] = line(request.POST.get("title", ""))

    try:
        change_budget(request.user, key, edit)
    except BudgetError as error:
        reason = Notation.current().reason(error)
        messages.error(request, _("The title was not changed. %(reason)s") % {"reason": reason})
    return redirect("home")


@require_POST
def archive(request: SignedInRequest, key: str) -> HttpResponse:
    budget = set_archived(request.user, key, True)
    notice = _("“%(title)s” is archived. You can restore it from the archive.")
    messages.success(request, notice % {"title": budget.title})
    return redirect("home")


@require_POST
def restore(request: SignedInRequest, key: str) -> HttpResponse:
    return redirect(set_archived(request.user, key, False))
