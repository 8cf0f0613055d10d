"""A budget's pages, and the edits made on them."""

import json
from collections.abc import Callable
from typing import Any

from django.core.exceptions import BadRequest, PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.html import json_script
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_safe
from pydantic import ValidationError

from budgets.calculator import BudgetError
from budgets.forms.edit_request import EditRequest, carry_out
from budgets.forms.monte_carlo import MonteCarloForm
from budgets.forms.typing_in import Outcome, Refusal
from budgets.models import Budget, Study
from budgets.presentation.notation import Notation
from budgets.presentation.vocabulary import DISTRIBUTIONS, FORMS, RESULT_TERMS, ROW_TERMS
from budgets.sheets.opened import Opened
from budgets.sheets.pages import CHARTS, fill
from budgets.sheets.questions.registry import QUESTION_PAGES
from budgets.sheets.sheet import Sheet, View
from budgets.views.access import open_budget
from mu_site.accounts.views import SignedInRequest


class _CompactEncoder(json.JSONEncoder):
    item_separator, key_separator = ",", ":"


@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def budget_page(request: SignedInRequest, key: str, page: str) -> HttpResponse:
    def save(edit: EditRequest) -> tuple[Opened, Outcome]:
        budget, draft, outcome = carry_out(request.user, key, edit)
        return Opened(key, draft, budget), outcome

    return editable_page(request, page, lambda: open_budget(request.user, key), save)


def editable_page(
    request: SignedInRequest,
    page: str,
    open_it: Callable[[], Opened],
    save: Callable[[EditRequest], tuple[Opened, Outcome]],
) -> HttpResponse:
    if request.method != "POST":
        return _show(request, open_it(), page)
    try:
        edit = EditRequest.model_validate_json(request.POST.get("edit", ""))
    except ValidationError:
        raise BadRequest("The edit is malformed.") from None
    try:
        opened, outcome = save(edit)
    except (BudgetError, PermissionDenied) as error:
        return page_update(request, open_it(), page, _failed(edit, error))
    return page_update(request, opened, page, outcome)


@require_safe
def read_only_page(request: HttpRequest, opened: Opened, page: str) -> HttpResponse:
    return _show(request, opened, page)


@never_cache
@require_safe
def latest_revision(
    request: SignedInRequest, key: str, kind: type[Budget] | type[Study] = Budget
) -> HttpResponse:
    """What an open page asks every few seconds, so it loads no rows."""
    document = get_object_or_404(kind.objects.visible_to(request.user).only("revision"), pk=key)
    return HttpResponse(str(document.revision), content_type="text/plain")


def _failed(edit: EditRequest, error: BudgetError | PermissionDenied) -> Outcome:
    if isinstance(error, BudgetError):
        reason = Notation.current().problem(error.problems[0])
    else:
        reason = str(error)
    return Outcome({cell.key: Refusal(cell.text, reason) for cell in edit.cells}, failure=reason)


def _sheet(request: HttpRequest, opened: Opened, page: str) -> Sheet:
    query = request.GET
    view = View(query.get("row", ""), query.get("scenario", ""), query.get("columns") == "all")
    sheet = fill(Sheet(opened, view), page)
    opened.add_own_regions(sheet)
    return sheet


def _state(request: Any, opened: Opened, sheet: Sheet, just_edited: bool = False) -> dict[str, Any]:
    stacks = opened.stacks(request.user, just_edited)
    return {**sheet.state(), "revision": opened.revision, "stacks": stacks}


def _show(request: HttpRequest, opened: Opened, page: str) -> HttpResponse:
    if "charts" in request.GET and page in CHARTS:
        sheet = Sheet(opened, View())
        CHARTS[page](sheet)
        return HttpResponse(region.html() for region in sheet.regions.values())
    if getattr(request, "htmx", False):
        return page_update(request, opened, page, Outcome())
    sheet = _sheet(request, opened, page)
    if page in CHARTS:
        CHARTS[page](sheet)
    context = {
        "opened": opened,
        "page": page,
        "budget": sheet.budget,
        "view": sheet.view,
        "regions": sheet.regions,
        "state": _state(request, opened, sheet),
        "urls": {
            name.replace("-", "_"): opened.url(name)
            for name in (
                "table",
                "scenarios",
                "distribution",
                "questions",
                "set-up",
                "file",
                "report",
                "workbook",
                "csv",
                "copied-table",
            )
        },
        "copy_url": not opened.by_link and opened.url("copy"),
        "run_form": MonteCarloForm(initial=request.GET.dict()),
        "glossary": [
            *(term for key, term in ROW_TERMS.items() if key != "coefficient"),
            *RESULT_TERMS.values(),
        ],
        "forms": FORMS.values(),
        "distributions": DISTRIBUTIONS.values(),
    }
    template = "questions" if page in QUESTION_PAGES else page.replace("-", "_")
    return render(request, f"editor/page_{template}.html", context)


def page_update(request: HttpRequest, opened: Opened, page: str, outcome: Outcome) -> HttpResponse:
    """The regions that the page lacks, and the text of every cell for it to patch itself with."""
    sheet = _sheet(request, opened, page)
    held = request.headers.get("X-Regions", "").split()
    regions = [
        region.html(out_of_band=True)
        for name, region in sheet.regions.items()
        if f"{name}:{region.signature}" not in held
    ]
    changed = bool(opened.draft.steps())
    state = _state(request, opened, sheet, changed and not outcome.took_back) | {
        "changed": changed,
        "refused": {key: refusal._asdict() for key, refusal in outcome.refused.items()},
        "notices": outcome.notices,
        "failure": outcome.failure,
        "focus": outcome.focus,
        "repeated": outcome.repeated,
    }
    script = json_script(state, encoder=_CompactEncoder)
    patch = f'<div id="state" hidden hx-swap-oob="true">{script}</div>'
    refused = outcome.refused or outcome.failure
    return HttpResponse("".join([*regions, patch]), status=422 if refused else 200)
