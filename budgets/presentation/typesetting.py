"""A model's equations as they would be printed: in MathML, or in plain HTML for WeasyPrint."""

import math
from abc import ABC, abstractmethod
from html import escape

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from budgets.calculator.formulas.tree import Choice, Equation, Name, Node, Number, Product, Sum
from budgets.presentation.notation import Notation

_COMPARISONS = {"<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}
_FUNCTION_NAMES = {"asin": "arcsin", "acos": "arccos", "atan": "arctan", "log10": "log_10"}


class Typesetter(ABC):
    """Decides what goes where, and leaves the markup to a subclass."""

    longest_stacked: float = math.inf
    """In characters. A longer fraction or root is written on the line, where it can wrap."""

    def __init__(self, notation: Notation) -> None:
        self.notation = notation

    @abstractmethod
    def token(self, kind: str, text: str) -> str:
        """`kind` is a MathML token: mi, mn, mo or mtext."""

    @abstractmethod
    def layout(self, kind: str, *parts: str) -> str:
        """`kind` is a MathML layout: math, mrow, mfrac, msqrt, msub, msup, mtable, mtr or mtd."""

    def equation(self, equation: Equation) -> SafeString:
        """In pieces, one for each term, so that a long sum can wrap."""
        left = self.token("mn", "0") if equation.defines == "0" else self._name(equation.defines)
        right = equation.right
        first, *others = self._terms(right) if isinstance(right, Sum) else [self._node(right)]
        pieces = [left + self.token("mo", "=") + self.layout("mrow", first)]
        pieces += (self.layout("mrow") + term for term in others)
        return SafeString(" ".join(self.layout("math", piece) for piece in pieces))

    def _name(self, name: str, kind: str = "mi") -> str:
        base, _underscore, index = name.partition("_")
        if not (base and index):
            return self.token(kind, "π" if name == "pi" else name)
        return self.layout("msub", self.token(kind, base), self.token("mtext", index))

    def _fenced(self, content: str, left: str = "(", right: str = ")") -> str:
        closing = self.token("mo", right) if right else ""
        return self.layout("mrow", self.token("mo", left), content, closing)

    def _operand(self, node: Node, *looser: type) -> str:
        return self._fenced(self._node(node)) if isinstance(node, looser) else self._node(node)

    def _terms(self, node: Sum) -> list[str]:
        return [
            (self.token("mo", "−" if minus else "+") if minus or index else "")
            + self._operand(operand, Sum)
            for index, (operand, minus) in enumerate(
                zip(node.operands, node.subtracted, strict=True)
            )
        ]

    def _factors(self, factors: list[Node], alone_is_bare: bool) -> str:
        if len(factors) == 1 and alone_is_bare:
            return self.layout("mrow", self._node(factors[0]))
        shown = (self._operand(factor, Sum) for factor in factors)
        return self.layout("mrow", self.token("mo", "⋅").join(shown))

    def _node(self, node: Node) -> str:
        if isinstance(node, Number):
            digits, _e, power = node.span.text.lower().partition("e")
            number = self.token("mn", self.notation.local(digits))
            if not power:
                return number
            ten = self.layout(
                "msup", self.token("mn", "10"), self.token("mn", self.notation.local(power))
            )
            return self.layout("mrow", number, self.token("mo", "×"), ten)
        if isinstance(node, Name):
            return self._name(node.name)
        if isinstance(node, Sum):
            return self.layout("mrow", *self._terms(node))
        if isinstance(node, Product):
            pairs = list(zip(node.operands, node.divides, strict=True))
            above, below = ([each for each, divides in pairs if divides == side] for side in (0, 1))
            if below and len(node.span.text) > self.longest_stacked:
                parts = (self._fenced(self._factors(side, True)) for side in (above, below))
                return self.token("mo", "/").join(parts)
            top = self._factors(above, bool(below))
            return self.layout("mfrac", top, self._factors(below, True)) if below else top
        if isinstance(node, Choice):
            return self._cases(node)
        first = node.operands[0]
        if node.function == "^":
            plain = isinstance(first, Name) or (
                isinstance(first, Number) and "e" not in first.span.text.lower()
            )
            base = self._node(first) if plain else self._fenced(self._node(first))
            return self.layout("msup", base, self._exponent(node.operands[1]))
        if node.function == "sqrt" and len(node.span.text) <= self.longest_stacked:
            return self.layout("msqrt", self._node(first))
        if node.function == "abs":
            return self._fenced(self._node(first), "|", "|")
        name = self._name(_FUNCTION_NAMES.get(node.function, node.function), "mtext")
        comma = self.token("mo", ";" if self.notation.decimal_mark == "," else ",")
        return self.layout("mrow", name, self._fenced(comma.join(map(self._node, node.operands))))

    def _exponent(self, node: Node) -> str:
        """A stacked fraction would be too small to read up there."""
        if isinstance(node, Product) and node.divides == (False, True):
            above, below = (self._operand(each, Sum, Product) for each in node.operands)
            return self.layout("mrow", above, self.token("mtext", "/"), below)
        return self.layout("mrow", self._node(node))

    def _cases(self, node: Choice) -> str:
        left, right, then, otherwise = map(self._node, node.operands)
        sign = self.token("mo", _COMPARISONS.get(node.comparison, node.comparison))
        condition = self.token("mtext", _("if") + "\u00a0") + left + sign + right
        cases = ((then, condition), (otherwise, self.token("mtext", _("otherwise"))))
        rows = (self.layout("mtr", *(self.layout("mtd", cell) for cell in case)) for case in cases)
        return self._fenced(self.layout("mtable", *rows), "{", "")


class MathML(Typesetter):
    def token(self, kind: str, text: str) -> str:
        return f"<{kind}>{escape(text)}</{kind}>"

    def layout(self, kind: str, *parts: str) -> str:
        style = ' displaystyle="true"' if kind == "math" else ""
        return f"<{kind}{style}>{''.join(parts)}</{kind}>"


class Spans(Typesetter):
    """WeasyPrint has no MathML, so report.css lays out spans that are named after it."""

    longest_stacked = 60

    def token(self, kind: str, text: str) -> str:
        if kind == "mo" and text not in "()|{":
            text = f"{text} " if text in ",;" else f"\u2009{text}\u2009"
        return f'<span class="brace">{text}</span>' if text == "{" else escape(text)

    def layout(self, kind: str, *parts: str) -> str:
        if kind in ("msub", "msup"):
            return f"{parts[0]}<{kind[1:]}>{parts[1]}</{kind[1:]}>"
        if kind == "mfrac":
            parts = (
                f'<span class="above"><span>{parts[0]}</span></span>',
                f"<span><span>{parts[1]}</span></span>",
            )
        if kind in ("mrow", "math"):
            return "".join(parts)
        return f'{"√" if kind == "msqrt" else ""}<span class="{kind}">{"".join(parts)}</span>'
