"""The door for proposals: submitting a what-if, and deciding on it."""

from copy import deepcopy
from typing import NamedTuple

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from budgets.calculator import BudgetError
from budgets.models.changes import StaleEditError, check_writable
from budgets.models.draft import Draft, Step
from budgets.models.overlay import Overlay, draft_between
from budgets.models.review import Proposal, Reviewed, about
from budgets.models.reviewing import Kind, ReviewError, note_discussion, prose, reviewable
from budgets.models.subjects import Subject, subject_of
from budgets.models.what_if import WorkingCopy, open_working_copy, retried
from mu_site.accounts.models import User


class Standing(NamedTuple):
    """How an open proposal stands towards the figures as they are now."""

    draft: Draft | None
    """With the proposal applied. None if it cannot be."""
    changes_since: list[Step]
    error: BudgetError | None = None


def standing(subject: Subject, overlay: Overlay) -> Standing:
    draft, since = subject.draft(), overlay.changes_since(subject.records, subject.row_sections)
    try:
        overlay.apply(draft)
        subject.check(draft)
    except StaleEditError:
        return Standing(None, since)
    except BudgetError as error:
        return Standing(None, since, error)
    return Standing(draft, since)


@retried
@transaction.atomic
def submit(user: User, kind: Kind, key: str, reason: str, seen: str) -> Proposal:
    """`seen` is the fingerprint of the changes that the author was shown."""
    working_copy = WorkingCopy(user, reviewable(user, kind, key))
    subject, overlay = working_copy.subject, working_copy.present
    if not overlay.steps:
        raise ReviewError(_("Your what-if changes nothing, so there is nothing to propose."))
    if seen != overlay.fingerprint(subject.records):
        raise ReviewError(_("The figures changed while you wrote. Check them, and submit again."))
    reason = prose(reason, _("Give the reason for your proposal."))
    proposal = Proposal.objects.create(
        **about(subject.document),
        author=user,
        made_at=note_discussion(user, subject.document),
        reason=reason,
        overlay=overlay.as_json(),
        rows={row: label for row in overlay.basis if (label := subject.label(row))},
    )
    working_copy.start_afresh()
    return proposal


def _still_open(document: Reviewed, proposal_id: int) -> Proposal:
    proposal = get_object_or_404(Proposal, **about(document), pk=proposal_id)
    if proposal.status != Proposal.Status.OPEN:
        raise ReviewError(_("This proposal has been closed meanwhile."))
    return proposal


def _close(proposal: Proposal, document: Reviewed, user: User, status: str, answer: str) -> None:
    proposal.status, proposal.answer = status, prose(answer)
    proposal.decided_by, proposal.decided_at = user, note_discussion(user, document)
    proposal.save()


@transaction.atomic
def accept(
    user: User, kind: Kind, key: str, proposal_id: int, answer: str = "", seen: str = ""
) -> None:
    """One whose rows have changed needs `seen`, the fingerprint of those rows as they are now."""
    check_writable(document := reviewable(user, kind, key))
    proposal, subject = _still_open(document, proposal_id), subject_of(document)
    overlay = Overlay.from_json(proposal.overlay)
    refusal = ReviewError(_("It was not accepted, because figures have changed since it was made."))
    changed = overlay.changes_since(subject.records, subject.row_sections)
    if changed and seen != overlay.fingerprint(subject.records):
        raise refusal
    try:
        proposal.revision = subject.change(user, overlay.apply, proposal.author).revision
    except (StaleEditError, BudgetError):
        raise refusal from None
    _close(proposal, document, user, Proposal.Status.ACCEPTED, answer)


@transaction.atomic
def decline(user: User, kind: Kind, key: str, proposal_id: int, answer: str = "") -> None:
    check_writable(document := reviewable(user, kind, key))
    _close(_still_open(document, proposal_id), document, user, Proposal.Status.DECLINED, answer)


@transaction.atomic
def withdraw(user: User, kind: Kind, key: str, proposal_id: int) -> None:
    document = reviewable(user, kind, key)
    proposal = _still_open(document, proposal_id)
    if proposal.author != user:
        raise PermissionDenied(_("Only its author may withdraw a proposal."))
    _close(proposal, document, user, Proposal.Status.WITHDRAWN, "")


@retried
def take_up(user: User, kind: Kind, key: str, proposal_id: int) -> list[Step]:
    """Add a proposal's values to the user's what-if. Returns the steps that no longer fit."""
    working_copy = open_working_copy(user, kind, key)
    proposal = get_object_or_404(Proposal, **about(working_copy.subject.document), pk=proposal_id)
    overlay = Overlay.from_json(proposal.overlay)
    both = draft_between(working_copy.subject.records, deepcopy(working_copy.draft.records))
    left_out = overlay.lay_over(both, working_copy.subject.check)
    working_copy.keep(both)
    return left_out
