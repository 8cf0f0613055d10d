"""The one door through which a request reaches a study."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache

from budgets.calculator.studies import study as content
from budgets.calculator.studies.result import LevelResult
from budgets.examples.study import example_study
from budgets.models import Study
from mu_site.accounts.models import Role, User
from mu_site.accounts.views import SignedInRequest


@dataclass(frozen=True)
class OpenedStudy:
    """A stored study, or the example, which the request may see."""

    study: content.Study
    stored: Study | None = None
    link: str = ""
    """The token, if it was opened by a read-only link."""

    @property
    def editable(self) -> bool:
        return self.stored is not None and self.stored.is_editable

    def url(self, name: str) -> str:
        if self.link:
            return reverse(f"linked-study:{name}", args=[self.link])
        if self.stored:
            return reverse(f"study:{name}", args=[self.stored.pk])
        return reverse(f"example-study:{name}")

    def level(self, name: str | None) -> LevelResult:
        levels = self.study.result.levels
        return next((level for level in levels if level.level == name), levels[0])

    def page(self, request: HttpRequest, name: str, **context: Any) -> HttpResponse:
        urls = {each: self.url(each) for each in ("analysis", "data", "report", "csv")}
        context |= {"opened": self, "study": self.study, "page": name, "urls": urls}
        return render(request, f"studies/{name}.html", context)


def stored_study(user: User, key: str) -> Study:
    return get_object_or_404(Study.objects.visible_to(user), pk=key)


StudyView = Callable[[Any, OpenedStudy], HttpResponse]


def of_stored(view: StudyView) -> Callable[[SignedInRequest, str], HttpResponse]:
    @never_cache
    @wraps(view)
    def opening(request: SignedInRequest, key: str) -> HttpResponse:
        stored = stored_study(request.user, key)
        if not stored.results:
            return redirect("study:columns", key)
        return view(request, OpenedStudy(stored.content(), stored))

    return opening


def of_linked(view: StudyView) -> Callable[[HttpRequest, str], HttpResponse]:
    @login_not_required
    @never_cache
    def opening(request: HttpRequest, key: str) -> HttpResponse:
        stored = get_object_or_404(Study.objects.exclude(results={}), links__token=key)
        stored.role = Role.VIEWER
        return view(request, OpenedStudy(stored.content(), stored, key))

    return opening


def of_example(view: StudyView) -> Callable[[HttpRequest], HttpResponse]:
    return login_not_required(lambda request: view(request, OpenedStudy(example_study())))
