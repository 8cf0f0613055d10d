"""The signed report of a budget."""

from django.utils.translation import gettext as _

from budgets.calculator import Budget, Result, budget_text
from budgets.presentation.charts import budget_charts, scenario_groups
from budgets.presentation.decisions.asked import asked_decisions
from budgets.presentation.distributions import exact_cards, monte_carlo_cards, ranking
from budgets.presentation.model import correlation_effect, correlation_figures, intermediate_figures
from budgets.presentation.notation import Notation, with_unit
from budgets.presentation.reduction.asked import asked_answers
from budgets.presentation.summary import summarise
from budgets.presentation.table import Table
from budgets.presentation.typesetting import Spans
from budgets.presentation.vocabulary import RESULT_TERMS
from budgets.reports.approval import ApprovalRecord
from budgets.reports.layout import Attachment
from budgets.reports.method import method_sentences
from budgets.reports.signed_pdf import signed_pdf
from budgets.reports.tables import budget_table, scenario_table

_MOST_READINGS = 200


def signed_report(
    budget: Budget,
    result: Result,
    author: str,
    revision: str,
    approved: ApprovalRecord | None = None,
) -> bytes:
    """Raises ReportError."""
    notation = Notation.current()
    whole, table = summarise(budget, result, notation), Table(budget, result, notation)
    measurand = budget.measurand
    decisions = {k: x for k, x in asked_decisions(result, notation).items() if x.shown.is_complete}
    context = {
        "budget": budget,
        "subject": budget,
        "terms": RESULT_TERMS,
        "whole": whole,
        "measured": not budget.model
        and measurand.value
        and with_unit(notation.exact(measurand.value), measurand.unit),
        "verdict": [decisions.pop("conformity")] if "conformity" in decisions else [],
        "method": list(method_sentences(budget, result, whole, notation)),
        "equations": _equations(result, notation),
        "correlations": correlation_figures(budget, result, notation),
        "correlation_effect": correlation_effect(budget, result, notation),
        "exact": exact_cards(budget, result, notation) if result.distribution else [],
        "simulated": monte_carlo_cards(budget, result, notation),
        "seed": result.monte_carlo and str(result.monte_carlo.seed),
        "ranking": ranking(result, notation),
        "table": budget_table(budget, table),
        "scenarios": scenario_table(budget, result, notation),
        "charts": budget_charts(budget, result, notation),
        "scenario_charts": scenario_groups(budget, result, notation, width=230),
        "findings": [
            notation.message(each.message)
            for each in result.findings
            if each.code != "not-assessed"
        ],
        "not_assessed": [row for row in budget.quantities if row.uncertainty is None],
        "answers": [*decisions.values(), *asked_answers(result, notation)],
        "notes": _notes(budget, notation),
        "cites_clauses": any(row.clause for row in budget.quantities),
    }
    description = _("The budget that this report evaluates")
    attachment = Attachment("budget.json", description, budget_text(budget).encode())
    return signed_pdf("report/budget.html", context, attachment, author, revision, approved)


def _equations(result: Result, notation: Notation) -> list[tuple[str, tuple[str, str] | None]]:
    model, values = result.situation.model, intermediate_figures(result, notation)
    equations = model.equations if model else ()
    return [(Spans(notation).equation(each), values.get(each.defines)) for each in equations]


def _notes(budget: Budget, notation: Notation) -> list[dict[str, object]]:
    notes: list[dict[str, object]] = []
    for row in budget.quantities:
        readings = (row.uncertainty and row.uncertainty.readings) or ()
        listed = "; ".join(map(notation.exact, readings[:_MOST_READINGS]))
        if row.note or row.clause or row.compensable or listed:
            notes.append({"row": row, "readings": listed, "cut": len(readings) > _MOST_READINGS})
    return notes
