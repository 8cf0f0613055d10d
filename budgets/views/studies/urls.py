from django.urls import include, path

from budgets.models import Study
from budgets.views import comparing, editor, home, sharing
from budgets.views.document_urls import document_routes
from budgets.views.review import urls as review
from budgets.views.studies import budgets, interventions, reading, setting_up
from budgets.views.studies.access import of_example, of_linked, of_stored, open_study

_READING = (
    ("", reading.analysis, "analysis"),
    ("data/", reading.data, "data"),
    ("data.csv", reading.csv, "csv"),
    ("report.pdf", reading.report, "report"),
)

_stored = [
    *(path(route, of_stored(view), name=name) for route, view, name in _READING),
    path("budgets/", of_stored(budgets.with_budgets), name="budgets"),
    path("set-up/", of_stored(setting_up.settings), name="settings"),
    path("columns/", setting_up.columns, name="columns"),
    path("correct/", interventions.correct, name="correct"),
    path("exclude/", interventions.exclude, name="exclude"),
    path("include/", interventions.include, name="include"),
    path("revision", editor.latest_revision, {"kind": Study}, "revision"),
    *document_routes(open_study),
    *review.of_study,
    path("share/", sharing.share, {"kind": Study}, "share"),
    path("copy/", setting_up.copy, name="copy"),
    path("actions/", home.actions, {"kind": Study}, "actions"),
    path("archive/", setting_up.set_archived, {"archived": True}, "archive"),
    path("restore/", setting_up.set_archived, {"archived": False}, "restore"),
]

_example = [
    *(path(route, of_example(view), name=name) for route, view, name in _READING),
    path("copy/", setting_up.copy_example, name="copy"),
]

_linked = [path(route, of_linked(view), name=name) for route, view, name in _READING]

urlpatterns = [
    path("studies/new/", setting_up.new, name="new-study"),
    path("compare/studies/", comparing.studies, name="compare-studies"),
    path("studies/<slug:key>/", include((_stored, "study"))),
    path("linked/studies/<slug:key>/", include((_linked, "linked-study"))),
    path("examples/studies/stationary-noise/", include((_example, "example-study"))),
]
