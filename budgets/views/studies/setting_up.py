"""Bringing a study's table in, choosing its columns, and its settings."""

from functools import partial

from django.core.exceptions import ValidationError
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from budgets.calculator import BudgetError, limits
from budgets.examples.study import FILE, LAYOUT
from budgets.examples.translating import translated_study
from budgets.exchange.study_table import Layout, Table, guess_layout
from budgets.forms.studies import LayoutForm, StudySettingsForm, TableForm
from budgets.models import Study
from budgets.models.changes import check_writable
from budgets.models.revisions import study_records
from budgets.models.study_changes import change_study, create_study, layout_from, read_in, table_of
from budgets.presentation.notation import Notation
from budgets.presentation.study_tables import design_view
from budgets.presentation.study_words import listed_rows
from budgets.sheets.opened_study import OpenedStudy
from budgets.views.studies.access import open_study, stored_study
from mu_site.accounts.views import SignedInRequest
from mu_site.serving.costly import costly


@costly
def new(request: SignedInRequest) -> HttpResponse:
    form = TableForm(request.POST or None, request.FILES or None)
    if form.is_valid():
        try:
            return redirect("study:columns", create_study(request.user, form.study()).pk)
        except BudgetError as error:
            for reason in Notation.current().reasons(error):
                form.add_error(None, reason)
    return render(request, "studies/new.html", {"form": form})


def copy_example(request: SignedInRequest) -> HttpResponse:
    if request.method != "POST":  # Back from signing in, which turned the POST into a GET.
        return redirect("example-study:analysis")
    about = {name: getattr(translated_study(), name) for name in ("title", "description", "unit")}
    study = Study(table=FILE.read_bytes(), **about)
    read_in(study, table_of(study), LAYOUT)
    return redirect(create_study(request.user, study))


@require_POST
def copy(request: SignedInRequest, key: str) -> HttpResponse:
    original = open_study(request.user, key).state()
    study = Study(table=original.table, **study_records(original))
    study.title = (_("Copy of %(title)s") % {"title": study.title})[: limits.LINE_LENGTH]
    return redirect(create_study(request.user, study))


@costly
@never_cache
def columns(request: SignedInRequest, key: str) -> HttpResponse:
    study = stored_study(request.user, key)
    check_writable(study)
    table = table_of(study)
    current = layout_from(study.layout) if study.layout else guess_layout(table)
    form = LayoutForm(table, current, request.POST or None)
    context: dict[str, object] = {"stored": study, "form": form}
    context["discards"] = len(study.corrections) + len(study.exclusions)
    try:
        layout = form.layout()
        if request.method == "POST" and not request.htmx:
            return redirect(change_study(request.user, key, partial(_take_layout, table, layout)))
        read_in(study, table, layout)  # Only to preview it: this is not saved.
        content = study.content()
        context |= {
            "design": design_view(content.data),
            "missing": len(content.missing),
            "missing_rows": listed_rows(content.missing),
            "skipped_rows": listed_rows(study.results["skipped"]),
        }
        context["ready"] = bool(content.result)
    except BudgetError as error:
        context["problems"] = Notation.current().reasons(error)
    except ValidationError as error:
        context["problems"] = error.messages
    return render(request, "studies/columns.html" + "#preview" * bool(request.htmx), context)


def _take_layout(table: Table, layout: Layout, study: Study) -> None:
    if not study.layout or layout != layout_from(study.layout):
        read_in(study, table, layout)


def settings(request: SignedInRequest, opened: OpenedStudy) -> HttpResponse:
    if (stored := opened.stored) is None:
        raise Http404
    check_writable(stored)
    levels = list(dict.fromkeys(opened.study.data.levels or [""]))
    form = StudySettingsForm(stored, levels, request.POST or None)
    if form.is_valid():
        try:
            return redirect(change_study(request.user, stored.pk, form.apply_to))
        except BudgetError as error:
            form.add_error(None, Notation.current().reason(error))
    return opened.page(request, "settings", form=form)


@require_POST
def set_archived(request: SignedInRequest, key: str, archived: bool) -> HttpResponse:
    study = change_study(request.user, key, lambda each: setattr(each, "archived", archived), True)
    return redirect("home" if archived else study)
