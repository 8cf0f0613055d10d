"""The figure in one cell, however it is written: `±0,5 dB`, `<0.1`, `1.5×10⁻³`, `2√3`."""

import math
import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from budgets.calculator.messages import Numeral, gettext_noop
from budgets.calculator.numerals import read_number
from budgets.exchange.budget_tables.remarks import CellError
from budgets.exchange.budget_tables.units import is_unit, with_slash
from budgets.exchange.budget_tables.words import fold, stated_k, stated_probability
from budgets.exchange.grids.cells import (
    NO_STORED_VALUE,
    UNCALCULATED,
    is_fault,
    is_missing,
    label,
    quantity,
)
from budgets.exchange.grids.grid import Cell


class Figure(NamedTuple):
    value: Decimal
    """Keeps the digits that were written. Of a range, its upper end."""
    unit: str = ""
    low: Decimal | None = None
    """The lower end of a range."""
    centre: Decimal | None = None
    """The 10 of `10 ± 0.2`."""
    k: float | None = None
    probability: float | None = None
    loose: bool = False
    """Written as a bound, an approximation or a word, or with a footnote."""

    @property
    def last_digit(self) -> float:
        return 10.0 ** int(self.value.as_tuple().exponent)

    @property
    def numeral(self) -> Numeral:
        return Numeral(f"{self.value:f}" if abs(self.value.adjusted()) < 7 else self.value)

    def is_near(self, computed: float, tolerance: float = 0.01) -> bool:
        """Whether this could be the computed figure, rounded. Signs are not compared."""
        gap = abs(abs(float(self.value)) - abs(computed))
        return gap <= max(self.last_digit, tolerance * abs(computed)) * (1 + 1e-9)


_LONGEST = 100
_NOT_ASSESSED = re.compile(
    r"tb[adc]|n [ace]|nc|s o|unknown|inconnue?|sans objet|x|(?:not|non) (?:yet )?(?:assessed"
    r"|evaluated|applicable|known|quantified|estimated|determined|(?:evalu|estim|determin)ee?)"
    r"|to be (?:determined|assessed)|a (?:determiner|evaluer|definir)|no (?:figure|value)"
)
_NEGLIGIBLE = re.compile(r"negl\w*|neg|nil|zero|nulle?|insignifi\w+")
_INFINITE = re.compile(
    r"[+>]? ?(?:∞|¥|oo|inf(?:in)?\.?|infty|infini(?:te|ty|e)?|large|\d[\d.,]*e\+?[1-9]\d+)\**",
    re.IGNORECASE,
)
_SPACED_DECIMALS = re.compile(r"(?<=\d[.,]\d{3})(?: \d{3})*(?: \d{1,3})(?![\d.,/])")
_DATE = re.compile(
    r"\d{4}-\d\d-\d\d.*|\d\d?([./-])\d\d?\1(?:\d\d|\d{4})|\d+:\d\d(?::\d\d)?|(?:\d\d?[-. /]*)?"
    r"(?:jan|f[eé][bv]|ma[ryi]|a[pv]r|ju[nli]|aug|ao[uû]|sep|o[ck]t|nov|d[eé][cz])"
    r"[a-zû]*\.?[- ]?\d*",
    re.IGNORECASE,
)
_FOOTNOTE = re.compile(r"(?: ?[*†‡]+| ?\[\w\]| \(?[a-f1-9]\)|\([a-f]\)|(?<=\d) ?⁽?[¹²³⁴⁵ᵃᵇᶜ]⁾?)$")
# The symbol of `c1 = 0.4`, and the type of evaluation of `25 (B)`.
_AROUND = re.compile(r"^[^\W\d][\w()]{0,8} ?= ?|(?<=\d) \((?:[tT]ype )?[AB]\)$")
_BOUND = re.compile(r"(?:<=?|[≤≈~]|ca\.|approx\.?|env\.|max\.?) ?(?=[-±\d.,])", re.IGNORECASE)
_POWER = re.compile(
    r"(?:(?<=\d) ?[x×*·⋅] ?|^|(?<=\d)\.(?=10[⁻^]))10(\^\(?[-−+]?\d+\)?|[-−]\d+|[⁻⁺]?[⁰¹²³⁴-⁹]+)"
)
_COVERAGE = re.compile(r"[ ,;]*(?:\((?:k ?=|\d\d[\d.,]* ?%|\d ?σ)[^()]*\)|\bk ?= ?[\d.,]+)$")
_NUMBER = r"[-+]? ?\d[\d.,]*(?:[eE][-+]?\d+)?"
_RANGE = re.compile(
    rf"\[? ?({_NUMBER}) ?[^\W\d]{{0,3}}?(?: (?:to|à|a) | ?(?:…|\.\.\.?|;|/(?= ?[-+])) ?"
    r"| - |(?<=\d)-)"
    rf"({_NUMBER}) ?\]?(.*)"
)
_CENTRED = re.compile(rf"\(?({_NUMBER}) ?(?:±|\+/-) ?({_NUMBER})\)?(.*)")
_EITHER = re.compile(r"(?<![\d.,])(?<!\d[ '])[1-9]\d{0,2}([.,])\d{3}(?![\d.,]|[eE][-+−]?\d)")
_DECIMAL_MARK = re.compile(r"(?<![\d.,])\d+([.,])\d+(?![\d.,])")
_ROOT = re.compile(
    r"(?:(\d+(?:[.,]\d+)?) ?[x×*·.]? ?)?(?:√|Ö|v|sqrt|sqr|root|racine(?: carr[eé]e)?(?: de)?|rac) ?"
    r"\(?(\d+(?:[.,]\d+)?)\)?|()(\d+) ?(?:\^|\*\*) ?\(?(?:0?[.,]5|1/2)\)?",
    re.IGNORECASE,
)


def is_blank(text: str) -> bool:
    """For names, where “Na” or “x” is not a sign that something is missing."""
    return not text.strip("-–—−_ ")


@lru_cache(maxsize=16384)
def is_absent(text: str) -> bool:
    return not text or is_missing(text) or bool(_NOT_ASSESSED.fullmatch(fold(text)))


def is_infinite(text: str) -> bool:
    return bool(_INFINITE.fullmatch(text))


@lru_cache(maxsize=16384)
def is_numeric(text: str) -> bool:
    """Roughly, to tell a row or a column of figures from one of words."""
    if len(text) > _LONGEST:
        return False
    number = quantity(_BOUND.sub("", _COVERAGE.sub("", _closed_up(text)), 1))
    if number:
        return not number.suffix or is_unit(number.suffix)
    return is_fault(text) or bool(
        re.fullmatch(r"[-−+±(\[√]*\d[-−+±\d.,;/()\[\]x×^*⁻¹²³⁴-⁹ ]*", text)
    )


def _closed_up(text: str) -> str:
    """The SI groups decimals in threes too: 1,000 010 5."""
    return _SPACED_DECIMALS.sub(lambda found: found[0].replace(" ", ""), text)


def decimal_marks(texts: Iterable[str], separator: str) -> str:
    """The marks that may be taken as decimal in 1,234 or 1.234, given a table's other numbers."""
    plainer = _EITHER.sub("", _closed_up("\n".join(texts)))
    marks = "".join(set(_DECIMAL_MARK.findall(plainer)))
    # Spreadsheets part cells with semicolons exactly where the comma is the decimal mark.
    return marks or ("," if separator == ";" else ".")


def read_root(text: str) -> float | None:
    """`√3`, `2·sqrt(3)` or `3^0.5`, also beside its value, as in `√3 = 1.73`."""
    for part in re.split(r" ?[=≈] ?| (?=\()", text.lstrip("=/÷")):
        if found := _ROOT.fullmatch(part) or _ROOT.fullmatch(part[1:-1] * part.startswith("(")):
            factor, square = (found[1], found[2]) if found[2] else ("", found[4])
            return float((factor or "1").replace(",", ".")) * math.sqrt(
                float(square.replace(",", "."))
            )
    return None


class FigureReader(NamedTuple):
    marks: str
    """From `decimal_marks`."""
    chosen: bool = False
    """A person chose the one mark, so the other parts thousands."""

    def read(self, text: str, cell: Cell, small: bool = False) -> Figure | None:
        """None if the cell says that it has no figure. A `small` one is never in the thousands."""
        if is_absent(text):
            return None
        plain = _closed_up(text).replace("−", "-").replace("+/-", "±")
        if not small:
            plain = _EITHER.sub(lambda found: self._settled(found, text, cell), plain)
        figure = None if len(plain) > _LONGEST or _DATE.fullmatch(plain) else _figure(plain)
        if figure is None or any(abs(n.adjusted()) > 90 for n in figure[:4] if type(n) is Decimal):
            raise _unreadable(text, cell)
        return figure

    def _settled(self, found: re.Match[str], text: str, cell: Cell) -> str:
        if found[1] in self.marks:
            return found[0]
        if self.chosen:
            return found[0].replace(found[1], "")
        template = gettext_noop(
            "“%(text)s” is ambiguous: its mark may be decimal, or may part thousands. "
            "Write %(small)s or %(large)s."
        )
        ways = {"small": f"{found[0]}0", "large": found[0].replace(found[1], "")}
        raise CellError(cell, template, "ambiguous-number", text=text, **ways)


def _unreadable(text: str, cell: Cell) -> CellError:
    if text == UNCALCULATED:
        template = NO_STORED_VALUE
    elif is_fault(text):
        template = gettext_noop("The spreadsheet shows the error %(text)s here. Mend its formula.")
    elif _DATE.fullmatch(text):
        template = gettext_noop(
            "“%(text)s” is a date or a time, which a spreadsheet may have made of a number "
            "such as 1.5. Type the number again."
        )
    elif re.fullmatch(r"\(.*\d.*\)", text):
        template = gettext_noop(
            "The brackets in “%(text)s” may mean a negative figure, or one that does not count. "
            "Write it without them."
        )
    else:
        template = gettext_noop("“%(text)s” is not a number. Write one, or a dash for none.")
    return CellError(cell, template, text=label(text))


def _with_exponent(found: re.Match[str]) -> str:
    exponent = re.sub(r"[()^]", "", unicodedata.normalize("NFKC", found[1])).replace("−", "-")
    return f"{'' if found.start() else '1'}e{exponent}"


def _number(text: str) -> Figure | None:
    if not (number := read_number(text)):
        return None
    unit = with_slash(number.suffix)
    if unit and not (is_unit(unit) or quantity(text)):
        return None
    return Figure(number.value, unit)


def _figure(text: str) -> Figure | None:
    if _NEGLIGIBLE.fullmatch(fold(text)):
        return Figure(Decimal(0), loose=True)
    text = _POWER.sub(_with_exponent, _AROUND.sub("", text))
    coverage = found[0] if (found := _COVERAGE.search(text)) else ""
    text = text.removesuffix(coverage)
    bare = _FOOTNOTE.sub("", text[found.end() :] if (found := _BOUND.match(text)) else text)
    if found := _CENTRED.fullmatch(bare) or _RANGE.fullmatch(bare):
        first, figure = _number(found[1]), _number(found[2] + found[3])
        if not first or not figure or first.unit:
            return None
        if found.re is _CENTRED:
            figure = figure._replace(centre=first.value)
        else:
            low, high = sorted((first.value, figure.value))
            figure = figure._replace(low=low, value=high)
    elif not (figure := _number(bare)):
        return None
    if coverage:
        figure = figure._replace(k=stated_k(coverage), probability=stated_probability(coverage))
    return figure._replace(loose=True) if bare != text else figure
