"""Checking the figures that a source table prints against those that follow from its rows."""

import math
from collections.abc import Iterator
from decimal import Decimal
from functools import lru_cache

from budgets.calculator.messages import Message, Numeral, gettext_noop
from budgets.calculator.numerals import read_printed
from budgets.calculator.result import Evaluation, Finding, QuantityResult
from budgets.calculator.rounding import denoised, fixed, significant

_MISMATCH = {
    ("impact",): gettext_noop(
        "%(row)s is printed with an impact of %(printed_impact)s, but its figures give "
        "%(impact)s: correct the one or the other."
    ),
    ("standard",): gettext_noop(
        "%(row)s is printed with u\u00a0=\u00a0%(printed_standard)s, but its figures give "
        "%(standard)s: correct the one or the other."
    ),
    ("contribution",): gettext_noop(
        "%(row)s is printed with a contribution of %(printed_contribution)s, but its figures give "
        "%(contribution)s: correct the one or the other."
    ),
    ("impact", "standard"): gettext_noop(
        "%(row)s is printed with an impact of %(printed_impact)s and "
        "u\u00a0=\u00a0%(printed_standard)s, but its figures give %(impact)s and "
        "%(standard)s: correct the one or the other."
    ),
}


def printed_findings(whole: Evaluation) -> Iterator[Finding]:
    for row in whole.quantities:
        yield from _printed_figures(row)
    yield from _printed_shares(whole)


def about(row: QuantityResult, code: str, template: str) -> Finding:
    return Finding(code, row.symbol, Message(template, {"row": quoted(row)}))


def quoted(row: QuantityResult) -> Message:
    return Message(gettext_noop("“%(name)s”"), {"name": row.input.quantity.label})


def _unit_of_last_digit(printed: Decimal) -> Decimal:
    return Decimal((0, (1,), int(printed.as_tuple().exponent)))


def _is_off(printed: Decimal, computed: float) -> bool:
    """By more than both one unit of its last digit and 1 %."""
    ours = Decimal(repr(denoised(computed)))
    return abs(printed - ours) > max(_unit_of_last_digit(printed), ours / 100)


@lru_cache(maxsize=8192)
def _clearly_agreeing(text: str) -> tuple[float, float]:
    """The range that needs no decimal arithmetic to be seen to agree with a printed figure."""
    printed = read_printed(text)
    if printed is None:
        return math.inf, math.inf
    slack = 0.98 * float(max(_unit_of_last_digit(printed), printed / 100))
    return float(printed) - slack, float(printed) + slack


def _printed_figures(row: QuantityResult) -> Iterator[Finding]:
    printed = row.input.quantity.printed
    if printed is None:
        return
    values: dict[str, object] = {}
    unchecked = False
    for key, text, computed in (
        ("impact", printed.impact, row.input.impact),
        ("standard", printed.standard, row.input.standard_uncertainty),
        ("contribution", printed.contribution, abs(row.contribution) if row.assessed else None),
    ):
        if text is None:
            continue
        if computed is None:
            unchecked = True
            continue
        low, high = _clearly_agreeing(text)
        if low < computed < high:
            continue
        if (figure := read_printed(text)) is not None and _is_off(figure, computed):
            decimals = max(0, -int(figure.as_tuple().exponent))
            values[f"printed_{key}"] = Numeral(figure)
            values[key] = fixed(computed, decimals) if decimals < 9 else significant(computed)
    if values:
        keys = tuple(key for key in ("impact", "standard", "contribution") if key in values)
        # A wrong contribution goes without saying once what it is made of is wrong.
        template = _MISMATCH.get(keys) or _MISMATCH[keys[:-1]]
        message = Message(template, {"row": quoted(row), **values})
        yield Finding("printed-mismatch", row.symbol, message, keys)
    if unchecked and row.assessed:
        template = gettext_noop(
            "%(row)s has a printed impact but states no width to check it against: "
            "state a width, or clear the printed impact."
        )
        yield about(row, "printed-unchecked", template)


@lru_cache(maxsize=8192)
def _rounding_of(text: str) -> Decimal:
    printed = read_printed(text)
    return Decimal(0) if printed is None else _unit_of_last_digit(printed) / 2


def _printed_shares(whole: Evaluation) -> Iterator[Finding]:
    shares, texts = [], []
    unprinted = 0.0
    for row in whole.quantities:
        printed = row.input.quantity.printed
        if printed and printed.share and (share := read_printed(printed.share)) is not None:
            shares.append((row, share))
            texts.append(printed.share)
        else:
            unprinted += 100 * row.share
    if not shares:
        return
    total = sum([share for _, share in shares])
    slack = sum(map(_rounding_of, texts), Decimal(0))
    # Rows with no printed share can make up a shortfall, but never an excess.
    if 100 - slack - Decimal(repr(unprinted)) <= total <= 100 + slack:
        return
    row, share = max(shares, key=lambda pair: abs(float(pair[1]) - 100 * pair[0].share))
    template = gettext_noop(
        "The printed shares add up to %(total)s\u00a0%%, not 100\u00a0%%, and the furthest off is "
        "%(row)s, printed as %(printed)s\u00a0%% where the rows give %(computed)s\u00a0%%: "
        "use the recomputed shares."
    )
    values = {
        "total": fixed(float(total), 1),
        "row": quoted(row),
        "printed": Numeral(share),
        "computed": fixed(100 * row.share, 1),
    }
    yield Finding("printed-shares", None, Message(template, values), ("share",))
