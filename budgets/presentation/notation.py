"""Numbers and messages in the reader's language. Templates never format a number."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from decimal import Decimal
from functools import cache, cached_property

from django.conf import settings
from django.utils.formats import get_format
from django.utils.translation import gettext, pgettext

from budgets.calculator import rounding
from budgets.calculator.messages import BudgetError, Message, Problem

NO_BREAK = "\u00a0"
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


@dataclass(frozen=True)
class Notation:
    decimal_mark: str = "."

    @classmethod
    def current(cls) -> "Notation":
        return cls(get_format("DECIMAL_SEPARATOR") if settings.USE_I18N else ".")

    def local(self, numeral: str) -> str:
        shown = numeral.replace(".", self.decimal_mark)
        return "−" + shown[1:] if shown[0] == "-" else shown

    def exact(self, value: float | None) -> str:
        """A figure that someone typed, with all its digits."""
        return "" if value is None else self.local(rounding.exact(value))

    def fixed(self, value: float, decimals: int) -> str:
        return self.local(rounding.fixed(value, decimals))

    def significant(self, value: float, digits: int = 3) -> str:
        return self.local(rounding.significant(value, digits))

    def brief(self, value: float, digits: int = 4) -> str:
        """At most so many digits, without trailing zeros."""
        return self.exact(float(rounding.significant(value, digits)))

    def beside(self, estimate: float, uncertainty: float | None) -> str:
        """An estimate, to the digits that its uncertainty makes worth reading."""
        if not uncertainty or not estimate:
            return self.exact(rounding.denoised(estimate))
        return self.exact(float(rounding.round_at(estimate, rounding.last_place(uncertainty, 3))))

    def aligned_with(self, estimate: float, uncertainty: float) -> str:
        """As `beside`, but with its trailing zeros, so that a column of them lines up."""
        exponent = rounding.last_place(uncertainty, 3) if uncertainty else 99
        if not -9 < exponent < 7:
            return self.beside(estimate, uncertainty)
        return self.local(f"{rounding.round_at(estimate, exponent):f}")

    def percent(self, share: float) -> str:
        return f"{self.fixed(100 * share, 1)}{NO_BREAK}%"

    def probability(self, probability: float) -> str:
        return f"{self.exact(rounding.denoised(100 * probability))}{NO_BREAK}%"

    def dof(self, dof: float) -> str:
        if math.isinf(dof):
            return "∞"
        if dof >= 1000:
            return self.brief(dof)
        # Rounded down, so that 16.96 does not read as the 17 that k was not taken at.
        return self.exact(math.floor(dof * 10 * (1 + 1e-12)) / 10) if dof >= 1 else self.brief(dof)

    def column(self, values: Iterable[float]) -> Callable[[float], str]:
        """A formatter that lines up figures of one unit, and never shows a small one as 0."""
        largest = max(map(abs, values), default=0.0) or 1.0
        if not 1e-3 <= largest < 1e6:
            return self.significant
        decimals = max(0, 2 - math.floor(math.log10(largest / 3)))
        decimals = min(decimals, 3) if largest >= 0.1 else decimals
        smallest = 10.0**-decimals

        def formatted(value: float) -> str:
            if value and abs(value) < smallest:
                return self.significant(value, 1)
            return self.fixed(value, decimals)

        return formatted

    def plus_minus(self, rounded: rounding.RoundedResult, unit: str) -> str:
        """y ± U, with a shared power of ten where zeros would drown the digits."""
        estimate, expanded = Decimal(rounded.estimate), Decimal(rounded.expanded)
        power = max(abs(estimate), expanded).adjusted()
        if expanded and not -5 <= power < 12:
            digits = expanded.adjusted() - 1
            pair = (_scaled(number, digits, power) for number in (estimate, expanded))
            figures = " ± ".join(map(self.local, pair))
            return with_unit(f"({figures}) × 10{str(power).translate(_SUPERSCRIPTS)}", unit)
        figures = " ± ".join(map(self.local, rounded))
        return with_unit(f"({figures})", unit) if unit else figures

    def message(self, message: Message) -> str:
        return message.render(self._translated, self.local)

    @cached_property
    def _translated(self) -> Callable[[str], str]:
        """Hundreds of findings share a few templates, and finding the language is slow."""
        return cache(gettext)

    def reasons(self, error: BudgetError) -> list[str]:
        """Without their places, for a page that shows them where they apply."""
        return [self.message(each.message) for each in error.problems]

    def reason(self, error: BudgetError) -> str:
        return self.message(error.problems[0].message)

    def problem(self, problem: Problem) -> str:
        """With its place in the file."""
        message = self.message(problem.message)
        return labelled(problem.where, message) if problem.where else message


def grouped(count: int) -> str:
    """With the thin spaces that ISO 80000 has in every language."""
    return f"{count:,}".replace(",", "\u202f")


def _scaled(number: Decimal, last_place: int, power: int) -> str:
    sign, digits, exponent = number.as_tuple()
    return f"{Decimal((sign, digits, int(exponent) - power)):.{power - last_place}f}"


def with_unit(figure: str, unit: str) -> str:
    return f"{figure}{NO_BREAK}{unit}" if unit else figure


def labelled(label: object, text: object) -> str:
    """French puts a space before the colon."""
    return str(label) + pgettext("after a label", ": ") + str(text)
