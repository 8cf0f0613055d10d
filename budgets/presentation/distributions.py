"""What is known of the output's distribution, gathered for the whole budget and each scenario."""

from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from budgets.calculator import Budget, Result
from budgets.presentation.charts import Chart, scenario_name
from budgets.presentation.density_charts import exact_chart, histogram_chart
from budgets.presentation.intervals import Figure, Intervals
from budgets.presentation.notation import Notation, grouped

_MOST_RANKED = 25


class Card(NamedTuple):
    name: str
    chart: Chart | None
    figures: list[Figure]
    validated: bool = False
    verdict: str = ""
    cautions: tuple[str, ...] = ()


def exact_cards(budget: Budget, result: Result, notation: Notation) -> list[Card]:
    cards = []
    for evaluation in (result, *result.scenarios):
        intervals, name = Intervals(budget, evaluation, notation), scenario_name(evaluation)
        if figures := intervals.exact():
            cards.append(Card(name, exact_chart(intervals, name), figures))
    return cards


def why_not_exact(budget: Budget, result: Result) -> str:
    if budget.model:
        return _("A model has no exact distribution here. Monte Carlo gives its distribution.")
    if result.situation.links:
        return _("Correlated rows cannot be convolved. Monte Carlo gives their distribution.")
    return _("The tails of this budget reach too far to be resolved. Use Monte Carlo.")


def monte_carlo_cards(budget: Budget, result: Result, notation: Notation) -> list[Card]:
    cards = []
    for evaluation in (result, *result.scenarios):
        intervals, name = Intervals(budget, evaluation, notation), scenario_name(evaluation)
        if run := evaluation.monte_carlo:
            chart, cautions = histogram_chart(intervals, run, name), tuple(intervals.cautions(run))
            verdict = intervals.verdict(run)
            cards.append(
                Card(name, chart, intervals.simulated(run), run.validated, verdict, cautions)
            )
    return cards


def ranking(result: Result, notation: Notation) -> dict[str, Any] | None:
    """A model's inputs by their part in the variance of the trials."""
    run = result.monte_carlo
    if run is None or not run.influences:
        return None
    rows = {row.symbol: row for row in result.quantities}
    independent = run.influences[0].total is not None
    if independent:
        explanation = _(
            "Sobol indices from %(samples)s samples: the part of the variance that an input "
            "causes alone, and with all its interactions. They see an input whose slope is zero."
        )
    else:
        explanation = _(
            "From %(samples)s samples: the part of the variance that would go if the input were "
            "known. Correlated inputs explain each other, so these need not add up to the whole."
        )

    def percent(share: float | None) -> str:
        # The sample is not large enough for tenths of a percent.
        return "" if share is None else f"{notation.fixed(100 * share, 0)}\u00a0%"

    return {
        "independent": independent,
        "explanation": explanation % {"samples": grouped(run.influence_samples)},
        "lines": [
            (
                rows[each.symbol].input.quantity.label,
                *map(percent, (rows[each.symbol].share, each.alone, each.total)),
            )
            for each in run.influences[:_MOST_RANKED]
        ],
        "more": max(0, len(run.influences) - _MOST_RANKED),
    }
