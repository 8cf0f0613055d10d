"""A study's pages on a what-if."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from django.http import HttpResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from budgets.models import Study
from budgets.models.subjects import StudySubject
from budgets.models.what_if import WorkingCopy, change_tried_study, open_working_copy, tried_study
from budgets.sheets.opened_study import OpenedStudy
from budgets.sheets.what_if import what_if_context
from budgets.views.studies.access import StudyView
from budgets.views.studies.interventions import Door
from mu_site.accounts.models import User
from mu_site.accounts.views import SignedInRequest

_ROUTES = ("analysis", "data", "correct", "exclude", "include")


@dataclass(frozen=True)
class OpenedStudyWhatIf(OpenedStudy):
    """A study under someone's what-if, which they may edit even if they may only review it."""

    working_copy: WorkingCopy = field(kw_only=True)

    @property
    def editable(self) -> bool:
        return True

    @cached_property
    def effect(self) -> dict[str, Any]:
        return what_if_context(self.working_copy)

    def url(self, name: str) -> str:
        return super().url(f"what-if-{name}" if name in _ROUTES else name)


def _open(user: User, key: str) -> OpenedStudyWhatIf:
    working_copy = open_working_copy(user, Study, key)
    assert isinstance(working_copy.subject, StudySubject)
    content = tried_study(working_copy).content()
    return OpenedStudyWhatIf(content, working_copy.subject.document, working_copy=working_copy)


@never_cache
@require_safe
def what_if_page(request: SignedInRequest, key: str, view: StudyView) -> HttpResponse:
    return view(request, _open(request.user, key))


PRIVATE = Door(change_tried_study, _open)
