"""The one door through which an approval is asked for, given, declined and withdrawn."""

from collections.abc import Collection, Iterator
from hashlib import sha256

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.db.models.functions import Coalesce
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext as _

from budgets.models.approvals import Approval, Approver
from budgets.models.budget import Budget
from budgets.models.changes import check_writable
from budgets.models.review import Proposal, about, of_live_documents, titled_document
from budgets.models.revisions import Revision
from budgets.models.study import Study
from mu_site.accounts.models import REVIEWING_ROLES, Role, User

Status = Approval.Status


class ApprovalError(Exception):
    """The message says why this step cannot be taken now."""


def possible_approvers(document: Budget | Study, number: int, preparer: User) -> QuerySet[User]:
    members = User.objects.filter(
        is_active=True,
        memberships__workspace=document.workspace_id,
        memberships__role__in=REVIEWING_ROLES,
    )
    if document.workspace.independent_approval:
        members = members.exclude(pk__in={preparer.pk, *_authors(document, number)})
    return members.order_by("name", "username")


def _authors(document: Budget | Study, number: int) -> set[int]:
    """Whoever made or proposed a change between the last approved revision and this one."""
    approved = last_approved(document)
    since = Q(revision__gt=approved.number if approved else 0, revision__lte=number)
    changes = document.changes.filter(since).order_by().distinct()
    accepted = Proposal.objects.filter(since, **about(document))
    return {pk for each in (changes, accepted) for pk in each.values_list("author", flat=True)}


def waiting_for(user: User) -> Iterator[tuple[Budget | Study, Approval]]:
    """The requests that the user is to confirm; and their own that have come to a halt.

    One halts when its report could not be made, or when it was declined and nothing has been
    changed since. Of each document only the title is loaded.
    """
    unconfirmed = Approver.objects.filter(approval=OuterRef("pk"), confirmed_at=None)
    to_confirm = Q(Exists(unconfirmed.filter(user=user)), status=Status.IN_REVIEW)
    to_issue = Q(~Exists(unconfirmed), status=Status.IN_REVIEW, preparer=user)
    same_document = Q(budget=OuterRef("budget")) | Q(study=OuterRef("study"))
    later = Approval.objects.filter(same_document, pk__gt=OuterRef("pk"))
    unchanged = Q(number=Coalesce("budget__revision", "study__revision"))
    to_mend = Q(unchanged, ~Exists(later), status=Status.DECLINED, preparer=user)
    waiting = Approval.objects.filter(to_confirm | to_issue | to_mend)
    for each in of_live_documents(waiting, user, REVIEWING_ROLES):
        yield titled_document(each.budget_id, each.study_id, each.title), each


def _locked(user: User, document: Budget | Study) -> Budget | Study:
    visible = type(document).objects.visible_to(user).select_for_update(of=["self"])
    locked: Budget | Study = get_object_or_404(
        visible.only("workspace", "archived"), pk=document.pk
    )  # type: ignore[assignment]
    return locked


def _in_review(document: Budget | Study, approval_id: int) -> Approval:
    approval = get_object_or_404(document.approvals, pk=approval_id)
    if approval.status != Status.IN_REVIEW:
        raise ApprovalError(_("This revision is no longer in review."))
    return approval


def _close(approval: Approval, status: str, user: User) -> None:
    approval.status, approval.closed_by, approval.closed_at = status, user, timezone.now()
    approval.save()


@transaction.atomic
def ask(
    document: Budget | Study,
    revision: Revision,
    fingerprint: str,
    approvers: Collection[User],
    note: str,
    language: str,
) -> Approval:
    """Keep the revision, and put it in review. Its author is the preparer."""
    preparer = revision.author
    document = _locked(preparer, document)
    check_writable(document)
    if document.approvals.filter(status=Status.IN_REVIEW).exists():
        raise ApprovalError(_("A revision is in review already. Withdraw that request first."))
    if document.approvals.filter(status=Status.APPROVED, fingerprint=fingerprint).exists():
        raise ApprovalError(_("Nothing has changed since the approved revision."))
    if not approvers or set(approvers) - {*possible_approvers(document, revision.number, preparer)}:
        raise ApprovalError(_("Choose at least one approver, among those who may approve."))
    revision.save()
    approval = document.approvals.create(
        revision=revision,
        number=revision.number,
        fingerprint=fingerprint,
        preparer=preparer,
        prepared_by=preparer.byline,
        note=note,
        language=language,
    )
    Approver.objects.bulk_create(Approver(approval=approval, user=each) for each in approvers)
    return approval


def asked_of(user: User, document: Budget | Study, approval_id: int) -> Approver:
    """Raises Http404, PermissionDenied or ApprovalError unless the user may decide on it now."""
    approval = get_object_or_404(document.approvals, pk=approval_id)
    approver = approval.approvers.filter(user=user).first()
    if approver is None or document.role not in REVIEWING_ROLES:
        raise PermissionDenied(_("You are not one of this revision’s approvers."))
    _in_review(document, approval_id)
    if document.archived:
        raise ApprovalError(_("This is archived. Restore it to go on with its approval."))
    return approver


@transaction.atomic
def confirm(user: User, document: Budget | Study, approval_id: int) -> Approval:
    """Call it once the user has given their password."""
    document = _locked(user, document)
    approver = asked_of(user, document, approval_id)
    approval = approver.approval
    if user not in possible_approvers(document, approval.number, approval.preparer):
        raise ApprovalError(_("In this workspace, an author of a revision cannot approve it."))
    if approver.confirmed_at is None:
        approver.confirmed_at, approver.byline = timezone.now(), user.byline
        approver.save()
    return approval


@transaction.atomic
def issue(user: User, document: Budget | Study, approval_id: int, report: bytes) -> None:
    """Store the report of a revision that all have confirmed. Of two at once, the first stays."""
    document = _locked(user, document)
    if document.approvals.filter(pk=approval_id, status__in=Approval.ISSUED).exists():
        return
    approval = _in_review(document, approval_id)
    if not approval.is_confirmed_by_all():
        raise ApprovalError(_("Not every approver has confirmed yet."))
    current = document.approvals.filter(status=Status.APPROVED)
    current.update(status=Status.SUPERSEDED, superseded_at=timezone.now())
    approval.report, approval.report_digest = report, sha256(report).hexdigest()
    _close(approval, Status.APPROVED, user)


@transaction.atomic
def decline(user: User, document: Budget | Study, approval_id: int, reason: str) -> None:
    approval = asked_of(user, _locked(user, document), approval_id).approval
    approval.reason = reason
    _close(approval, Status.DECLINED, user)


@transaction.atomic
def withdraw(user: User, document: Budget | Study, approval_id: int) -> None:
    document = _locked(user, document)
    check_writable(document, even_if_archived=True)
    _close(_in_review(document, approval_id), Status.WITHDRAWN, user)


def may_withdraw_issued(user: User, document: Budget | Study, approval: Approval) -> bool:
    if document.role == Role.OWNER:
        return True
    return document.role in REVIEWING_ROLES and approval.approvers.filter(user=user).exists()


def issued_to_withdraw(user: User, document: Budget | Study, approval_id: int) -> Approval:
    """Raises Http404, PermissionDenied or ApprovalError unless the user may withdraw it now."""
    approval = get_object_or_404(document.approvals, pk=approval_id)
    if not may_withdraw_issued(user, document, approval):
        raise PermissionDenied(_("Only its approvers and the owners can withdraw an approval."))
    if approval.status != Status.APPROVED:
        raise ApprovalError(_("This is not the current approval."))
    return approval


@transaction.atomic
def withdraw_issued(user: User, document: Budget | Study, approval_id: int, reason: str) -> None:
    """Call it once the user has given their password.

    The report, its code and the date of its approval stay, so that a copy can still be looked up.
    """
    approval = issued_to_withdraw(user, _locked(user, document), approval_id)
    approval.status, approval.superseded_at = Status.WITHDRAWN, timezone.now()
    approval.closed_by, approval.reason = user, reason
    approval.save()


def last_approved(document: Budget | Study) -> Approval | None:
    """What a new approval lists its changes against. One that was withdrawn does not count."""
    return document.approvals.filter(status__in=Approval.ISSUED).first()
