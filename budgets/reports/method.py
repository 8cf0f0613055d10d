"""The report's account of how the result was obtained, and on what assumptions."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from budgets.calculator import Budget, Result
from budgets.calculator.schema import Quantity
from budgets.presentation.notation import Notation
from budgets.presentation.summary import Summary


def method_sentences(
    budget: Budget, result: Result, whole: Summary, notation: Notation
) -> Iterator[str]:
    yield from _propagation(budget, result)
    if result.situation.weights:
        yield _(
            "Where a row gives a peak-to-peak deviation for each indicator, one cause moves them "
            "all, so its impact is their linear sum: %(sum)s."
        ) % {
            "sum": " + ".join(
                f"{notation.brief(w, 6)} × {n}" for n, w in result.situation.weights.items()
            )
        }
    definitions = [f"{name} = {notation.exact(value)}" for name, value in budget.constants.items()]
    definitions += (
        _("weight of %(name)s = %(formula)s") % {"name": name, "formula": weight}
        for name, weight in budget.indicators.items()
        if isinstance(weight, str)
    )
    if definitions:
        yield _("Constants: %(definitions)s.") % {"definitions": "; ".join(definitions)}
    if any(_is_normal_width(row.input.quantity, row.input.impact) for row in result.quantities):
        yield _(
            "Unless a row states its own divisor, the limits of a normal distribution are taken "
            "to lie two standard deviations from its centre."
        )
    if budget.repeats > 1:
        yield _(
            "The result is the mean of %(runs)s runs. Random rows are divided by √%(runs)s; "
            "systematic rows are not."
        ) % {"runs": budget.repeats}
    if whole.bias:
        yield _(
            "The rows’ estimates add up to %(bias)s. This bias is part of the stated value, "
            "not of the uncertainty."
        ) % {"bias": whole.bias}
    yield _coverage(whole)
    if whole.not_assessed:
        yield ngettext(
            "%(count)s row is not assessed. It adds nothing here, so the true uncertainty may be "
            "larger.",
            "%(count)s rows are not assessed. They add nothing here, so the true uncertainty may "
            "be larger.",
            whole.not_assessed,
        ) % {"count": whole.not_assessed}
    yield _(
        "Figures are rounded for display only, halves away from zero: U to two significant "
        "digits, and the value to the same place."
    )


def _propagation(budget: Budget, result: Result) -> Iterator[str]:
    if model := result.situation.model:
        yield _(
            "The evaluation follows the GUM (JCGM 100:2008), to first order. The sensitivity "
            "coefficients are the model’s exact derivatives at the estimates."
        )
        if model.is_implicit:
            yield _("The model is solved for %(name)s, starting from %(guess)s.") % {
                "name": model.measurand,
                "guess": Notation.current().exact(budget.measurand.value),
            }
    else:
        yield _(
            "The evaluation follows the GUM (JCGM 100:2008). The result is the measured value "
            "plus the sum of the rows, each times its sensitivity coefficient."
        )
        if budget.measurand.unit.casefold().startswith("db"):
            yield _("Deviations in decibels add as plain numbers, not as energies.")
    if budget.correlations:
        yield _(
            "The rows are independent but for the listed correlations. A row’s share holds half "
            "of each covariance term that it is in, so the shares add up to the whole, and one "
            "can be negative."
        )
    else:
        yield _(
            "The rows are taken as independent. Their contributions add in quadrature to the "
            "combined standard uncertainty, and a row’s share is its part of the variance."
        )


def _is_normal_width(quantity: Quantity, impact: float | None) -> bool:
    return quantity.distribution == "normal" and impact is not None


def _coverage(whole: Summary) -> str:
    values = whole._asdict()
    if not whole.probability:
        return (
            _("The coverage factor k = %(k)s is chosen, not derived from a probability.") % values
        )
    if whole.dof == "∞":
        return _("k = %(k)s covers %(probability)s of a normal distribution.") % values
    return (
        _(
            "k = %(k)s is Student’s t for %(probability)s, at the %(dof)s effective degrees of "
            "freedom of the Welch-Satterthwaite formula, rounded down."
        )
        % values
    )
