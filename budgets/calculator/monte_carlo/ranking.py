"""How much of the output's variance each input of a model causes, whatever its slope."""

from collections.abc import Callable

import numpy as np
from numpy.random import Generator

from budgets.calculator.monte_carlo.outputs import ModelOutput
from budgets.calculator.result import Influence
from budgets.calculator.shapes import Array

_MOST_SAMPLES = 2**17
_FEWEST_SAMPLES = 256
_MOST_NUMBERS_HELD = 4_000_000
_MOST_OPERATIONS = 2_000_000_000


def rank_inputs(
    output: ModelOutput, random: Generator, trials: int, progress: Callable[[float], None]
) -> tuple[tuple[Influence, ...], int]:
    """The inputs by falling influence, and the size of the sample that it rests on."""
    inputs = max(1, len(output.varying))
    affordable = min(
        _MOST_NUMBERS_HELD // output.arrays, _MOST_OPERATIONS // (inputs * output.size)
    )
    count = max(_FEWEST_SAMPLES, min(trials, _MOST_SAMPLES, affordable))
    first = output.inputs(random, count)
    at_first = output.deviations_at(first, count)
    defined = at_first[np.isfinite(at_first)]
    if len(defined) < _FEWEST_SAMPLES / 2 or defined.min() == defined.max():
        return (), count
    scale = np.abs(defined).max()
    centre, spread = scale * (defined / scale).mean(), scale * (defined / scale).std()
    at_first = (at_first - centre) / spread

    ranked = []
    if output.sampler.linked:
        ranked = [Influence(name, _explained(x, at_first), None) for name, x in first.items()]
    else:
        second = output.inputs(random, count)
        at_second = (output.deviations_at(second, count) - centre) / spread
        for done, name in enumerate(first):
            progress(done / inputs)
            mixed = (output.deviations_at(first | {name: second[name]}, count) - centre) / spread
            ranked.append(Influence(name, *_sobol(at_first, at_second, mixed)))
    ranked.sort(key=lambda each: -(each.alone if each.total is None else each.total))
    return tuple(ranked), count


def _sobol(first: Array, second: Array, mixed: Array) -> tuple[float, float]:
    """First-order and total indices (Saltelli and others, 2010, table 2, b and f)."""
    defined = np.isfinite(first + second + mixed)
    if not defined.any():
        return 0.0, 0.0
    change, second = (mixed - first)[defined], second[defined]
    variance = (np.var(first[defined]) + np.var(second)) / 2 or 1.0
    total = min(1.0, float(np.mean(change * change) / 2 / variance))
    return min(total, max(0.0, float(np.mean(second * change) / variance))), total


def _explained(inputs: Array, outputs: Array) -> float:
    """The correlation ratio: the part of the variance that goes once the input is known."""
    defined = np.isfinite(outputs)
    ordered = outputs[defined][np.argsort(inputs[defined], kind="stable")]
    bins = np.array_split(ordered, int(np.sqrt(len(ordered))))
    within = sum(float(np.var(each)) * len(each) for each in bins) / (len(ordered) - len(bins))
    return max(0.0, 1 - within / float(np.var(ordered, ddof=1)))
