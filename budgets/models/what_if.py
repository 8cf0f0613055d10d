"""The door for private changes. Nothing that passes through it touches the budget or study."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import wraps
from typing import Any, ParamSpec, TypeVar

from django.http import Http404
from django.utils import timezone

from budgets.models.draft import Draft, Step
from budgets.models.overlay import Overlay, draft_between
from budgets.models.review import Reviewed, WhatIf, about
from budgets.models.reviewing import Kind, reviewable
from budgets.models.study import Study
from budgets.models.subjects import StudySubject, subject_of
from mu_site.accounts.models import User

P = ParamSpec("P")
T = TypeVar("T")

_MOST_REMEMBERED = 30
_MOST_REMEMBERED_STEPS = 2000


def _last_few(overlays: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """Each is stored whole, so after a large paste there are fewer."""
    largest = max(len(each.get("steps", ())) for each in overlays) or 1
    return overlays[-max(1, min(_MOST_REMEMBERED, _MOST_REMEMBERED_STEPS // largest)) :]


class WorkingCopy:
    """Someone's what-if, laid over the figures as they are now."""

    def __init__(self, user: User, document: Reviewed) -> None:
        if isinstance(document, Study) and not document.results:
            raise Http404  # Its columns are still to be chosen.
        mine = {**about(document), "author": user}
        self.stored = WhatIf.objects.filter(**mine).first() or WhatIf(**mine)
        self.subject = subject_of(document)
        self._lay_over()

    def _lay_over(self) -> None:
        self.overlay, self.draft = Overlay.from_json(self.stored.overlay), self.subject.draft()
        self.left_out: list[Step] = []
        if self.overlay.steps:
            self.left_out = self.overlay.lay_over(self.draft, self.subject.check)

    @property
    def present(self) -> Overlay:
        """What it would propose now."""
        return Overlay.between(self.subject.records, self.draft.records)

    @property
    def changes_since(self) -> list[Step]:
        return self.overlay.changes_since(self.subject.records, self.subject.row_sections)

    @property
    def stacks(self) -> list[str]:
        return [stack for stack in ("undo", "redo") if getattr(self.stored, stack)]

    def keep(self, edited: Draft, request_id: str = "") -> None:
        """The draft must have passed the subject's check."""
        overlay = Overlay.between(self.subject.records, edited.records)
        # A row that the document changed stays flagged while other rows are edited.
        seen, before = self.overlay.basis, self.draft.records
        untouched = (key for key in seen if edited.records.get(key) == before.get(key))
        kept = {key: seen[key] for key in untouched if key in overlay.basis}
        self.overlay, self.left_out = replace(overlay, basis=overlay.basis | kept), []
        self.draft = draft_between(self.subject.records, edited.records)
        self.draft.derived = edited.derived
        stored = self.stored
        stored.undo, stored.redo = _last_few([*stored.undo, stored.overlay]), []
        stored.overlay = self.overlay.as_json()
        self._save(request_id)

    def take(self, stack: str, request_id: str) -> bool:
        """Undo or redo. Returns whether there was anything to take."""
        stored = self.stored
        source, target = (stored.undo, stored.redo)[:: 1 if stack == "undo" else -1]
        if not source:
            return False
        target.append(stored.overlay)
        stored.overlay = source.pop()
        self._save(request_id)
        self._lay_over()
        return True

    def start_afresh(self) -> None:
        self.stored.overlay, self.stored.undo, self.stored.redo = {}, [], []
        self._save("")

    def _save(self, request_id: str) -> None:
        stored, as_read = self.stored, self.stored.edits
        if stored.pk is None:
            mine = {**about(self.subject.document), "author": stored.author}
            stored.pk = WhatIf.objects.get_or_create(**mine)[0].pk
        stored.edits += 1
        if not WhatIf.objects.filter(pk=stored.pk, edits=as_read).update(
            request_ids=[*stored.request_ids, request_id][-_MOST_REMEMBERED:],
            changed_at=timezone.now(),
            **{name: getattr(stored, name) for name in ("edits", "overlay", "undo", "redo")},
        ):
            raise _OvertakenError


class _OvertakenError(Exception):
    """Another of its author's requests saved the what-if first."""


def retried(change: Callable[P, T]) -> Callable[P, T]:
    """For whatever saves a what-if. It takes no lock, so trying things out holds nobody up."""

    @wraps(change)
    def until_saved(*args: P.args, **kwargs: P.kwargs) -> T:
        while True:
            with suppress(_OvertakenError):
                return change(*args, **kwargs)

    return until_saved


def open_working_copy(user: User, kind: Kind, key: str) -> WorkingCopy:
    """Raises Http404 or PermissionDenied."""
    return WorkingCopy(user, reviewable(user, kind, key, lock=False))


def tried_study(working_copy: WorkingCopy) -> Study:
    assert isinstance(working_copy.subject, StudySubject)
    return working_copy.subject.as_if(
        working_copy.draft, working_copy.stored.author.get_full_name()
    )


@retried
def change_tried_study(user: User, key: str, edit: Callable[[Study], None]) -> Study:
    """As `change_study`, but on the user's what-if."""
    working_copy = open_working_copy(user, Study, key)
    edit(study := tried_study(working_copy))
    if (edited := StudySubject(study).records) != working_copy.draft.records:
        study.content().row_figures()  # Raises BudgetError if it can no longer be analysed.
        working_copy.keep(Draft(edited))
    return study


@retried
def discard(user: User, kind: Kind, key: str) -> None:
    if (working_copy := open_working_copy(user, kind, key)).overlay.steps:
        working_copy.keep(working_copy.subject.draft())
