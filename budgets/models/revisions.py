"""Named revisions: copies of a budget that never change, and can be restored."""

from copy import deepcopy
from typing import Any

from django.conf import settings
from django.db import models
from django.utils import timezone

from budgets import calculator
from budgets.models.budget import Budget
from budgets.models.draft import ROOT, Draft, blank_record


class Revision(models.Model):
    budget = models.ForeignKey(Budget, models.CASCADE, related_name="revisions")
    number = models.PositiveIntegerField(help_text="The budget's revision at the time.")
    name = models.CharField(max_length=200)
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    made_at = models.DateTimeField(default=timezone.now)
    budget_file = models.TextField()
    records = models.JSONField(help_text="The same with the parts' ids, which restoring keeps.")

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.name

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise TypeError("A named revision never changes.")
        super().save(*args, **kwargs)

    def content(self) -> calculator.Budget:
        return calculator.read_budget(self.budget_file)

    def draft(self) -> Draft:
        """Fields that parts have gained since then take their defaults."""
        records = self.records.items()
        return Draft({key: blank_record(each["section"]) | each for key, each in records})

    def restore_onto(self, draft: Draft) -> None:
        then = self.draft().records
        then[ROOT]["archived"] = draft.root["archived"]
        for key, record in list(draft.records.items()):
            if (wanted := then.get(key, record | {"removed": True})) != record:
                draft.edit(key).update(deepcopy(wanted))
