"""What an opened budget and an opened study have in common."""

from abc import ABC, abstractmethod
from functools import cached_property
from typing import Self

from django.core.exceptions import PermissionDenied
from django.db.models import Q

from budgets.models import Approval, Budget, Revision, Study
from budgets.reports.approval import ApprovalRecord
from mu_site.accounts.models import User


class OpenedDocument(ABC):
    stored: Budget | Study | None
    pinned: Revision | None
    """The named revision that is shown in place of the live budget or study."""

    @abstractmethod
    def url(self, name: str) -> str: ...

    @abstractmethod
    def at(self, revision: Revision) -> Self:
        """The same, as it was in one of its named revisions."""

    @abstractmethod
    def as_revision(self, name: str, author: User) -> Revision:
        """A copy of it, not saved yet."""

    @abstractmethod
    def restore(self, user: User, revision: Revision) -> None:
        """Raises as the door for changes does."""

    @abstractmethod
    def fingerprint(self) -> str:
        """Of all that its report says about it."""

    @abstractmethod
    def new_report(self, author: str, approved: ApprovalRecord | None = None) -> bytes:
        """Takes seconds, so call it outside a transaction. Raises ReportError."""

    @property
    @abstractmethod
    def title(self) -> str: ...

    @property
    def editable(self) -> bool:
        return self.stored is not None and self.pinned is None and self.stored.is_editable

    @property
    def revision(self) -> int:
        if self.pinned:
            return self.pinned.number
        return self.stored.revision if self.stored else 0

    def document(self) -> Budget | Study:
        """Raises PermissionDenied for an example."""
        if self.stored is None:
            raise PermissionDenied
        return self.stored

    @cached_property
    def approval(self) -> Approval | None:
        """That of what is shown, or None for a draft.

        Content counts as well as the number, so undoing a slip or archiving loses no approval.
        """
        if self.stored is None:
            return None
        standing = Q(status__in=[Approval.Status.IN_REVIEW, Approval.Status.APPROVED])
        if self.pinned:
            standing |= Q(status=Approval.Status.SUPERSEDED, number=self.pinned.number)
        approvals = self.stored.approvals
        # Each edit asks, and nearly always in vain, so only a match is loaded.
        found = list(approvals.filter(standing).values_list("pk", "number", "fingerprint"))
        same = [pk for pk, number, _fingerprint in found if number == self.revision]
        if found and not same:
            own = self.fingerprint()
            same = [pk for pk, _number, fingerprint in found if fingerprint == own]
        return approvals.get(pk=same[0]) if same else None

    def report(self, reader: User | None = None) -> bytes:
        """The stored report if what is shown was approved, and else a draft. Raises ReportError.

        A draft names the reader as its author; without one, whoever last worked on it.
        """
        if self.approval and self.approval.is_issued:
            return bytes(self.approval.report)
        author = self.pinned.author if self.pinned else reader or self.document().last_author
        return self.new_report(author.byline)
