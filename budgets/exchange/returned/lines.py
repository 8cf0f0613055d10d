"""One line of a workbook that came back, beside what was written there."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from budgets.calculator.messages import Message, Problem, excerpt, gettext_noop
from budgets.calculator.numerals import read_number, same_unit
from budgets.exchange.budget_tables.figures import read_root
from budgets.exchange.grids.cells import NO_STORED_VALUE, UNCALCULATED, is_fault, label
from budgets.exchange.live.marks import NOTHING, Cells

_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")


@dataclass
class Report:
    choices: Mapping[str, Mapping[str, str]]
    """The words of the language that the workbook was written in."""
    problems: list[Problem] = field(default_factory=list)
    notices: list[Problem] = field(default_factory=list)

    def refuse(self, where: str, template: str, /, **values: object) -> None:
        self.problems.append(_remark("cell", where, template, values))

    def tell(self, where: str, template: str, /, **values: object) -> None:
        self.notices.append(_remark("doubt", where, template, values))


def _remark(code: str, where: str, template: str, values: dict[str, object]) -> Problem:
    short = {key: excerpt(each) if type(each) is str else each for key, each in values.items()}
    return Problem(code, (), Message(template, short), where)


def plain(text: str) -> str:
    """Without what programs change when they save: white space, and how it is escaped."""
    while "_x" in text and (decoded := _ESCAPE.sub(lambda m: chr(int(m[1], 16)), text)) != text:
        text = decoded
    return " ".join(text.split())


def as_number(text: str) -> float | None:
    try:
        return float(text)
    except ValueError:
        return None


def reads_as(text: str, written: str | float | None) -> bool:
    """Spreadsheets keep 15 digits of a number."""
    if isinstance(written, float | int):
        number = as_number(text)
        return number is not None and math.isclose(number, written, rel_tol=1e-14)
    return text == written or plain(text) == plain(written or "")


@dataclass
class Line:
    report: Report
    texts: dict[str, str]
    """By the keys of the columns that are still there."""
    places: Mapping[str, str]
    """What, with `row`, makes each cell's address."""
    row: str = ""
    written: Cells = field(default_factory=dict)
    """Empty for a line that was added."""

    def cell(self, *keys: str) -> str:
        """Of the first of these columns that is there, or else of the line's first."""
        found = (self.places[key] for key in (*keys, *self.places) if key in self.places)
        return next(found, "") + self.row

    def changed(self, *keys: str) -> bool:
        there = (key for key in keys if key in self.texts)
        return any(not reads_as(self.texts[key], self.written.get(key)) for key in there)

    def value(self, key: str) -> str | float:
        """What was written, to its last digit, unless it was changed."""
        if not self.changed(key):
            return self.written.get(key, "")
        text = self.texts[key].strip()
        if text == UNCALCULATED:
            self.report.refuse(self.cell(key), NO_STORED_VALUE)
        elif is_fault(text) or text == "#N/A":
            template = gettext_noop("The cell holds the error %(text)s. Mend it, or type a value.")
            self.report.refuse(self.cell(key), template, text=text)
        else:
            return text
        return ""

    def text(self, key: str) -> str:
        text = str(self.value(key))
        return label(text) if self.changed(key) and as_number(text) is not None else text

    def has(self, key: str) -> bool:
        return self.text(key) not in ("", NOTHING)

    def number(self, key: str, unit: str = "") -> float | None:
        value = self.value(key)
        if not isinstance(value, str):
            return value
        return None if value in ("", NOTHING) else self.read(key, value, unit)

    def read(self, key: str, text: str, unit: str = "") -> float | None:
        if key == "divisor" and (root := read_root(text[:200])):
            return root
        number = read_number(text[:200])
        if number and number.suffix == "%" and key.endswith("probability"):
            return float(number.value / 100)
        if number is None or (number.suffix and not same_unit(number.suffix, unit)):
            template = gettext_noop("“%(text)s” is not a number.")
        elif number.comma_is_ambiguous:
            template = gettext_noop("“%(text)s” can be read in two ways. Type it as a number.")
        else:
            return float(number.value)
        self.report.refuse(self.cell(key), template, text=text)
        return None

    def choice(self, key: str, choices: str = "") -> str | None:
        """By its word, or by its key in the budget file."""
        if not self.has(key):
            return None
        words, text = self.report.choices[choices or key], self.text(key)
        known = {name: name for name in words} | {plain(w).casefold(): k for k, w in words.items()}
        if (found := known.get(plain(text).casefold())) is None:
            template = gettext_noop("“%(text)s” is not one of: %(choices)s.")
            listed = Message(", ".join(words.values()).replace("%", "%%"))
            self.report.refuse(self.cell(key), template, text=text, choices=listed)
        return found
