"""A model's intermediate quantities, and what the correlations do to the total."""

import math
from typing import NamedTuple

from django.utils.translation import gettext as _

from budgets.calculator import Budget, Result
from budgets.calculator.correlation import Link
from budgets.presentation.notation import Notation, with_unit

_MOST_PAIRS = 6


class CorrelationFigures(NamedTuple):
    between: str
    coefficients: str
    share: str


def intermediate_figures(result: Result, notation: Notation) -> dict[str, tuple[str, str]]:
    """Each one's value and standard uncertainty, by its symbol."""
    return {
        each.symbol: (
            notation.beside(each.estimate, each.standard_uncertainty),
            notation.significant(each.standard_uncertainty),
        )
        for each in result.intermediates
    }


def correlation_figures(
    budget: Budget, result: Result, notation: Notation
) -> list[CorrelationFigures]:
    by_entry: list[list[Link]] = [[] for _entry in budget.correlations]
    for link in result.situation.links:
        by_entry[link.entry].append(link)
    figures = []
    for correlation, links in zip(budget.correlations, by_entry, strict=True):
        coefficients = notation.exact(correlation.r)
        if correlation.paired:
            coefficients = "; ".join(
                f"r({', '.join(result.quantities[row].symbol for row in link[:2])}) = "
                + notation.fixed(link.r, 2)
                for link in links[:_MOST_PAIRS]
            ) + ("; …" if links[_MOST_PAIRS:] else "")
        share = math.fsum(map(result.covariance_share, links))
        signed = ("+" if share > 0 else "") + notation.percent(share)
        figures.append(CorrelationFigures(", ".join(correlation.between), coefficients, signed))
    return figures


def correlation_effect(budget: Budget, result: Result, notation: Notation) -> str:
    values = {"with": result.standard_uncertainty, "without": result.uncorrelated}
    return _(
        "With the correlations, the combined standard uncertainty is %(with)s. "
        "Without them it would be %(without)s."
    ) % {k: with_unit(notation.significant(u), budget.measurand.unit) for k, u in values.items()}
