"""The approval of one named revision, by named people. It changes only through `approving`."""

from datetime import datetime

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.crypto import get_random_string
from django.utils.translation import gettext_lazy as _

from budgets.models.budget import Budget
from budgets.models.revisions import Revision
from budgets.models.study import Study

_CODE_LENGTH = 12
# Crockford's base 32, which leaves out the letters that are misread on paper.
_CODE_ALPHABET = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"
_MISREAD = str.maketrans("OIL", "011")


def new_code() -> str:
    return get_random_string(_CODE_LENGTH, _CODE_ALPHABET)


def code_from(typed: str) -> str:
    """Whatever its case, spaces and dashes."""
    return "".join(filter(str.isalnum, typed[:100])).upper().translate(_MISREAD)


class _WithoutReports(models.Manager["Approval"]):
    def get_queryset(self) -> models.QuerySet["Approval"]:
        return super().get_queryset().defer("report")


class Approval(models.Model):
    class Status(models.TextChoices):
        IN_REVIEW = "in-review", _("In review")
        APPROVED = "approved", _("Approved")
        SUPERSEDED = "superseded", _("Superseded")
        DECLINED = "declined", _("Declined")
        WITHDRAWN = "withdrawn", _("Withdrawn")

    ISSUED = (Status.APPROVED, Status.SUPERSEDED)

    budget = models.ForeignKey(Budget, models.CASCADE, null=True, related_name="approvals")
    study = models.ForeignKey(Study, models.CASCADE, null=True, related_name="approvals")
    revision = models.OneToOneField(Revision, models.RESTRICT, related_name="approval")
    number = models.PositiveIntegerField(help_text="The revision's, to spare loading it.")
    fingerprint = models.CharField(max_length=64, help_text="Of the revision's content.")
    status = models.CharField(max_length=10, choices=Status, default=Status.IN_REVIEW)

    preparer = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    prepared_by = models.TextField(help_text="The preparer's byline at the time.")
    asked_at = models.DateTimeField(default=timezone.now)
    note = models.TextField(blank=True)
    language = models.CharField(max_length=10, help_text="Of the report.")

    closed_at = models.DateTimeField(null=True, help_text="When its review ended.")
    closed_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )
    reason = models.TextField(blank=True, help_text="Why it was declined.")
    superseded_at = models.DateTimeField(null=True)

    code = models.CharField(max_length=_CODE_LENGTH, unique=True, default=new_code)
    report = models.BinaryField(default=b"")
    report_digest = models.CharField(max_length=64, blank=True, db_index=True)

    objects = _WithoutReports()

    class Meta:
        ordering = ["-pk"]
        constraints = [
            models.UniqueConstraint(
                fields=[kind, "status"],
                condition=models.Q(status__in=["in-review", "approved"]),
                name=f"one_open_and_one_current_approval_per_{kind}",
            )
            for kind in ("budget", "study")
        ]

    def __str__(self) -> str:
        return f"{self.budget_id or self.study_id}, revision {self.number}"

    def get_absolute_url(self) -> str:
        page = "budget:approval" if self.budget_id else "study:approval"
        return reverse(page, args=[self.budget_id or self.study_id])

    @property
    def is_issued(self) -> bool:
        return self.status in self.ISSUED

    @property
    def withdrawn_at(self) -> datetime | None:
        """When it was taken back after it had been given. None for a mere request."""
        return self.superseded_at if self.status == self.Status.WITHDRAWN else None

    def is_confirmed_by_all(self) -> bool:
        return not self.approvers.filter(confirmed_at=None).exists()

    @property
    def printed_code(self) -> str:
        return "-".join(self.code[at : at + 4] for at in range(0, _CODE_LENGTH, 4))

    @property
    def verify_path(self) -> str:
        return f"{reverse('verify')}?code={self.printed_code}"


class Approver(models.Model):
    approval = models.ForeignKey(Approval, models.CASCADE, related_name="approvers")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    confirmed_at = models.DateTimeField(null=True)
    byline = models.TextField(blank=True, help_text="As it was when they confirmed.")

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["approval", "user"], name="each_approver_once")
        ]

    def __str__(self) -> str:
        return f"{self.user} for {self.approval}"
