from typing import Any

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from budgets.calculator.studies import StudyData
from budgets.calculator.studies import study as content
from budgets.models.budget import Document, DocumentQuerySet
from mu_site.accounts.models import Workspace


class Study(Document):
    workspace = models.ForeignKey(Workspace, models.PROTECT, related_name="studies")
    unit = models.TextField(blank=True)
    method = models.CharField(max_length=10, default="anova")
    references = models.JSONField(default=dict)

    table = models.BinaryField(help_text="The file or the pasted text, as it came.")
    layout = models.JSONField(default=dict, help_text="Empty until the columns have been chosen.")
    results = models.JSONField(default=dict, help_text="What the table holds in that layout.")
    corrections = models.JSONField(default=dict, help_text="A new value, by the result's index.")
    exclusions = models.JSONField(default=list)
    # Kept by each change, so that a budget can tell without an analysis if its rows are stale.
    row_figures = models.JSONField(default=dict)

    objects = DocumentQuerySet["Study"].as_manager()

    def get_absolute_url(self) -> str:
        return reverse("study:analysis", args=[self.pk])

    def content(self) -> content.Study:
        read: dict[str, Any] = self.results
        values = list(read["values"])
        for index, value in self.corrections.items():
            values[int(index)] = value
        return content.Study(
            title=self.title,
            description=self.description,
            unit=self.unit,
            method="reml" if self.method == "reml" else "anova",
            references=self.references,
            data=StudyData(tuple(read["factors"]), tuple(read["labels"]), values, read["levels"]),
            lines=tuple(read["lines"]),
            missing=tuple(read["missing"]),
            corrections={int(index): read["values"][int(index)] for index in self.corrections},
            exclusions=tuple(content.Exclusion(**each) for each in self.exclusions),
        )


class StudyChange(models.Model):
    """Who changed what, when, and from what to what."""

    study = models.ForeignKey(Study, models.CASCADE, related_name="changes")
    revision = models.PositiveIntegerField()
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    made_at = models.DateTimeField(default=timezone.now)
    steps = models.JSONField(help_text="Each is [field, before, after].")

    def __str__(self) -> str:
        return f"{self.study_id}, revision {self.revision}"
