"""From a formula's text to its tree. Powers bind tighter than signs, and from the right."""

import math
from functools import lru_cache

from budgets.calculator import limits
from budgets.calculator.formulas.functions import COMPARISONS, FUNCTIONS
from budgets.calculator.formulas.tokens import Token, tokenize
from budgets.calculator.formulas.tree import (
    Call,
    Choice,
    Equation,
    FormulaError,
    Name,
    Node,
    Number,
    Product,
    Span,
    Sum,
)
from budgets.calculator.messages import gettext_noop, suggestion


@lru_cache(maxsize=256)
def parse_expression(source: str) -> Node:
    parser = _Parser(source)
    expression = parser.sum()
    parser.finish()
    return expression


@lru_cache(maxsize=4096)
def parse_equation(source: str) -> Equation:
    parser = _Parser(source)
    left = parser.next
    parser.position += left.kind != "end"
    if not (left.kind == "name" or left.text == "0") or not parser.take("="):
        template = gettext_noop("Write an equation as name = formula, or as 0 = formula.")
        raise FormulaError("syntax", left.span, template)
    right = parser.sum()
    parser.finish()
    return Equation(left.span, left.text, right)


class _Parser:
    def __init__(self, source: str) -> None:
        self.tokens = tokenize(source)
        self.position = 0
        self.depth = 0

    @property
    def next(self) -> Token:
        return self.tokens[self.position]

    def take(self, *signs: str) -> Token | None:
        token = self.next
        if token.kind != "sign" or token.text not in signs:
            return None
        self.position += 1
        return token

    def since(self, first: Token) -> Span:
        return first.span.to(self.tokens[self.position - 1].span)

    def expect(self, sign: str) -> None:
        if not self.take(sign):
            raise self.unexpected(sign)

    def finish(self) -> None:
        if self.next.kind != "end":
            raise self.unexpected(None)

    def unexpected(self, wanted: str | None) -> FormulaError:
        token = self.next
        if token.kind in ("number", "name") or token.text == "(":
            template = gettext_noop("A sign such as * or + is missing before “%(text)s”.")
        elif token.text == "," and self.tokens[self.position + 1].kind == "number":
            template = gettext_noop("A comma is not expected here. Write decimals with a point.")
        elif wanted:
            template = gettext_noop("“%(wanted)s” is missing.")
        else:
            template = gettext_noop("“%(text)s” is not expected here.")
        return FormulaError("syntax", token.span, template, wanted=wanted)

    def sum(self) -> Node:
        first = self.next
        operands, subtracted = [self.product()], [False]
        while sign := self.take("+", "-"):
            operands.append(self.product())
            subtracted.append(sign.text == "-")
        if len(operands) == 1:
            return operands[0]
        return Sum(self.since(first), tuple(operands), tuple(subtracted))

    def product(self) -> Node:
        first = self.next
        operands, divides = [self.signed()], [False]
        while sign := self.take("*", "/"):
            operands.append(self.signed())
            divides.append(sign.text == "/")
        if len(operands) == 1:
            return operands[0]
        return Product(self.since(first), tuple(operands), tuple(divides))

    def signed(self) -> Node:
        first = self.next
        self.depth += 1
        if self.depth > limits.FORMULA_DEPTH:
            template = gettext_noop("A formula can be nested at most %(most)s deep.")
            raise FormulaError("too-deep", first.span, template, most=limits.FORMULA_DEPTH)
        if sign := self.take("+", "-"):
            node = self.signed()
            if sign.text == "-":
                node = Sum(self.since(first), (node,), (True,))
        else:
            node = self.operand()
            if self.take("^"):
                exponent = self.signed()
                node = Call(self.since(first), (node, exponent), "^")
        self.depth -= 1
        return node

    def operand(self) -> Node:
        token = self.next
        if self.take("("):
            inner = self.sum()
            self.expect(")")
            return inner
        if token.kind not in ("number", "name"):
            template = gettext_noop("A number or a name is missing.")
            raise FormulaError("syntax", token.span, template)
        self.position += 1
        if token.kind == "name":
            return self.call(token) if self.take("(") else Name(token.span, token.text)
        if math.isinf(value := float(token.text)):
            raise FormulaError("overflow", token.span, gettext_noop("%(text)s is too large."))
        return Number(token.span, value)

    def call(self, name: Token) -> Node:
        if name.text == "if":
            return self.choice(name)
        if name.text == "log":
            template = gettext_noop(
                "“log” can mean two things. Write log10 for base 10, or ln for base e."
            )
            raise FormulaError("bare-log", name.span, template)
        if name.text not in FUNCTIONS:
            template = gettext_noop("There is no function “%(text)s”.%(hint)s")
            hint = suggestion(name.text, [*FUNCTIONS, "if"])
            raise FormulaError("unknown-function", name.span, template, hint=hint)
        operands = [self.sum()]
        while self.take(","):
            operands.append(self.sum())
        self.expect(")")
        wanted = FUNCTIONS[name.text].arguments
        if wanted not in (None, len(operands)):
            template = gettext_noop(
                "The number of arguments of “%(text)s” must be %(wanted)s, not %(given)s. "
                "Write decimals with a point."
            )
            raise FormulaError("arguments", name.span, template, wanted=wanted, given=len(operands))
        return Call(self.since(name), tuple(operands), name.text)

    def choice(self, name: Token) -> Choice:
        left = self.sum()
        comparison = self.take("=", *COMPARISONS)
        if comparison is None:
            template = gettext_noop("“if” starts with a comparison, as in if(x > 20, a, b).")
            raise FormulaError("syntax", self.next.span, template)
        right = self.sum()
        self.expect(",")
        then = self.sum()
        self.expect(",")
        otherwise = self.sum()
        self.expect(")")
        sign = "==" if comparison.text == "=" else comparison.text
        return Choice(self.since(name), (left, right, then, otherwise), sign)
