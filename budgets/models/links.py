import secrets

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from budgets.models.budget import Budget
from budgets.models.revisions import Revision
from budgets.models.study import Study


def new_token() -> str:
    return secrets.token_hex(16)


class ReadingLink(models.Model):
    """Lets anyone who has it read one budget or one study. Deleting it revokes it."""

    token = models.CharField(max_length=32, unique=True, default=new_token)
    budget = models.ForeignKey(Budget, models.CASCADE, null=True, related_name="links")
    study = models.ForeignKey(Study, models.CASCADE, null=True, related_name="links")
    revision = models.ForeignKey(
        Revision, models.CASCADE, null=True, related_name="+", help_text="None for the live budget."
    )
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    made_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"Link to {self.budget_id or self.study_id}"

    def get_absolute_url(self) -> str:
        page = "linked:table" if self.budget_id else "linked-study:analysis"
        return reverse(page, args=[self.token])
