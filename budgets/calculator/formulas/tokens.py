"""Splitting a formula into numbers, names and signs."""

import re
from itertools import pairwise
from typing import Literal, NamedTuple

from budgets.calculator import limits
from budgets.calculator.formulas.tree import FormulaError, Span
from budgets.calculator.messages import gettext_noop

_NUMBER = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_SIGN = re.compile(r"\*\*|<=|>=|==|!=|<>|[-+*/^(),<>=−×·⋅÷≤≥≠]")
_SPELLINGS = {
    "**": "^",
    "−": "-",
    "×": "*",
    "·": "*",
    "⋅": "*",
    "÷": "/",
    "≤": "<=",
    "≥": ">=",
    "≠": "!=",
    "<>": "!=",
}


class Token(NamedTuple):
    kind: Literal["number", "name", "sign", "end"]
    text: str
    span: Span


def tokenize(source: str) -> list[Token]:
    if len(source) > limits.FORMULA_LENGTH:
        template = gettext_noop("A formula can have at most %(most)s characters.")
        span = Span(source, limits.FORMULA_LENGTH, len(source))
        raise FormulaError("too-long", span, template, most=limits.FORMULA_LENGTH)
    tokens = []
    start = 0
    while start < len(source):
        if source[start].isspace():
            start += 1
            continue
        tokens.append(_token_at(source, start))
        start = tokens[-1].span.end
    return [*tokens, Token("end", "", Span(source, len(source), len(source)))]


def _token_at(source: str, start: int) -> Token:
    if match := _NUMBER.match(source, start):
        return Token("number", match[0], Span(source, start, match.end()))
    if match := _SIGN.match(source, start):
        return Token("sign", _SPELLINGS.get(match[0], match[0]), Span(source, start, match.end()))
    end = start + 1
    if not source[start].isidentifier():
        template = gettext_noop("“%(text)s” has no meaning in a formula.")
        raise FormulaError("syntax", Span(source, start, end), template)
    # Unicode lets an identifier hold the middle dot, which here multiplies.
    while end < len(source) and source[end] != "·" and f"a{source[end]}".isidentifier():
        end += 1
    return Token("name", source[start:end], Span(source, start, end))


def renamed(source: str, old: str, new: str) -> str:
    """The formula with one name replaced. A function of the same name is left alone."""
    tokens = tokenize(source)
    for token, following in reversed(list(pairwise(tokens))):
        if token.kind == "name" and token.text == old and following.text != "(":
            source = source[: token.span.start] + new + source[token.span.end :]
    return source
