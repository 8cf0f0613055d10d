"""Rounding for display: in decimal arithmetic, halves away from zero (JCGM 100, 7.2.6)."""

from decimal import ROUND_DOWN, ROUND_HALF_UP, Context, Decimal
from functools import lru_cache
from typing import NamedTuple

from budgets.calculator.messages import Numeral

# Wide enough to hold the largest float at the place of the smallest.
_ARITHMETIC = Context(prec=700, rounding=ROUND_HALF_UP)
# Binary arithmetic leaves 0.1 + 0.35 just under 0.45. Digits this far down are that noise.
_NOISE_DIGITS = 9
# An edit changes few of a table's figures, and all of them are formatted again.
_remembered = lru_cache(maxsize=16384)


class RoundedResult(NamedTuple):
    """y and U as they are stated: U to two significant digits, y to the same place."""

    estimate: str
    expanded: str


@_remembered
def _unit_at(exponent: int) -> Decimal:
    return Decimal((0, (1,), exponent))


def round_at(value: float, exponent: int) -> Decimal:
    """Round to a multiple of 10**exponent."""
    quantize = _ARITHMETIC.quantize
    clean = quantize(Decimal(repr(value)), _unit_at(exponent - _NOISE_DIGITS))
    rounded = quantize(clean, _unit_at(exponent))
    return rounded if rounded else rounded.copy_abs()


@_remembered
def last_place(value: float, digits: int) -> int:
    """The exponent of the last of so many significant digits, once rounding has carried."""
    exponent = Decimal(repr(value)).adjusted() - digits + 1
    return round_at(value, exponent).adjusted() - digits + 1


def round_result(estimate: float, expanded: float) -> RoundedResult:
    if expanded == 0:
        return RoundedResult(f"{Decimal(f'{estimate + 0.0:.15g}'):f}", "0")
    exponent = last_place(expanded, 2)
    return RoundedResult(f"{round_at(estimate, exponent):f}", f"{round_at(expanded, exponent):f}")


@_remembered
def fixed(value: float, decimals: int) -> Numeral:
    return Numeral(f"{round_at(value, -decimals):f}")


@_remembered
def significant(value: float, digits: int = 3) -> Numeral:
    """So many significant digits, with an exponent where zeros would drown them."""
    if value == 0:
        return Numeral("0")
    rounded = round_at(value, last_place(value, digits))
    return Numeral(f"{rounded:f}" if -5 <= rounded.adjusted() < 7 else f"{rounded:e}")


@_remembered
def exact(value: float) -> Numeral:
    """The shortest text that reads back as the same number."""
    return Numeral(repr(value + 0.0).removesuffix(".0").replace("e-0", "e-"))


def rounded_down(value: float, digits: int = 3) -> float:
    return float(Context(prec=digits, rounding=ROUND_DOWN).create_decimal(f"{value:.12g}"))


def denoised(value: float) -> float:
    """A computed figure without the binary noise in its last digits."""
    return float(f"{value:.15g}")
