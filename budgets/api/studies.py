"""Precision studies: analysing a table, and storing and reading one."""

from typing import Any

from django.http import HttpResponse
from django.urls import reverse
from django.utils.translation import gettext as _
from ninja import Query, Router, Status

from budgets.api.errors import RefusedError
from budgets.api.listing import Search, document_entry, one_page
from budgets.api.media import GIVES_CSV, GIVES_PDF, TAKES_TABLE, Reporting, as_written, report_of
from budgets.api.requests import Parameters, sent_file
from budgets.api.schemas import StudyEntry, StudyPage, answering
from budgets.api.study_schemas import StudyResult
from budgets.calculator.field_types import Line, Name, Text
from budgets.calculator.studies.data import Method
from budgets.exchange.study_csv import study_csv
from budgets.exchange.study_options import named_layout, read_reference, references_by_level
from budgets.models import Study, study_changes
from budgets.sheets.opened_study import OpenedStudy
from budgets.views.downloads import download
from budgets.views.studies.access import stored_study
from mu_site.accounts.models import Role, User
from mu_site.accounts.views import SignedInRequest

router = Router(tags=["Studies"])


class Design(Parameters):
    factors: str
    """Their columns, outermost first, with commas."""
    value: str = ""
    """The column of the results, or several with commas. By default, the numeric column left."""
    level: str | None = None
    """The column of the levels, each of which is analysed by itself."""
    method: Method = "anova"
    reference: str | None = None
    """The accepted value, for trueness: a number, or LEVEL=number,..."""

    def read(self, request: SignedInRequest) -> Study:
        """The table that was sent, as a study that is not stored."""
        study = Study(table=sent_file(request), method=self.method)
        table = study_changes.table_of(study)
        layout = named_layout(table, self.factors, self.value, self.level)
        study_changes.read_in(study, table, layout)
        if self.reference is not None:
            reference = read_reference(self.reference)
            study.references = references_by_level(reference, study.results["levels"])
        return study


class About(Parameters):
    title: Name
    description: Text = ""
    unit: Line = ""


def _entry(study: Study) -> dict[str, Any]:
    same = {name: getattr(study, name) for name in ("unit", "description", "method")}
    design: dict[str, Any] = {"factors": [], "results": 0} | study.headline
    return document_entry(study, study.workspace) | same | design


def analysis_of(study: Study) -> HttpResponse:
    content = study.content()
    reading = {"missing": len(content.missing), "skipped": study.results["skipped"]}
    excluded = {"excluded": len(content.reasons)} if content.reasons else {}
    return as_written(content.result.as_json() | reading | excluded)


def with_columns(user: User, key: str) -> OpenedStudy:
    if not (study := stored_study(user, key)).results:
        message = _("The study’s columns have not been chosen yet. Choose them on its page.")
        raise RefusedError(409, "no-columns", "id", message)
    return OpenedStudy(study.content(), study)


@router.post("/analyse", response=answering(StudyResult), openapi_extra=TAKES_TABLE)
def analyse(request: SignedInRequest, design: Query[Design]) -> HttpResponse:
    """Analyse a CSV, TSV, xlsx, xls or ods table of results. Nothing is stored."""
    return analysis_of(design.read(request))


@router.get("/studies", response=answering(StudyPage))
def list_studies(request: SignedInRequest, search: Query[Search]) -> dict[str, Any]:
    """The studies of all your workspaces, the last changed first."""
    studies = Study.objects.visible_to(request.user).defer("table", "results", "row_figures")
    return one_page(request, search.among(studies), search, _entry)


@router.post("/studies", response=answering(StudyEntry, 201), openapi_extra=TAKES_TABLE)
def create_study(
    request: SignedInRequest, response: HttpResponse, about: Query[About], design: Query[Design]
) -> Status[dict[str, Any]]:
    """Store a table of results as a study in your own workspace."""
    study = design.read(request)
    study.title, study.description, study.unit = about.title, about.description, about.unit
    study_changes.create_study(request.user, study)
    study.role = Role.OWNER
    response["Location"] = reverse("api:get_study", args=[study.pk])
    return Status(201, _entry(study))


@router.get("/studies/{slug:id}", response=answering(StudyEntry))
def get_study(request: SignedInRequest, id: str) -> dict[str, Any]:
    """What the study is about, and its design."""
    return _entry(stored_study(request.user, id))


@router.get("/studies/{slug:id}/result", response=answering(StudyResult))
def get_study_result(request: SignedInRequest, id: str) -> HttpResponse:
    """The analysis, after any corrections and exclusions."""
    return analysis_of(with_columns(request.user, id).state())


@router.get("/studies/{slug:id}/data.csv", response=answering(None), openapi_extra=GIVES_CSV)
def get_study_data(request: SignedInRequest, id: str) -> HttpResponse:
    """The results, one in each row, with the reasons for those that are excluded."""
    study = with_columns(request.user, id).study
    return download(study_csv(study), study.title, "csv", "text/csv")


@router.get("/studies/{slug:id}/report.pdf", response=answering(None), openapi_extra=GIVES_PDF)
def get_study_report(request: SignedInRequest, id: str, asked: Query[Reporting]) -> HttpResponse:
    """The signed report. That of an approved study is the same bytes each time."""
    return report_of(request, with_columns(request.user, id), asked)
