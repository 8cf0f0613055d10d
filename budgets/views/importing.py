"""Bringing a table or a budget file in: as a new budget, or over one that exists."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import PurePath
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from budgets import calculator
from budgets.calculator import BudgetError, limits
from budgets.exchange.any_file import encoding_notes, read_whole
from budgets.exchange.budget_tables.reading import Reading, read_table
from budgets.exchange.budget_tables.sheets import read_sheets
from budgets.forms.importing import printable, read_corrections, whole
from budgets.forms.updating import update_from_table, weights_of
from budgets.models import Budget, Upload
from budgets.models.changes import StaleEditError, change_budget, create_budget
from budgets.models.draft import Draft
from budgets.models.replacing import replace_content
from budgets.models.to_file import evaluated
from budgets.presentation.comparison import compare
from budgets.presentation.notation import Notation
from budgets.presentation.table_preview import MOST_LISTED, PAGE_ROWS, Preview
from budgets.sheets.opened import Opened
from budgets.views.access import open_budget
from mu_site.accounts.views import SignedInRequest
from mu_site.serving.costly import costly

Context = dict[str, Any]


def _refusal(error: BudgetError) -> Context:
    notation, shown = Notation.current(), error.problems[:MOST_LISTED]
    return {
        "problems": [(each.where, notation.message(each.message)) for each in shown],
        "more": len(error.problems) - len(shown),
    }


@costly
@require_http_methods(["GET", "HEAD", "POST"])
def upload(request: SignedInRequest, key: str | None = None) -> HttpResponse:
    budget = open_budget(request.user, key).for_writing() if key else None
    context: Context = {
        "budget": budget,
        "megabytes": limits.FILE_BYTES // 2**20,
        "rows": limits.ROWS,
    }
    if request.method != "POST":
        return render(request, "upload.html", context)
    file, pasted = request.FILES.get("file"), request.POST.get("pasted", "")
    name = printable(file.name or "") if file else ""
    context |= {"name": name, "pasted": pasted}
    if bool(file) == bool(pasted.strip()):
        context["problems"] = [("", _("Either paste a table or choose a file."))]
        return render(request, "upload.html", context, status=422)
    content = file.read(limits.FILE_BYTES + 1) if file else pasted.encode("utf-8-sig")
    try:
        if not (found := read_whole(content)):
            read_sheets(content)  # What is no table is refused before it is kept.
        elif not budget:
            added = create_budget(request.user, found.budget)
            for note in found.notes:
                messages.info(request, Notation.current().problem(note))
            return redirect(added)
    except BudgetError as error:
        return render(request, "upload.html", context | _refusal(error), status=422)
    return redirect(Upload.keep(request.user, name, content, budget))


@costly
@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def preview(request: SignedInRequest, upload_id: str) -> HttpResponse:
    waiting = get_object_or_404(Upload, pk=upload_id, user=request.user)
    if not waiting.content and waiting.budget_id:
        return redirect("budget:table", waiting.budget_id)
    opened = open_budget(request.user, waiting.budget_id) if waiting.budget_id else None
    context: Context = {"budget": opened and opened.for_writing(), "posted": request.POST}
    confirmed = "confirm" in request.POST and not request.htmx
    try:
        found = _read(request, waiting, opened, context)
        if found and opened:
            edit = _edit_for(found, "keep" in request.POST)
            if confirmed and _update(request, opened.key, edit, context):
                waiting.close(updated := opened.for_writing())
                return redirect(updated)
            context |= _differences(opened, edit)
        elif isinstance(found, Reading) and found.budget and confirmed:
            waiting.close(added := create_budget(request.user, found.budget))
            return redirect(added)
    except BudgetError as error:
        context |= _refusal(error)
    template = "importing/preview.html" + "#preview" * bool(request.htmx)
    return render(request, template, context, status=422 if confirmed else 200)


def _read(
    request: SignedInRequest, waiting: Upload, opened: Opened | None, context: Context
) -> Reading | calculator.Budget | None:
    """None while something is wrong. Adds what the page shows to the context."""
    content, notation = bytes(waiting.content), Notation.current()
    if found := read_whole(content):
        context["notes"] = list(map(notation.problem, found.notes))
        return found.budget
    grids = read_sheets(content)
    corrections = read_corrections(request.POST.dict(), grids)
    choices = corrections.choices
    if opened:
        ours = evaluated(opened.draft).budget
        choices = replace(choices, known_weights=weights_of(ours), unit=ours.measurand.unit)
    reading = read_table(grids, PurePath(waiting.name).stem or _("Pasted table"), choices)
    shown = Preview(reading, grids, choices, whole(request.POST.get("page", "")) or 0, notation)
    context |= {
        "preview": shown,
        "notes": [*map(notation.problem, encoding_notes(content)), *shown.notes()],
        "problems": [("", text) for text in (*corrections.errors, *shown.problems())],
        "weights": [(n, corrections.typed_weights.get(n, ""), used) for n, used in shown.weights()],
    }
    return reading if reading.budget and not corrections.errors else None


def _edit_for(found: Reading | calculator.Budget, keep_unlisted: bool) -> Callable[[Draft], None]:
    if isinstance(found, Reading):
        return partial(update_from_table, reading=found, keep_unlisted=keep_unlisted)
    return partial(replace_content, content=found)


def _differences(opened: Opened, edit: Callable[[Draft], None]) -> Context:
    before, draft = evaluated(opened.draft).budget, Draft(dict(opened.draft.records))
    edit(draft)
    comparison = compare(before, evaluated(draft).budget, Notation.current())
    unlisted = len(comparison["rows"][PAGE_ROWS:])
    del comparison["rows"][PAGE_ROWS:]
    return {"comparison": comparison, "more_differences": unlisted, "same": not draft.steps()}


def _update(
    request: SignedInRequest, key: str, edit: Callable[[Draft], None], context: Context
) -> bool:
    """Only over the revision whose differences were shown."""

    def checked(budget: Budget, draft: Draft) -> None:
        if budget.revision != whole(request.POST.get("revision", "")):
            raise StaleEditError
        edit(draft)

    try:
        change_budget(request.user, key, checked, repeatable=True)
    except StaleEditError:
        context["stale"] = True
        return False
    messages.success(request, _("The budget is updated, as one change that can be undone."))
    return True
