"""What waits for a user, and what others have done that the user has not read yet."""

from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta
from functools import reduce
from operator import attrgetter, or_
from typing import Any, Literal, NamedTuple

from django.db.models import (
    Case,
    Count,
    Exists,
    F,
    IntegerField,
    Max,
    OuterRef,
    Q,
    QuerySet,
    Subquery,
    Value,
    When,
)
from django.db.models.functions import Coalesce, Greatest
from django.utils import timezone

from budgets.models.budget import Budget
from budgets.models.history import Change
from budgets.models.review import (
    Comment,
    Proposal,
    Reviewed,
    Thread,
    Visit,
    WhatIf,
    about,
    of_live_documents,
    titled_document,
)
from budgets.models.study import Study, StudyChange
from mu_site.accounts.models import REVIEWING_ROLES, WRITING_ROLES, Role, User

NEW_FOR = timedelta(days=30)
MOST_CHANGES = 50
"""Only so many of a document's last changes are looked through."""

_KINDS: dict[str, Any] = {"budget": Budget, "study": Study}
_CHANGES: dict[str, Any] = {"budget": Change, "study": StudyChange}
_COMMENT_SORT = Case(
    When(action=Comment.Action.RESOLVE, then=Value("resolved")), default=Value("comment")
)


class Deed(NamedTuple):
    sort: Literal["change", "comment", "resolved", "proposal", "accepted", "declined"]
    """The last two are decisions on the user's own proposals."""
    person: str
    at: datetime


def _by_document(
    user: User, things: QuerySet[Any], roles: Sequence[str], time: str
) -> Iterator[tuple[Reviewed, int, datetime]]:
    """How many of these each live document has in which the user has such a role, and the last."""
    rows = of_live_documents(things, user, roles).values_list("budget", "study", "title")
    counted = rows.annotate(count=Count("pk"), latest=Max(time)).order_by("-latest")
    for budget_id, study_id, title, count, latest in counted:
        yield titled_document(budget_id, study_id, title), count, latest


def proposals_to_decide(user: User) -> Iterator[tuple[Reviewed, int, datetime]]:
    waiting = Proposal.objects.filter(status=Proposal.Status.OPEN).exclude(author=user)
    return _by_document(user, waiting, WRITING_ROLES, "made_at")


def threads_to_answer(user: User) -> Iterator[tuple[Reviewed, int, datetime]]:
    """Where someone else had the last word: for an editor all, for a reviewer their own."""
    waiting = Thread.objects.filter(resolved=False).exclude(last_author=user)
    yield from _by_document(user, waiting, WRITING_ROLES, "changed_at")
    took_part = Exists(Comment.objects.filter(thread=OuterRef("pk"), author=user))
    yield from _by_document(user, waiting.filter(took_part), [Role.REVIEWER], "changed_at")


def what_ifs_to_submit(user: User) -> Iterator[tuple[Reviewed, int, datetime]]:
    begun = WhatIf.objects.filter(author=user, overlay__has_key="steps")
    return _by_document(user, begun, REVIEWING_ROLES, "changed_at")


def _with_marks(user: User, name: str) -> QuerySet[Any]:
    """Documents that have changed or been discussed lately, with how far the user has read."""
    start = timezone.now() - NEW_FOR
    visit = Visit.objects.filter(user=user, **{name: OuterRef("pk")})
    documents: QuerySet[Any] = _KINDS[name].objects.visible_to(user)
    lately: QuerySet[Any] = documents.filter(
        Q(changed_at__gt=start) | Q(discussed_at__gt=start),
        archived=False,
        workspace__personal_to=None,
    ).annotate(
        read_revision=Greatest(
            Coalesce(Subquery(visit.values("revision")), 0),
            F("revision") - MOST_CHANGES,
            output_field=IntegerField(),
        ),
        read_at=Greatest(Coalesce(Subquery(visit.values("discussed_at")), Value(start)), start),
    )
    return lately


def _others_changes(user: User, name: str) -> QuerySet[Any]:
    changes: QuerySet[Any] = _CHANGES[name].objects.filter(made_at__gt=timezone.now() - NEW_FOR)
    return changes.exclude(author=user)


def _unread_documents(user: User, name: str) -> QuerySet[Any]:
    later = {name: OuterRef("pk"), "revision__gt": OuterRef("read_revision")}
    changed = Exists(_others_changes(user, name).filter(**later))
    documents = _with_marks(user, name).filter(Q(discussed_at__gt=F("read_at")) | changed)
    return documents.only("title", "revision", "discussed_at")


def unread(user: User, most: int) -> list[tuple[Reviewed, list[Deed]]]:
    """For at most so many budgets, and as many studies, what others did. The latest come first."""
    found = []
    for name in _KINDS:
        latest = Greatest("changed_at", Coalesce("discussed_at", "changed_at"))
        documents = list(_unread_documents(user, name).order_by(latest.desc(), "pk")[:most])
        deeds: dict[str, list[Deed]] = {document.pk: [] for document in documents}
        for key, deed in _deeds(user, name, documents) if documents else ():
            deeds[key].append(deed)
        for document in (each for each in documents if deeds[each.pk]):
            found.append((document, sorted(deeds[document.pk], key=attrgetter("at"), reverse=True)))
    return sorted(found, key=lambda entry: entry[1][0].at, reverse=True)


def _deeds(user: User, name: str, documents: list[Any]) -> Iterator[tuple[str, Deed]]:
    later = (Q(**{name: each.pk}, revision__gt=each.read_revision) for each in documents)
    changes = _others_changes(user, name).filter(reduce(or_, later))
    for key, at, *names in changes.values_list(name, "made_at", *_names("author")):
        yield key, Deed("change", names[0] or names[1], at)

    read_at = {each.pk: each.read_at for each in documents}
    comments = Comment.objects.filter(**{f"thread__{name}__in": list(read_at)})
    proposals = Proposal.objects.filter(**{f"{name}__in": list(read_at)})
    for things, key_field, person, time, sort in (
        (comments, f"thread__{name}", "author", "made_at", _COMMENT_SORT),
        (proposals, name, "author", "made_at", Value("proposal")),
        (proposals.filter(author=user), name, "decided_by", "decided_at", F("status")),
    ):
        others = things.filter(**{f"{time}__gt": min(read_at.values())}).exclude(**{person: user})
        for key, at, its_sort, *names in others.values_list(key_field, time, sort, *_names(person)):
            if at > read_at[key]:
                yield key, Deed(its_sort, names[0] or names[1], at)


def _names(person: str) -> tuple[str, str]:
    return f"{person}__name", f"{person}__username"


def mark_all_read(user: User) -> None:
    for name in _KINDS:
        visits = [
            Visit(**about(each), user=user, revision=each.revision, discussed_at=each.discussed_at)
            for each in _unread_documents(user, name)
        ]
        Visit.objects.bulk_create(
            visits,
            update_conflicts=True,
            unique_fields=["user", name],
            update_fields=["revision", "discussed_at"],
        )
