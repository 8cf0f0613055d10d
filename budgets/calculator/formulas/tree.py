"""The tree of a formula. Sums and products are flat, so a thousand terms need no depth."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from budgets.calculator.messages import Message, Place, Problem, excerpt, gettext_noop


class Span(NamedTuple):
    """A stretch of a formula's text."""

    source: str
    start: int
    end: int

    @property
    def text(self) -> str:
        return self.source[self.start : self.end]

    def to(self, last: Span) -> Span:
        return Span(self.source, self.start, last.end)


@dataclass(frozen=True, slots=True)
class Number:
    span: Span
    value: float


@dataclass(frozen=True, slots=True)
class Name:
    span: Span
    name: str


@dataclass(frozen=True, slots=True)
class Sum:
    span: Span
    operands: tuple[Node, ...]
    subtracted: tuple[bool, ...]


@dataclass(frozen=True, slots=True)
class Product:
    span: Span
    operands: tuple[Node, ...]
    divides: tuple[bool, ...]


@dataclass(frozen=True, slots=True)
class Call:
    """A function of its operands. A power is the function `^`."""

    span: Span
    operands: tuple[Node, ...]
    function: str


@dataclass(frozen=True, slots=True)
class Choice:
    """`if(left comparison right, then, otherwise)`, with its operands in that order."""

    span: Span
    operands: tuple[Node, Node, Node, Node]
    comparison: str


Node = Number | Name | Sum | Product | Call | Choice


class Equation(NamedTuple):
    span: Span
    """Of its left side."""
    defines: str
    """A name, or `0` for an equation that is to be solved."""
    right: Node


def size_of(node: Node) -> int:
    return 1 if isinstance(node, Number | Name) else sum(map(size_of, node.operands)) + 1


def names_in(node: Node) -> Iterator[Name]:
    if isinstance(node, Name):
        yield node
    elif not isinstance(node, Number):
        for operand in node.operands:
            yield from names_in(operand)


class FormulaError(Exception):
    """A fault at one place in a formula."""

    def __init__(self, code: str, span: Span, template: str, /, **values: object) -> None:
        super().__init__(code)
        self.code, self.span = code, span
        self.cause = Message(template, {"text": excerpt(span.text), **values})

    def at(self, place: Place) -> Problem:
        source, start, end = self.span
        before = ("…" if start > 25 else "") + source[max(0, start - 25) : start]
        marked = f"{before}▸{excerpt(self.span.text, 40)}◂{excerpt(source[end:], 25)}"
        template = gettext_noop("%(cause)s At character %(position)s: %(marked)s")
        values = {"cause": self.cause, "position": start + 1, "marked": excerpt(marked, 100)}
        return Problem(self.code, place, Message(template, values))
