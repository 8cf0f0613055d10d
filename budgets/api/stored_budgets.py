"""Listing, storing, reading and replacing budgets."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.http import parse_etags
from django.utils.translation import gettext as _
from ninja import Header, Query, Router, Status

from budgets import calculator
from budgets.api.errors import RefusedError
from budgets.api.evaluating import Reading, Simulation
from budgets.api.listing import Search, document_entry, one_page
from budgets.api.media import GIVES_PDF, TAKES_BUDGET, Reporting, as_written, report_of
from budgets.api.result_schemas import Result
from budgets.api.schemas import BudgetPage, SavedBudget, answering
from budgets.models import Budget, changes
from budgets.models.draft import Draft
from budgets.models.replacing import replace_content
from budgets.models.to_file import evaluated
from budgets.sheets.opened import Opened
from budgets.views.access import open_budget
from mu_site.accounts.models import Role
from mu_site.accounts.views import SignedInRequest

router = Router(tags=["Budgets"])

_IF_MATCH = Header(  # type: ignore[type-arg]
    None, alias="If-Match", description="The ETag that you read. Without it, the last write wins."
)


def _etag(revision: int) -> str:
    return f'"{revision}"'


def _entry(budget: Budget) -> dict[str, Any]:
    figures = {"unit": budget.unit, "expanded": budget.headline["expanded"]}
    return document_entry(budget, budget.workspace) | figures


def file_of(opened: Opened) -> HttpResponse:
    text = calculator.budget_text(evaluated(opened.draft).budget)
    return HttpResponse(text, "application/json", headers={"ETag": _etag(opened.revision)})


def result_of(opened: Opened, simulation: Simulation) -> HttpResponse:
    if simulation.trials is None and simulation.seed is None:
        return as_written(opened.result().as_json())
    return as_written(simulation.evaluate(evaluated(opened.draft).budget).as_json())


@router.get("/budgets", response=answering(BudgetPage))
def list_budgets(request: SignedInRequest, search: Query[Search]) -> dict[str, Any]:
    """The budgets of all your workspaces, the last changed first."""
    return one_page(request, search.among(Budget.objects.visible_to(request.user)), search, _entry)


@router.post("/budgets", response=answering(SavedBudget, 201), openapi_extra=TAKES_BUDGET)
def create_budget(
    request: SignedInRequest, response: HttpResponse, reading: Query[Reading]
) -> Status[dict[str, Any]]:
    """Store a budget file or a table in your own workspace."""
    content, notices = reading.read(request)
    budget = changes.create_budget(request.user, content)
    budget.role = Role.OWNER
    response["ETag"] = _etag(budget.revision)
    response["Location"] = reverse("api:get_budget", args=[budget.pk])
    return Status(201, _entry(budget) | {"notices": notices})


@router.get("/budgets/{slug:id}", response=answering(calculator.Budget))
def get_budget(request: SignedInRequest, id: str) -> HttpResponse:
    """The budget file. Its ETag changes whenever the budget does."""
    return file_of(open_budget(request.user, id))


@router.put("/budgets/{slug:id}", response=answering(SavedBudget), openapi_extra=TAKES_BUDGET)
def replace_budget(
    request: SignedInRequest,
    response: HttpResponse,
    id: str,
    reading: Query[Reading],
    if_match: str | None = _IF_MATCH,
) -> dict[str, Any]:
    """Replace it, as one change that can be undone. Answers 412 if If-Match is stale.

    A row with the same symbol keeps its history and its threads.
    """
    # Asked again under the lock. Asking now spares reading a file that could not be stored.
    present = get_object_or_404(Budget.objects.visible_to(request.user), pk=id)
    changes.check_writable(present)
    content, notices = reading.read(request, present.title)

    def edit(budget: Budget, draft: Draft) -> None:
        # A proxy that compresses an answer marks its tag as weak.
        tags = {tag.removeprefix("W/") for tag in parse_etags(if_match or "")}
        if if_match is not None and not tags & {"*", _etag(budget.revision)}:
            message = _("The budget has changed: its ETag is now %(tag)s. Read it again.")
            raise RefusedError(412, "stale", "If-Match", message % {"tag": _etag(budget.revision)})
        replace_content(draft, content)

    budget, _draft = changes.change_budget(request.user, id, edit, repeatable=True)
    response["ETag"] = _etag(budget.revision)
    return _entry(budget) | {"notices": notices}


@router.get("/budgets/{slug:id}/result", response=answering(Result))
def get_result(request: SignedInRequest, id: str, simulation: Query[Simulation]) -> HttpResponse:
    """The result. Without trials, it holds the stored Monte Carlo run if that is up to date."""
    return result_of(open_budget(request.user, id), simulation)


@router.get("/budgets/{slug:id}/report.pdf", response=answering(None), openapi_extra=GIVES_PDF)
def get_report(request: SignedInRequest, id: str, asked: Query[Reporting]) -> HttpResponse:
    """The signed report. That of an approved budget is the same bytes each time."""
    return report_of(request, open_budget(request.user, id), asked)
