"""A model worked out on a hidden sheet, one line for each node of its tree.

A node's value comes from its operands. Its slope, the result's derivative by it, comes from its
parent by the chain rule. So the coefficients are exact, and no formula grows with the model.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from budgets.calculator.formulas.tree import Name, Node, Number, Product, Sum
from budgets.calculator.messages import excerpt
from budgets.calculator.model import Model
from budgets.exchange.live.expressions import literal, slope_formula, value_formula
from budgets.exchange.live.layout import (
    Block,
    Column,
    Field,
    Formula,
    Record,
    Table,
    position_of,
    ref,
    required,
)
from budgets.exchange.live.plan import Plan
from budgets.exchange.live.result_formulas import Situation

NEWTON_STEPS = 15
_MOST_OPERANDS = 30


@dataclass
class _Line:
    node: Node
    parent: int | None = None
    """None for the right side of an equation."""
    operands: range = range(0)


def _narrowed(node: Node) -> Node:
    """A long sum or product as one of shorter ones."""
    if not isinstance(node, Sum | Product) or len(node.operands) <= _MOST_OPERANDS:
        return node
    inverted = node.subtracted if isinstance(node, Sum) else node.divides
    parts = [slice(at, at + _MOST_OPERANDS) for at in range(0, len(inverted), _MOST_OPERANDS)]
    inner = tuple(type(node)(node.span, node.operands[part], inverted[part]) for part in parts)
    return _narrowed(type(node)(node.span, inner, (False,) * len(inner)))


class Working:
    def __init__(self, plan: Plan, model: Model) -> None:
        self.plan, self.model = plan, model
        self.lines = [_Line(_narrowed(equation.right)) for equation in model.equations]
        self.roots = {equation.defines: at for at, equation in enumerate(model.equations)}
        # Breadth first, so that a node's operands make one range.
        for at, line in enumerate(self.lines):
            if not isinstance(line.node, Number | Name):
                line.operands = range(len(self.lines), len(self.lines) + len(line.node.operands))
                self.lines += [_Line(_narrowed(each), at) for each in line.node.operands]
        self.uses: dict[str, list[int]] = {}
        for at, line in enumerate(self.lines):
            if isinstance(line.node, Name):
                self.uses.setdefault(line.node.name, []).append(at)
        self.symbols = {row.symbol for row in plan.budget.quantities}
        self.numbers = sorted(set(map(plan.model_situation, range(len(plan.situations)))))
        self.steps = NEWTON_STEPS if model.is_implicit else 0

    @property
    def size(self) -> int:
        return 2 * len(self.lines) * len(self.numbers) * (self.steps + 1)

    def blocks(self) -> list[Block]:
        records = [self._naming(line.node) for line in self.lines]
        fields: list[Block] = []
        for number in self.numbers:
            situation = Situation(self.plan, number)
            for step in self._steps(number):
                for at, record in enumerate(records):
                    record[f"value.{step}"] = Formula(self._value(at, step, situation))
                    record[f"slope.{step}"] = Formula(self._slope(at, step))
            fields += self._result(number)
        keys = ("text", "row", "unknown", *(key for key in records[0] if "." in key))
        return [*fields, Table("working", [Column(key) for key in keys], records)]

    def _steps(self, number: int) -> list[str]:
        """What the keys of each pass over the model end in. The last gives the result."""
        return [*(f"{number}.{step}" for step in range(self.steps)), str(number)]

    def _naming(self, node: Node) -> Record:
        if not isinstance(node, Name):
            return {"text": excerpt(node.span.text[:100])}
        record: Record = {"text": node.name}
        if node.name in self.symbols:
            record["row"] = Formula(required(position_of("{text}", "rows", "symbol")))
        elif node.name == self.model.measurand:
            record["unknown"] = 1
        return record

    def _cells(self, line: _Line, step: str) -> tuple[list[str], str]:
        cells = [ref(f"value.{step}@{at}") for at in line.operands]
        return cells, ref(f"value.{step}@{line.operands[0]}-{line.operands[-1]}")

    def _value(self, at: int, step: str, situation: Situation) -> str:
        line = self.lines[at]
        node = line.node
        if isinstance(node, Number):
            return literal(node.value)
        if not isinstance(node, Name):
            return value_formula(node, *self._cells(line, step))
        if node.name in self.symbols:
            return f"INDEX({situation.of_rows('mean')},{{row}})"
        if node.name in self.roots:
            return ref(f"value.{step}@{self.roots[node.name]}")
        if node.name == self.model.measurand:
            return ref(f"@guess.{step}")
        return situation.constant(node.name)

    def _slope(self, at: int, step: str) -> str:
        above = self.lines[at].parent
        if isinstance(self.lines[at].node, Number):
            return "0"
        if above is None:
            name = self.model.equations[at].defines
            # A range over all lines would hold this cell too, and so make a circle.
            uses = [ref(f"slope.{step}@{use}") for use in self.uses.get(name, ())]
            return "1" if name == self.model.target else "+".join(uses) or "0"
        parent = self.lines[above]
        assert not isinstance(parent.node, Number | Name)
        outer, value = ref(f"slope.{step}@{above}"), ref(f"value.{step}@{above}")
        inner = slope_formula(
            parent.node, at - parent.operands[0], value, *self._cells(parent, step)
        )
        # A branch that is not taken may have no value.
        return f"IF({outer}=0,0,{outer}*({inner}))"

    def _result(self, number: int) -> Iterator[Field]:
        target = self.roots[self.model.target]
        if not self.steps:
            yield _field(
                f"measurand.{number}", f"INDEX({ref(f'working:value.{number}')},{target + 2})"
            )
            return
        # Newton's method, from the calculator's solution. A step that leaves the equation's
        # domain goes half the way back.
        guess = safe = literal(self.plan.situations[number].estimate)
        for step in self._steps(number):
            here, steepness, move = (
                ref(f"@{key}.{step}") for key in ("guess", "steepness", "move")
            )
            residual = f"INDEX({ref(f'working:value.{step}')},{target + 2})"
            yield _field(f"guess.{step}", guess)
            yield _field(
                f"steepness.{step}", f"SUMIF({{working:unknown}},1,{ref(f'working:slope.{step}')})"
            )
            yield _field(f"move.{step}", f"{residual}/{steepness}")
            yield _field(f"safe.{step}", f"IF(ISERROR({move}),{safe},{here})")
            safe = ref(f"@safe.{step}")
            guess = f"IFERROR({here}-{move},({here}+{safe})/2)"
        start = self.plan.situations[number]
        scale = literal(abs(start.estimate) + start.standard_uncertainty)
        yield _field(
            f"measurand.{number}", f"IF(ABS({move})<=1E-10*(ABS({here})+{scale}),{here},NA())"
        )


def _field(key: str, formula: str) -> Field:
    return Field(key, Formula(formula), key)
