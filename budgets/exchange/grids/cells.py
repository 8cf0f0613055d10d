"""What a single cell holds: a label, a number, or a sign that a result is missing."""

import re
import unicodedata

from budgets.calculator.messages import gettext_noop
from budgets.calculator.numerals import WrittenNumber, read_number

UNCALCULATED = "#UNCALCULATED!"
"""Stands for a formula whose value the workbook does not hold."""
NO_STORED_VALUE = gettext_noop(
    "This formula has no stored value. Open the workbook in a spreadsheet program, "
    "let it calculate, and save it again."
)

_FAULT = re.compile(r"#[^\W\d][\w/]{1,20}[!?]|#GETTING_DATA|Err:\d{3}")
_LOOK_ALIKES = str.maketrans(
    "‘’‐‑–０１２３４５６７８９．，－",
    "''---0123456789.,-",
    "\u200b\u200e\u200f\u202a\u202c\u2060\ufeff\u00ad",
)
_KEPT_AS_TEXT = re.compile(r"""="(.*)"|'([-+\d.,]+)""")
_WORKBOOK_NUMBER = re.compile(r"(-?\d{1,3}\.\d{3})e0")
_MISSING = re.compile(
    r"[-–—−_./?…]*|#?n[./]?a\.?|n[./]?d\.?|nan|null|none|<na>|\\n|#nv|missing|manquante?|absente?"
    r"|no (?:data|result)|not (?:available|measured)|non mesurée?",
    re.IGNORECASE,
)
_UNIT = re.compile(r"(?:[^\W\d_]|[%‰°(\[/])(?:[^\W\d]|[%‰°()\[\]/·^⁻ ]|(?<=[a-z^])-?[1-4](?!\d))*")


def tidy(cell: str) -> str:
    """Without the differences that nobody sees."""
    if not cell.isascii():
        cell = unicodedata.normalize("NFC", cell.translate(_LOOK_ALIKES))
    cell = " ".join(cell.split())
    if cell.startswith(("=", "'")) and (kept := _KEPT_AS_TEXT.fullmatch(cell)):
        return kept[1] or kept[2] or ""
    return cell


def label(cell: str) -> str:
    text = tidy(cell)
    return text[:-2] if text.endswith("e0") and _WORKBOOK_NUMBER.fullmatch(text) else text


def is_missing(text: str) -> bool:
    return bool(_MISSING.fullmatch(text))


def quantity(text: str) -> WrittenNumber | None:
    """A number, alone or with something shaped like a unit."""
    number = read_number(text) if len(text) <= 100 else None
    return number if number and (not number.suffix or _UNIT.fullmatch(number.suffix)) else None


def is_fault(text: str) -> bool:
    """A spreadsheet's error, such as #DIV/0!. #N/A is not one: it marks a missing result."""
    return bool(_FAULT.fullmatch(text))


def is_figure(text: str) -> bool:
    """A fault stands where a number should, so that it is refused rather than passed over."""
    return quantity(text) is not None or is_fault(text)


def mostly_numbers(texts: list[str]) -> bool:
    present = [text for text in texts if not is_missing(text)]
    return 2 * sum(map(is_figure, present)) > len(present)


def as_text(cell: str) -> str:
    """A spreadsheet would run text that starts like a formula."""
    number = read_number(cell)
    is_number = number is not None and not number.suffix and cell[1:2].isdigit()
    return (
        f"'{cell}" if cell.startswith(("=", "+", "-", "@", "\t", "\r")) and not is_number else cell
    )
