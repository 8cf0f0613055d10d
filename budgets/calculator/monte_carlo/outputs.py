"""From drawn rows to trials of the measurand, as deviations from its estimate."""

import math

import numpy as np
from numpy.random import Generator

from budgets.calculator.formulas.arrays import Trials, trials_of
from budgets.calculator.formulas.tree import FormulaError, size_of
from budgets.calculator.formulas.values import Linear
from budgets.calculator.linearisation import work_out
from budgets.calculator.messages import Message, gettext_noop
from budgets.calculator.model import IMPLICIT, Model
from budgets.calculator.monte_carlo.sampling import Sampler
from budgets.calculator.result import Evaluation
from budgets.calculator.shapes import RECTANGLE, Array, Normal

_SOLVER_STEPS = 60


class SumOutput:
    def __init__(self, evaluation: Evaluation) -> None:
        rows = evaluation.quantities
        self.contributions = {i: row.contribution for i, row in enumerate(rows) if row.contribution}
        self.sampler = Sampler(evaluation, list(self.contributions))
        self.arrays = max((len(each.rows) for each in self.sampler.linked), default=1)

        # The two commonest shapes have a faster way than the sampler's.
        normal, self.widths = [], []
        for index, (shape, runs) in list(self.sampler.alone.items()):
            if isinstance(shape, Normal):
                normal.append(self.contributions[index])
            elif shape == RECTANGLE and runs == 1:
                self.widths.append(self.contributions[index] * math.sqrt(12))
            else:
                continue
            del self.sampler.alone[index]
        self.normal = math.hypot(*normal)
        self.cost = 1 + len(self.widths) + self.sampler.cost

    def deviations(self, random: Generator, count: int) -> Array:
        total, uniform = random.normal(-sum(self.widths) / 2, self.normal, count), np.empty(count)
        for width in self.widths:
            random.random(out=uniform)
            uniform *= width
            total += uniform
        for index, draws in self.sampler.draw(random, count):
            total += self.contributions[index] * draws
        return total

    def why_undefined(self, random: Generator, count: int) -> Message:
        return Message(gettext_noop("A value is too large to compute."))


class ModelOutput:
    def __init__(self, evaluation: Evaluation, model: Model) -> None:
        self.evaluation, self.model, rows = evaluation, model, evaluation.quantities
        self.varying = [i for i, row in enumerate(rows) if row.spread and row.symbol in model.uses]
        self.sampler = Sampler(evaluation, self.varying)
        fixed = {**evaluation.situation.constants, **{r.symbol: r.input.estimate for r in rows}}
        self.fixed = {name: np.float64(value) for name, value in fixed.items()}
        self.arrays = len(self.varying) + len(model.equations)
        self.size = sum(size_of(each.right) for each in model.equations)
        self.size *= 10 if model.is_implicit else 1
        self.cost = self.sampler.cost + self.size

    def inputs(self, random: Generator, count: int) -> dict[str, Array]:
        inputs = {}
        for index, draws in self.sampler.draw(random, count):
            row = self.evaluation.quantities[index]
            draws *= row.spread
            draws += row.input.estimate
            inputs[row.symbol] = draws
        return inputs

    def deviations(self, random: Generator, count: int) -> Array:
        return self.deviations_at(self.inputs(random, count), count)

    def deviations_at(self, inputs: dict[str, Array], count: int) -> Array:
        values = self._solved(inputs, count) if self.model.is_implicit else self._target(inputs)
        return np.broadcast_to(values - self.evaluation.estimate, count)

    def _target(self, inputs: dict[str, Trials]) -> Trials:
        known = self.fixed | inputs
        for equation in self.model.order:
            known[equation.defines] = trials_of(equation.right, known)
        return known[self.model.target]

    def _solved(self, inputs: dict[str, Array], count: int) -> Array:
        """Secant steps from the estimate, halved where they do not help. NaN if none is found."""
        linear, estimate = self.evaluation.situation.linear, self.evaluation.estimate
        solved, active = np.full(count, np.nan), np.arange(count)
        here = np.full(count, estimate)
        value = np.broadcast_to(self._target(inputs | {self.model.measurand: here}), count)
        slope = np.full(count, linear.slope if linear else 1.0)
        tolerance = 1e-8 * (np.abs(value / slope) + self.evaluation.standard_uncertainty)
        damping = np.ones(count)
        for _ in range(_SOLVER_STEPS):
            step = value / slope
            done = np.abs(step) <= tolerance[active] + 1e-14 * np.abs(here)
            solved[active[done]] = (here - step)[done]
            going = ~done & np.isfinite(step)
            if not going.any():
                break
            active, here, value, slope, damping, step = (
                each[going] for each in (active, here, value, slope, damping, step * damping)
            )
            own = {name: draws[active] for name, draws in inputs.items()}
            tried = self._target(own | {self.model.measurand: here - step})
            better, crossed = np.abs(tried) < np.abs(value), tried * value < 0
            secant = (value - tried) / step
            # A step that went far beyond the root would give a slope that fakes convergence.
            slope = np.where(
                better | (crossed & (np.abs(tried) < 4 * np.abs(value))), secant, slope
            )
            here, value = np.where(better, here - step, here), np.where(better, tried, value)
            damping = np.where(better, 1.0, damping / 2)
        return solved

    def why_undefined(self, random: Generator, count: int) -> Message:
        """What goes wrong in the first undefined trial that this stream gives."""
        inputs = self.inputs(random, count)
        trial = int(np.argmin(np.isfinite(self.deviations_at(inputs, count))))
        values = self.fixed | {name: draws[trial] for name, draws in inputs.items()}
        known = {name: Linear(float(value)) for name, value in values.items()}
        known[self.model.measurand] = Linear(self.evaluation.estimate)
        try:
            work_out(self.model, known, [])
        except FormulaError as error:
            return error.cause
        if self.model.target == IMPLICIT:
            return Message(gettext_noop("The equation has no solution near the estimate."))
        return Message(gettext_noop("A value is too large to compute."))


def output_of(evaluation: Evaluation) -> SumOutput | ModelOutput:
    model = evaluation.situation.model
    return ModelOutput(evaluation, model) if model else SumOutput(evaluation)
