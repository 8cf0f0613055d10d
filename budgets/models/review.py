"""What members say about a budget or a study, what they propose, and what they have seen."""

from collections.abc import Sequence
from typing import Any

from django.conf import settings
from django.db import models
from django.db.models import QuerySet
from django.db.models.functions import Coalesce
from django.utils import timezone

from budgets.models.budget import Budget
from budgets.models.study import Study
from mu_site.accounts.models import User

Reviewed = Budget | Study

WHOLE = "whole"
"""In place of a row's id, for a thread on the whole budget or study."""
TEXT_LENGTH = 5000


def about(document: Reviewed) -> dict[str, Any]:
    """The field that ties a thread, a proposal or a visit to this document."""
    return {"budget" if isinstance(document, Budget) else "study": document}


def of_live_documents(things: QuerySet[Any], user: User, roles: Sequence[str]) -> QuerySet[Any]:
    """Those on budgets and studies where the user has such a role, each with a `title`."""
    workspaces = user.memberships.filter(role__in=roles).values("workspace")
    both = {
        name: Coalesce(f"budget__{name}", f"study__{name}") for name in ("workspace", "archived")
    }
    titled = things.alias(**both).annotate(title=Coalesce("budget__title", "study__title"))
    found: QuerySet[Any] = titled.filter(workspace__in=workspaces, archived=False)
    return found


def titled_document(budget_id: str | None, study_id: str | None, title: str) -> Reviewed:
    """Enough of a budget or study to name it and link to it."""
    return Budget(pk=budget_id, title=title) if budget_id else Study(pk=study_id, title=title)


def review_urls(document: Reviewed) -> dict[str, str]:
    base = document.get_absolute_url()
    what_if = "what-if/" if isinstance(document, Budget) else "what-if/data/"
    pages = {"document": "", "review": "review/", "history": "history/", "what_if": what_if}
    return {name: base + page for name, page in pages.items()}


class Attached(models.Model):
    """Belongs to one budget or to one study."""

    budget = models.ForeignKey(Budget, models.CASCADE, null=True, related_name="+")
    study = models.ForeignKey(Study, models.CASCADE, null=True, related_name="+")

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return f"{self._meta.verbose_name} on {self.budget_id or self.study_id}"


class Thread(Attached):
    row = models.CharField(max_length=40)
    label = models.TextField(blank=True, help_text="The row's name, for when the row is gone.")
    resolved = models.BooleanField(default=False)
    last_author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    changed_at = models.DateTimeField(default=timezone.now)


class Comment(models.Model):
    class Action(models.TextChoices):
        RESOLVE = "resolve"
        REOPEN = "reopen"

    thread = models.ForeignKey(Thread, models.CASCADE, related_name="comments")
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    made_at = models.DateTimeField(default=timezone.now)
    text = models.TextField(blank=True)
    action = models.CharField(max_length=10, choices=Action, blank=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.text


class WhatIf(Attached):
    """One person's private changes, which lie over the live figures until they are submitted."""

    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    changed_at = models.DateTimeField(default=timezone.now)
    overlay = models.JSONField(default=dict)
    edits = models.PositiveIntegerField(default=0, help_text="Counts on across submissions.")
    undo = models.JSONField(default=list, help_text="Earlier overlays.")
    redo = models.JSONField(default=list)
    request_ids = models.JSONField(default=list, help_text="Of its last few edits.")

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["author", "budget"], name="one_what_if_per_budget"),
            models.UniqueConstraint(fields=["author", "study"], name="one_what_if_per_study"),
        ]


class Proposal(Attached):
    class Status(models.TextChoices):
        OPEN = "open"
        ACCEPTED = "accepted"
        DECLINED = "declined"
        WITHDRAWN = "withdrawn"

    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    made_at = models.DateTimeField(default=timezone.now)
    reason = models.TextField()
    overlay = models.JSONField()
    rows = models.JSONField(help_text="The name of each row that it is about, by its id.")
    status = models.CharField(max_length=10, choices=Status, default=Status.OPEN)
    decided_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )
    decided_at = models.DateTimeField(null=True)
    answer = models.TextField(blank=True)
    revision = models.PositiveIntegerField(null=True, help_text="The change that it became.")


class Visit(Attached):
    """How far someone has read a document's history and its review."""

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    revision = models.PositiveIntegerField(default=0)
    discussed_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["user", "budget"], name="one_visit_per_budget"),
            models.UniqueConstraint(fields=["user", "study"], name="one_visit_per_study"),
        ]
