"""A column of results. Its decimal mark and its unit are decided from all of its cells."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from typing import NamedTuple

from budgets.calculator.limits import MAGNITUDE
from budgets.exchange.grids.cells import is_missing, quantity, tidy

_PLAIN = re.compile(r"-?\d{1,30}(?:[.,]\d{1,30})?", re.ASCII)
_ONLY_DIGITS = re.compile(r"[-0-9.,\n]*")
_EITHER = re.compile(r"[-+−–]? ?[1-9]\d{0,2}([.,])\d{3}(?![\d.,]|[eE][-+−]?\d)")
_GROUPED = {
    ",": re.compile(r"\d,\d{3}(?:\.\d|,\d{3})"),
    ".": re.compile(r"\d\.\d{3}(?:,\d|\.\d{3})"),
}
_DECIMAL = {mark: re.compile(rf"(?m)^[^.,\n]*\d?[{mark}]\d[^.,\n]*$") for mark in ".,"}
_HUNDREDS = re.compile(r"(?m)^[-−]?\d{3}$")
_DECIBELS = re.compile(r"dB ?(?:\(?[ACZ]\)?)?", re.IGNORECASE)


class NumberColumn(NamedTuple):
    values: dict[str, float | None]
    """By the cell's text. None is a missing result. Unreadable cells are left out."""
    ambiguous: set[str]
    """Unreadable because their mark may be decimal or may part thousands."""


def read_column(
    cells: Sequence[str], heading: str, separator: str, beside: Collection[str] = ()
) -> NumberColumn:
    """`beside` holds the other repetitions, which are asked if this column leaves a doubt."""
    values: dict[str, float | None] = {}
    suffixes: dict[str, str] = {}
    texts: dict[str, str] = {}
    distinct = dict.fromkeys(cells)
    if (plain_values := _plain_values([cell for cell in distinct if cell])) is not None:
        plain_values[""] = None
        return NumberColumn(plain_values, set())
    for cell in distinct:
        if _PLAIN.fullmatch(cell):
            values[cell] = float(cell.replace(",", "."))
            texts[cell] = cell
        elif is_missing(text := tidy(cell)):
            values[cell] = None
        elif (number := quantity(text)) and abs(value := float(number.value)) <= MAGNITUDE:
            values[cell], texts[cell] = value, text
            if number.suffix:
                suffixes[cell] = number.suffix
    if suffixes:
        unit = _unit([suffixes.get(cell, "") for cell in cells if cell in texts], heading)
        for cell, suffix in suffixes.items():
            if suffix != unit:
                del values[cell], texts[cell]

    doubtful = {cell: found[1] for cell, text in texts.items() if (found := _EITHER.match(text))}
    ambiguous = set()
    for mark in set(doubtful.values()):
        plain = "\n".join(text for cell, text in texts.items() if cell not in doubtful)
        if not re.search("[.,]", plain):
            others = (text for text in map(tidy, beside) if not _EITHER.match(text))
            plain = "\n".join([plain, *filter(quantity, others)])
        scale = _scale(mark, plain, separator)
        for cell in (cell for cell, its_mark in doubtful.items() if its_mark == mark):
            if scale is None:
                ambiguous.add(cell)
                del values[cell]
            elif scale != 1:
                values[cell] = float(round((values[cell] or 0) * scale))
    return NumberColumn(values, ambiguous)


def _plain_values(cells: list[str]) -> dict[str, float | None] | None:
    """All at once, where there are only digits, one kind of mark, and no doubt about it."""
    joined = "\n".join(cells)
    if not _ONLY_DIGITS.fullmatch(joined) or ("," in joined and "." in joined):
        return None
    marked = (cell for cell in cells if "," in cell or "." in cell)
    if max(map(len, cells), default=0) > 60 or all(map(_EITHER.match, marked)):
        return None
    try:
        numbers = list(map(float, joined.replace(",", ".").split("\n")))
        return dict(zip(cells, numbers, strict=True))
    except ValueError:
        return None


def _unit(suffixes: list[str], heading: str) -> str:
    """A stray letter in a few cells is a slip of the finger, not a unit."""
    unit, count = Counter(filter(None, suffixes)).most_common(1)[0]
    named = re.search(rf"(?<![^\W_]){re.escape(unit)}(?![^\W_])", heading)
    return unit if 2 * count > len(suffixes) or named or _DECIBELS.fullmatch(unit) else ""


def _scale(mark: str, plain: str, separator: str) -> int | None:
    """What to multiply 1,234 or 1.234 by once read as a decimal, given the plainer numbers."""
    other = "," if mark == "." else "."
    if _GROUPED[mark].search(plain):
        return None if _DECIMAL[mark].search(plain) else 1000
    if _DECIMAL[mark].search(plain) or _GROUPED[other].search(plain):
        return 1
    if _DECIMAL[other].search(plain) or _HUNDREDS.search(plain):
        return None
    # Spreadsheets part cells with semicolons exactly where the comma is the decimal mark.
    return 1 if (mark == ",") == (separator == ";") else None
