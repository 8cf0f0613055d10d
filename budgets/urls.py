from collections.abc import Callable

from django.urls import URLPattern, include, path, register_converter
from django.urls.converters import StringConverter

from budgets.models import Budget
from budgets.sheets.questions.registry import QUESTIONS
from budgets.views import (
    comparing,
    downloads,
    editor,
    examples,
    exports,
    home,
    importing,
    monte_carlo,
    sharing,
    trying,
    verify,
)
from budgets.views.access import View, of_example, of_linked, of_stored, open_budget
from budgets.views.document_urls import document_routes
from budgets.views.review import urls as review
from mu_site.serving.costly import costly


class _QuestionKey(StringConverter):
    regex = "|".join(QUESTIONS)


register_converter(_QuestionKey, "question")

_PAGES = {
    "": "table",
    "scenarios/": "scenarios",
    "distribution/": "distribution",
    "questions/": "questions",
    "set-up/": "set-up",
}

_EXPORTS = {"budget.xlsx": "workbook", "budget.csv": "csv", "table.html": "copied-table"}


def _pages(view: View) -> list[URLPattern]:
    return [path(route, view, {"page": page}, page) for route, page in _PAGES.items()]


def _files(of: Callable[[View], View]) -> list[URLPattern]:
    return [
        path("budget.json", of(downloads.budget_file), name="file"),
        *(path(file, of(exports.export), {"kind": kind}, kind) for file, kind in _EXPORTS.items()),
    ]


_budget = [
    *_pages(editor.budget_page),
    path("questions/<question:page>/", editor.budget_page, name="question"),
    path("questions/<question:page>/try/", of_stored(trying.try_figures), name="try"),
    *_files(of_stored),
    path("report.pdf", of_stored(downloads.budget_report), name="report"),
    path("copy/", home.copy, name="copy"),
    path("distribution/run/", monte_carlo.start, name="start-run"),
    path("distribution/cancel/", monte_carlo.cancel, name="cancel-run"),
    path("revision", editor.latest_revision, name="revision"),
    *document_routes(open_budget),
    path("share/", sharing.share, {"kind": Budget}, "share"),
    *review.of_budget,
    path("update/", importing.upload, name="update"),
    path("actions/", home.actions, {"kind": Budget}, "actions"),
    path("rename/", home.rename, name="rename"),
    path("archive/", home.archive, name="archive"),
    path("restore/", home.restore, name="restore"),
]

_example = [
    *_pages(of_example(editor.read_only_page)),
    path("questions/<question:page>/", of_example(editor.read_only_page), name="question"),
    path("questions/<question:page>/try/", costly(of_example(trying.try_figures)), name="try"),
    *_files(of_example),
    path("report.pdf", downloads.example_report, name="report"),
    path("copy/", examples.copy, name="copy"),
]

_linked = [
    *_pages(of_linked(editor.read_only_page)),
    path("questions/<question:page>/", costly(of_linked(editor.read_only_page)), name="question"),
    path("questions/<question:page>/try/", costly(of_linked(trying.try_figures)), name="try"),
    *_files(of_linked),
    path("report.pdf", of_linked(downloads.budget_report), name="report"),
]

urlpatterns = [
    path("", home.home, name="home"),
    path("mark-read/", home.mark_read, name="mark-read"),
    path("new/", home.new, name="new"),
    path("compare/", comparing.budgets, name="compare"),
    path("upload/", importing.upload, name="upload"),
    path("upload/<slug:upload_id>/", importing.preview, name="preview"),
    path("budgets/<slug:key>/", include((_budget, "budget"))),
    path("", include("budgets.views.studies.urls")),
    path("linked/budgets/<slug:key>/", include((_linked, "linked"))),
    path("examples/", examples.gallery, name="examples"),
    path("examples/<slug:key>/", include((_example, "example"))),
    path("verify/", verify.verify, name="verify"),
    path("verify/certificate.crt", verify.certificate, name="certificate"),
]
