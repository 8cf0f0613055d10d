"""Which regions each page of a budget has."""

from collections.abc import Callable

from django.utils.translation import gettext as _

from budgets.models.draft import ROOT
from budgets.presentation.charts import budget_charts
from budgets.presentation.density_charts import exact_chart
from budgets.presentation.intervals import Intervals
from budgets.presentation.summary import summarise
from budgets.presentation.vocabulary import RESULT_TERMS
from budgets.sheets.distribution import add_distribution
from budgets.sheets.findings import add_findings
from budgets.sheets.grid import add_grid
from budgets.sheets.model import add_correlations, add_model
from budgets.sheets.panel import add_panel
from budgets.sheets.questions.registry import QUESTION_PAGES
from budgets.sheets.scenarios import add_scenario_charts, add_scenarios
from budgets.sheets.set_up import add_set_up
from budgets.sheets.sheet import Sheet


def _add_heading(sheet: Sheet) -> None:
    heading = sheet.region("heading")
    heading.context = {
        "title": heading.control(f"{ROOT}:title", "wrapping", labelled_by="title-label")
    }
    opened = sheet.opened
    sheet.region("standing").context = {"opened": opened} if opened.stored else {}
    budget, notation = sheet.budget, sheet.notation
    sheet.region("summary").context = {
        "measurand": budget.measurand,
        "whole": summarise(budget, sheet.result, notation),
        "scenarios": [summarise(budget, each, notation) for each in sheet.result.scenarios],
        "terms": RESULT_TERMS,
    }


def _add_origins(sheet: Sheet) -> None:
    sheet.region("origins").context = {"origins": sheet.origins} if sheet.origins else {}


def _add_charts(sheet: Sheet) -> None:
    charts = budget_charts(sheet.budget, sheet.result, sheet.notation)
    intervals = Intervals(sheet.budget, sheet.result, sheet.notation)
    if exact := exact_chart(intervals, _("Exact distribution")):
        charts.insert(1, exact)
    sheet.region("charts").context = {"charts": charts}


PAGES: dict[str, tuple[Callable[[Sheet], None], ...]] = {
    "table": (
        _add_heading,
        _add_origins,
        add_model,
        add_grid,
        add_correlations,
        add_findings,
        add_panel,
    ),
    "scenarios": (_add_heading, add_scenarios, add_panel),
    "distribution": (_add_heading, add_distribution),
    "set-up": (_add_heading, add_set_up),
    **{page: (_add_heading, add_regions) for page, add_regions in QUESTION_PAGES.items()},
}


CHARTS = {"table": _add_charts, "scenarios": add_scenario_charts}
"""These follow an edit in a request of their own, so that its figures do not wait for them."""


def fill(sheet: Sheet, page: str) -> Sheet:
    for add_regions in PAGES[page]:
        add_regions(sheet)
    return sheet
