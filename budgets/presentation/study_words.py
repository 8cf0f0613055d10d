"""The names of a study's components, rungs and tests."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from budgets.calculator.studies.data import RESIDUAL
from budgets.calculator.studies.result import Fit
from budgets.presentation.notation import Notation

TESTS = {
    "cochran": gettext_lazy("Cochran, largest scatter"),
    "grubbs_low": gettext_lazy("Grubbs, lowest mean"),
    "grubbs_high": gettext_lazy("Grubbs, highest mean"),
    "double_low": gettext_lazy("Grubbs, two lowest means"),
    "double_high": gettext_lazy("Grubbs, two highest means"),
}
VERDICTS = {"": "", "straggler": gettext_lazy("straggler"), "outlier": gettext_lazy("outlier")}
FIT_FORMS = {
    "constant": gettext_lazy("constant"),
    "proportional": gettext_lazy("proportional"),
    "linear": gettext_lazy("linear"),
    "power": gettext_lazy("power law"),
}


def place_of_result(lines: Sequence[int], index: int) -> str:
    """Its row in the table, and which of that row's results it is if there are several."""
    line = lines[index]
    first = bisect_left(lines, line)
    if bisect_left(lines, line + 1) - first == 1:
        return str(line)
    return _("%(row)s, no. %(number)s") % {"row": line, "number": index - first + 1}


def component_name(factor: str) -> str:
    if factor == RESIDUAL:
        return _("Repeatability")
    return _("Effect of %(factor)s") % {"factor": factor}


def rung_name(factors: tuple[str, ...], rung: int) -> str:
    if rung == 0:
        return _("Repeatability")
    if rung == len(factors):
        return _("Reproducibility")
    return _("Intermediate: any %(factor)s") % {"factor": factors[-rung]}


def rung_conditions(factors: tuple[str, ...], rung: int) -> str:
    held, varying = factors[: len(factors) - rung], factors[len(factors) - rung :]
    return _("Varies: %(varying)s. Held: %(held)s.") % {
        "varying": ", ".join(varying) or _("only the repetition"),
        "held": ", ".join(held) or _("nothing"),
    }


def law(fit: Fit, notation: Notation) -> str:
    a, b = notation.significant(fit.a), notation.significant(fit.b)
    slope = f"{'−' if fit.b < 0 else '+'} {notation.significant(abs(fit.b))}"
    laws = {
        "constant": a,
        "proportional": f"{b} m",
        "linear": f"{a} {slope} m",
        "power": f"{a} m^{b}",
    }
    return f"s = {laws[fit.form]}"


def listed_rows(lines: Iterable[int]) -> str:
    rows = sorted(set(lines))
    return ", ".join(map(str, rows[:20])) + (", …" if rows[20:] else "")
