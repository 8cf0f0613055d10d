"""Reading the text of one cell."""

import math
import re
from collections.abc import Mapping

from django.utils.translation import gettext as _

from budgets.calculator.messages import excerpt
from budgets.calculator.numerals import read_number, same_unit
from budgets.calculator.rounding import denoised
from budgets.presentation.notation import Notation
from budgets.presentation.vocabulary import Term

INFINITE = ("∞", "inf", "infinite", "infinity", "infini")
_ROOT = re.compile(r"(?:√|sqrt)\s*(?:\(([^()]+)\)|([^()]+))", re.IGNORECASE)
# Not the rest of a number, as in "1.5 x 10^-3" or "5 e-3".
_UNIT = re.compile(r"(?![xXeE]\s*[-+]?\d|.*\s\d|.*10\^)(?:[^\W\d_]|[°%‰])[\w°/()·^ -]*")
_SPACED_THOUSANDS = re.compile(r"(?<![\d.,])(?:\d{1,3} (?:0\d\d|\d{3}[.,]\d)|[1-9] \d{3}(?!\d))")
_OTHER_SPELLINGS = {"gaussian": "normal", "uniform": "rectangular", "arcsine": "u-shaped"}


class CellError(Exception):
    """Text that a cell cannot take. The message is for the person who typed it."""


def _not_a_number(text: str) -> CellError:
    return CellError(_("“%(text)s” is not a number.") % {"text": excerpt(text.strip())})


def number_and_suffix(text: str, notation: Notation) -> tuple[float, str]:
    written = read_number(text)
    if written is None or (written.suffix and not _UNIT.fullmatch(written.suffix)):
        raise _not_a_number(text)
    value = float(written.value)
    if not math.isfinite(value) or (written.value and not value):
        raise CellError(_("“%(text)s” is out of range.") % {"text": excerpt(text.strip())})
    if written.comma_is_ambiguous and notation.decimal_mark != ",":
        raise CellError(
            _("“%(text)s” can be read in two ways. Write %(small)s or %(large)s.")
            % {
                "text": excerpt(text.strip()),
                "small": written.value,
                "large": f"{written.value.scaleb(3):f}",
            }
        )
    return value, written.suffix


def number(text: str, notation: Notation) -> float:
    """A number that has no unit."""
    value, suffix = number_and_suffix(text, notation)
    if suffix:
        raise _not_a_number(text)
    return value


def optional_number(text: str, notation: Notation) -> float | None:
    return number(text, notation) if text.strip() else None


def measured(text: str, unit: str, notation: Notation) -> tuple[float, str]:
    """A number, and the unit typed after it where none was known. Units are never converted."""
    value, suffix = number_and_suffix(text, notation)
    if not suffix or same_unit(suffix, unit):
        return value, ""
    if unit:
        raise CellError(
            _("This figure is in %(unit)s, not in “%(typed)s”. Convert it, or change the unit.")
            % {"unit": unit, "typed": excerpt(suffix)}
        )
    # One letter against the digits, as in 1O or 5k, is likelier a slip than a unit.
    if len(suffix) == 1 and not text.strip()[-2].isspace():
        raise _not_a_number(text)
    return value, suffix


def several(text: str, unit: str, notation: Notation) -> list[float]:
    """Numbers on several lines, or between semicolons, spaces, commas, or `…`."""
    text = text.strip().strip("[]")
    if re.search(r"[;\n\t]|…|\.\.", text):
        items = re.split(r"[;\n\t…]|\.{2,}", text)
    elif _SPACED_THOUSANDS.search(text):
        raise CellError(_("These spaces could part thousands. Put semicolons between the numbers."))
    elif " " in text:
        items = re.split(r",? +", text)
    else:
        items = text.split(",") if text.count(".") > 1 else [text]
    return [
        measured(item, unit, notation)[0] if unit else number(item, notation)
        for item in items
        if item.strip() not in ("", unit)
    ]


def whole_number(text: str, notation: Notation) -> int | None:
    value = optional_number(text, notation)
    if value is not None and not value.is_integer():
        raise CellError(_("“%(text)s” is not a whole number.") % {"text": excerpt(text.strip())})
    return None if value is None else int(value)


def divisor(text: str, notation: Notation) -> float:
    if root := _ROOT.fullmatch(text.strip()):
        square = number(root[1] or root[2], notation)
        if square < 0:
            raise _not_a_number(text)
        return math.sqrt(square)
    return number(text, notation)


def coverage(text: str, notation: Notation) -> dict[str, float]:
    """`2` or `k = 2`, or `95 %`."""
    figure, said_k = re.subn(r"^\s*k\s*=?", "", text, flags=re.IGNORECASE)
    value, suffix = number_and_suffix(figure, notation)
    if suffix == "%" and not said_k:
        if not 1 <= value < 100:
            raise CellError(_("A coverage probability is at least 1 % and less than 100 %."))
        return {"probability": denoised(value / 100)}
    if suffix:
        raise _not_a_number(text)
    if not said_k and not 1 <= value < 50:
        raise CellError(
            _("For a probability, write it as in 95 %%. If you do mean a factor, write k = %(k)s.")
            % {"k": notation.exact(value)}
        )
    return {"k": value}


def coverage_text(stated: Mapping[str, float], notation: Notation) -> str:
    if "probability" in stated:
        return notation.probability(stated["probability"])
    return f"k = {notation.exact(stated['k'])}"


def choice(text: str, choices: Mapping[str, Term]) -> str:
    """A choice by its value or, as pasted from a spreadsheet, by the start of its name."""
    if text in choices:
        return text
    wanted = text.strip().rstrip(".").casefold()
    wanted = _OTHER_SPELLINGS.get(wanted, wanted)
    names = {value: (value, str(term.label).casefold()) for value, term in choices.items()}
    same = [value for value, known in names.items() if wanted in known]
    begun = [value for value, known in names.items() if any(n.startswith(wanted) for n in known)]
    if len(found := same or begun) == 1 and wanted:
        return found[0]
    raise CellError(
        _("“%(text)s” is not one of: %(choices)s.")
        % {"text": excerpt(text), "choices": ", ".join(str(t.label) for t in choices.values())}
    )


def line(text: str) -> str:
    return " ".join(text.split("\n")).strip()
