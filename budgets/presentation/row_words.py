"""How a row states its uncertainty, in a few words."""

from django.utils.translation import gettext as _

from budgets.calculator.inputs import Input
from budgets.presentation.notation import NO_BREAK, Notation
from budgets.presentation.vocabulary import DISTRIBUTIONS, SIDES


def stated_text(row: Input, notation: Notation) -> str:
    """A row's uncertainty as its author gave it."""
    stated, exact = row.quantity.uncertainty, notation.exact
    if stated is None or row.form is None:
        return _("not assessed")
    percent = f"{NO_BREAK}%" if stated.percent else ""
    if stated.readings is not None:
        scatter = {"count": len(stated.readings), "s": notation.significant(row.figure or 0.0)}
        return _("%(count)s readings, s\u00a0=\u00a0%(s)s") % scatter
    if stated.limits is not None:
        return _("%(low)s to %(high)s") % dict(
            zip(("low", "high"), map(exact, stated.limits), strict=True)
        )
    if isinstance(stated.peak_to_peak, dict):
        return "; ".join(f"{k} {exact(size)}{percent}" for k, size in stated.peak_to_peak.items())
    figure = exact(getattr(stated, row.form)) + percent
    if row.form == "peak_to_peak":
        return _("%(figure)s peak-to-peak") % {"figure": figure}
    prefix = {"standard": "u = ", "half_width": "±", "expanded": "U = ", "scale": "σ = "}[row.form]
    suffix = f" ({notation.probability(stated.probability)})" if stated.probability else ""
    return prefix.replace(" ", NO_BREAK) + figure + suffix


def distribution_text(row: Input, notation: Notation) -> str:
    quantity = row.quantity
    if row.form is None:
        return ""
    name = str(DISTRIBUTIONS["t" if row.form == "readings" else quantity.distribution].label)
    if quantity.beta is not None:
        return f"{name}, β{NO_BREAK}={NO_BREAK}{notation.exact(quantity.beta)}"
    if quantity.d is not None:
        return f"{name}, d{NO_BREAK}={NO_BREAK}{notation.exact(quantity.d)}"
    return f"{name}, {SIDES['lower'].label}" if quantity.side == "lower" else name
