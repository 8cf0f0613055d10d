"""The changes and the named revisions of a budget or a study."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from budgets.forms.typed import line
from budgets.models import Change, Study
from budgets.models.changes import check_writable
from budgets.models.draft import Step
from budgets.models.visits import read_history
from budgets.presentation.notation import Notation
from budgets.presentation.study_tables import describe_result
from budgets.sheets.history import HistoryWords, StepInWords
from budgets.sheets.opened import Opened
from budgets.sheets.opened_document import OpenedDocument
from budgets.sheets.study_history import StudyHistory
from budgets.views.downloads import report_download
from budgets.views.numbers import number_or_404
from budgets.views.route_names import routes_of
from budgets.views.studies.reading import result_url
from mu_site.accounts.views import SignedInRequest
from mu_site.serving.costly import costly

_PAGE_SIZE = 50
_MOST_STEPS = 20


class _Listing(NamedTuple):
    changes: QuerySet[Any] | Sequence[Any]
    in_words: Callable[[Any], tuple[Sequence[object], int]]
    """A change's first steps, and how many more it has."""
    row_name: str


def _of_budget(opened: Opened, changes: QuerySet[Any], row: str) -> _Listing:
    if row and row not in opened.draft.records:
        raise Http404
    words = HistoryWords(opened.draft, Notation.current())
    rows = {each["id"] for each in opened.draft.parts("quantities")}

    def linked(step: Step) -> dict[str, str]:
        url = f"{opened.url('table')}?row={step.part}" if step.part in rows else ""
        return words.step(step)._asdict() | {"url": url}

    def in_words(change: Change) -> tuple[list[dict[str, str]], int]:
        steps = [Step(*step) for step in change.steps if not row or row in (step[0], *step[1])]
        return list(map(linked, steps[:_MOST_STEPS])), len(steps[_MOST_STEPS:])

    listed = changes.filter(steps__icontains=row) if row else changes
    return _Listing(listed, in_words, row and words.name_of(row))


def _of_study(study: Study, changes: QuerySet[Any], row: str) -> _Listing:
    words, index = StudyHistory(study, Notation.current()), number_or_404(row) if row else None

    def linked(step: StepInWords, revision: int) -> dict[str, str]:
        # Before the columns were last chosen, the same index meant another result.
        if step.result is None or revision <= words.laid_out_in:
            return step._asdict()
        return step._asdict() | {"url": result_url(study.pk, step.result)}

    def in_words(change: Any) -> tuple[list[dict[str, str]], int]:
        steps = words.steps(change, index)
        return [linked(x, change.revision) for x in steps[:_MOST_STEPS]], len(steps[_MOST_STEPS:])

    if index is None:
        return _Listing(changes, in_words, "")
    if index >= len(study.results["values"]):
        raise Http404
    since = changes.filter(revision__gt=words.laid_out_in).iterator()
    listed = [change for change in since if words.steps(change, index)]
    return _Listing(listed, in_words, describe_result(study.content(), index))


@require_safe
def history(request: SignedInRequest, opened: Any) -> HttpResponse:
    document, row = opened.document(), request.GET.get("row", "")
    changes = document.changes.filter(revision__lte=opened.revision).select_related("author")
    changes = changes.order_by("-revision")
    of_study = isinstance(document, Study)
    listing = _of_study(document, changes, row) if of_study else _of_budget(opened, changes, row)
    page = Paginator(listing.changes, _PAGE_SIZE).get_page(request.GET.get("page"))
    read_history(request.user, document, page, all_rows=not row)
    revisions = document.revisions.select_related("author", "approval")
    context = {
        "opened": opened,
        "document": document,
        "routes": routes_of(request),
        "row": listing.row_name,
        "entries": [(change, *listing.in_words(change)) for change in page],
        "pages": page,
        "revisions": revisions.defer("budget_file", "records", "simulation", "approval__report"),
    }
    return render(request, "history.html", context)


@require_POST
def name_revision(request: SignedInRequest, opened: OpenedDocument) -> HttpResponse:
    check_writable(opened.document())
    name = line(request.POST.get("name", ""))
    if not 0 < len(name) <= 200 or not name.isprintable():
        messages.error(request, _("Give the revision a name of at most 200 characters."))
    else:
        opened.as_revision(name, request.user).save()
    return redirect(opened.url("history"))


@require_POST
def restore_revision(
    request: SignedInRequest, opened: OpenedDocument, revision_id: int
) -> HttpResponse:
    check_writable(document := opened.document())
    opened.restore(request.user, get_object_or_404(document.revisions, pk=revision_id))
    messages.success(request, _("The revision is restored, as a new change."))
    return redirect(document)


@costly
@require_safe
def revision_report(
    request: SignedInRequest, opened: OpenedDocument, revision_id: int
) -> HttpResponse:
    revision = get_object_or_404(opened.document().revisions, pk=revision_id)
    return report_download(request, opened.at(revision))
