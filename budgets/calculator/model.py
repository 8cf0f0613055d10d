"""A measurement model: its equations, checked and put in the order in which to work them out."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from graphlib import CycleError, TopologicalSorter

from budgets.calculator import limits
from budgets.calculator.formulas.parser import parse_equation
from budgets.calculator.formulas.tree import Equation, FormulaError, Name, names_in
from budgets.calculator.formulas.values import unknown_name
from budgets.calculator.messages import BudgetError, Problem, gettext_noop, problem

IMPLICIT = "0"
"""The left side of the equation that an implicit model solves."""


@dataclass(frozen=True)
class Model:
    measurand: str
    equations: tuple[Equation, ...]
    """As they were written."""
    order: tuple[Equation, ...]
    """Each after those that it uses."""
    uses: frozenset[str]
    """The rows and constants that the measurand depends on."""

    @property
    def is_implicit(self) -> bool:
        return any(equation.defines == IMPLICIT for equation in self.equations)

    @property
    def target(self) -> str:
        """The left side that the result comes from."""
        return IMPLICIT if self.is_implicit else self.measurand

    def refusal(self, error: FormulaError) -> BudgetError:
        return BudgetError(_placed(error, [each.span.source for each in self.equations]))


def _placed(error: FormulaError, sources: Sequence[str]) -> Problem:
    return error.at(("model", sources.index(error.span.source)))


def parse_equations(sources: Sequence[str]) -> list[Equation]:
    if sum(map(len, sources)) > limits.MODEL_LENGTH:
        template = gettext_noop("A model can have at most %(most)s characters.")
        raise BudgetError(problem("too-long", ("model",), template, most=limits.MODEL_LENGTH))
    try:
        return [parse_equation(source) for source in sources]
    except FormulaError as error:
        raise BudgetError(_placed(error, sources)) from None


def undefined_names(equations: Sequence[Equation], given: Collection[str]) -> list[Name]:
    """The first use of each name that neither an equation nor anything given defines."""
    known = {"pi", *given, *(equation.defines for equation in equations)}
    first_uses: dict[str, Name] = {}
    for equation in equations:
        for name in names_in(equation.right):
            if name.name not in known:
                first_uses.setdefault(name.name, name)
    return list(first_uses.values())


@lru_cache(maxsize=32)
def compile_model(
    sources: tuple[str, ...], measurand: str, rows: tuple[str, ...], constants: tuple[str, ...]
) -> Model:
    """Raises BudgetError."""
    equations = parse_equations(sources)
    given = {*rows, *constants}
    errors = list(_definition_errors(equations, given, measurand))
    known = [*given, *(equation.defines for equation in equations)]
    errors += (
        unknown_name(name, known) for name in undefined_names(equations, {*given, measurand})[:20]
    )
    problems = [_placed(error, sources) for error in errors]
    problems += _name_problems(equations, measurand, rows, constants)
    if problems:
        raise BudgetError(*problems)

    by_name = {equation.defines: equation for equation in equations}
    needs = {each.defines: [name.name for name in names_in(each.right)] for each in equations}
    try:
        names = list(TopologicalSorter(needs).static_order())
    except CycleError as cycle:
        circle = cycle.args[1][::-1]
        use = next(name for name in names_in(by_name[circle[0]].right) if name.name == circle[1])
        template = gettext_noop(
            "The equations go round in a circle: %(circle)s. "
            "To have an equation solved, write it as 0 = …"
        )
        shown = " → ".join(circle[:12]) + (" → …" if circle[12:] else "")
        raise BudgetError(
            _placed(FormulaError("circle", use.span, template, circle=shown), sources)
        ) from None

    reached = {IMPLICIT if IMPLICIT in by_name else measurand}
    for name in reversed(names):
        if name in reached:
            reached.update(needs.get(name, ()))
    if measurand not in reached:
        template = gettext_noop("The equation to solve does not hold the measurand “%(name)s”.")
        error = FormulaError("no-measurand", by_name[IMPLICIT].span, template, name=measurand)
        raise BudgetError(_placed(error, sources))
    order = tuple(by_name[name] for name in names if name in by_name)
    return Model(measurand, tuple(equations), order, frozenset(reached & given))


def _definition_errors(
    equations: Sequence[Equation], given: Collection[str], measurand: str
) -> Iterator[FormulaError]:
    defined: set[str] = set()
    for equation in equations:
        name = measurand if equation.defines == IMPLICIT else equation.defines
        if name in defined:
            template = gettext_noop("“%(name)s” is defined by two equations. Keep one.")
            yield FormulaError("defined-twice", equation.span, template, name=name)
        elif name in given and name != measurand:
            template = gettext_noop(
                "“%(name)s” is a row or a constant, so no equation can define it as well."
            )
            yield FormulaError("defined-twice", equation.span, template, name=name)
        defined.add(name)


def _name_problems(
    equations: Sequence[Equation], measurand: str, rows: Sequence[str], constants: Sequence[str]
) -> Iterator[Problem]:
    if not {measurand, IMPLICIT} & {equation.defines for equation in equations}:
        template = gettext_noop(
            "No equation defines the measurand. Write %(name)s = …, or change its symbol."
        )
        yield problem("no-measurand", ("model",), template, name=measurand)
    template = gettext_noop("In a model, “%(name)s” can name only one thing. Rename the other.")
    if measurand in (*rows, *constants):
        yield problem("repeated-name", ("measurand", "symbol"), template, name=measurand)
    for index, symbol in enumerate(rows):
        if symbol in constants:
            yield problem("repeated-name", ("quantities", index, "symbol"), template, name=symbol)
