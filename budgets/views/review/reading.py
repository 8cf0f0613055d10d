"""The review page, the pieces of it that other pages show, and what open pages ask for."""

from datetime import UTC, datetime
from typing import Any

from django.core.paginator import Paginator
from django.db.models import Prefetch, prefetch_related_objects
from django.http import Http404, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, render
from django.utils.dateparse import parse_datetime
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from budgets.models import Budget, Comment, Proposal, Thread
from budgets.models.review import TEXT_LENGTH, WHOLE, about, review_urls
from budgets.models.reviewing import Kind, visible
from budgets.models.subjects import StudySubject, Subject, subject_of
from budgets.models.visits import read_review
from budgets.sheets.review import closed_card, competing, marks, row_name, side_by_side
from budgets.views.studies.reading import result_url
from mu_site.accounts.views import SignedInRequest

_PAGE_SIZE = 20
_NEVER = datetime.min.replace(tzinfo=UTC)


def _stamp(discussed_at: datetime | None) -> str:
    return discussed_at.isoformat() if discussed_at else "none"


@never_cache
@require_safe
def latest(request: SignedInRequest, key: str, kind: Kind) -> HttpResponse:
    """What an open page asks every few seconds. The marks come only if its own are old."""
    documents = kind.objects.visible_to(request.user).only("revision", "discussed_at")
    document: Any = get_object_or_404(documents, pk=key)
    answer = {"revision": document.revision, "discussed": _stamp(document.discussed_at)}
    if request.GET.get("discussed") != answer["discussed"]:
        answer["marks"] = marks(document)
    return JsonResponse(answer)


@never_cache
@require_safe
def review(request: SignedInRequest, key: str, kind: Kind) -> HttpResponse:
    """The header X-Lists asks for the lists alone: of the page, of a row, or of the whole."""
    document, query = visible(request.user, kind, key), request.GET
    subject, row, live = subject_of(document), query.get("row", ""), request.headers.get("X-Lists")
    context = {
        "document": document,
        "urls": review_urls(document),
        "of_study": kind is not Budget,
        "row": row,
        "row_name": row and _name_or_404(subject, row),
        "takes_comments": document.is_reviewable and (row in ("", WHOLE) or subject.has_row(row)),
        "row_url": _row_url(subject, row),
        "closed": "closed" in query,
        "live": live,
        "most": str(TEXT_LENGTH),
        "stamp": _stamp(document.discussed_at),
        **_lists(subject, row, "closed" in query, query.get("page")),
    }
    if live in (None, "page"):
        last_read = _NEVER if row else read_review(request.user, document) or _NEVER
        context["since"] = _time(query.get("since", "")) or (None if row else last_read)
    if not live:
        return render(request, "review/page.html", context)
    # The script sends the token itself. Without it, the same lists give the same text.
    template = "review/lists.html" if live == "page" else "review/beside_table.html"
    return render(request, template, context | {"csrf_token": ""})


def _time(text: str) -> datetime | None:
    try:
        time = parse_datetime(text)
    except ValueError:
        return None
    return time if time and time.tzinfo else None


def _name_or_404(subject: Subject, row: str) -> str:
    kept = ""
    if row != WHOLE and not subject.label(row):
        threads = Thread.objects.filter(**about(subject.document)).values_list("row", "label")
        if not (kept := dict(threads).get(row, "")):
            raise Http404
    return row_name(subject, row, kept)


def _row_url(subject: Subject, row: str) -> str:
    if not isinstance(subject, StudySubject):
        return f"{subject.document.get_absolute_url()}?row={row}" if subject.has_row(row) else ""
    if (index := subject.indexes.get(row)) is None:
        return ""
    return result_url(subject.document.pk, index)


def _lists(subject: Subject, row: str, closed: bool, number: str | None) -> dict[str, Any]:
    document = subject.document
    threads = Thread.objects.filter(**about(document), **({"row": row} if row else {}))
    proposals = Proposal.objects.filter(**about(document))
    if row:
        of_row = (pk for pk, rows in proposals.values_list("pk", "rows") if row in rows)
        proposals = proposals.filter(pk__in=list(of_row))
    waiting = proposals.filter(status=Proposal.Status.OPEN)
    decided = proposals.exclude(status=Proposal.Status.OPEN)
    people = ("author", "decided_by")

    # One run of pages serves both lists: the proposals, and then the threads.
    shown = threads.filter(resolved=closed).order_by("-changed_at", "-pk")
    entries: list[Any] = list(shown)
    if closed:
        entries[:0] = decided.select_related(*people).order_by("-decided_at")
    else:
        entries[:0] = competing(waiting.select_related(*people).order_by("pk"))
    page = Paginator(entries, _PAGE_SIZE).get_page(number)
    on_page = [each for each in page if isinstance(each, Thread)]
    comments = Prefetch("comments", Comment.objects.select_related("author"))
    prefetch_related_objects(on_page, comments)
    return {
        "pages": page,
        "rivals": side_by_side(subject, [each for each in page if isinstance(each, list)]),
        "decided": [closed_card(subject, each) for each in page if isinstance(each, Proposal)],
        "threads": [
            (each, row_name(subject, each.row, each.label), _row_url(subject, each.row))
            for each in on_page
        ],
        "open_count": threads.filter(resolved=False).count() + waiting.count(),
        "closed_count": threads.filter(resolved=True).count() + decided.count(),
    }
