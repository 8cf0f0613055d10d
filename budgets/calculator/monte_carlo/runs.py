"""Running the trials, a fixed number of them or adaptively (JCGM 101, 7.9).

Trials come in chunks, each from a random stream of its own. Which thread runs a chunk therefore
has no effect on the result.
"""

import math
import os
import secrets
from collections import deque
from collections.abc import Callable, Iterator
from collections.abc import Generator as Stoppable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import closing
from dataclasses import replace
from functools import partial
from typing import Literal

import numpy as np
from numpy.random import SFC64, Generator, SeedSequence

from budgets.calculator import limits
from budgets.calculator.distributions import coverage_factor_at
from budgets.calculator.messages import BudgetError, Message, gettext_noop, problem
from budgets.calculator.monte_carlo import statistics
from budgets.calculator.monte_carlo.outputs import ModelOutput, SumOutput, output_of
from budgets.calculator.monte_carlo.ranking import rank_inputs
from budgets.calculator.result import Evaluation, Histogram, MonteCarlo, Result
from budgets.calculator.shapes import StudentT, shape_of

Trials = int | Literal["adaptive"]
Progress = Callable[[float], None]

# Smaller ones would fit the cache, but lose more while the threads hand over the interpreter.
_LARGEST_CHUNK = 2**17
_NUMBERS_HELD_BY_A_CHUNK = 2**20
_DRAWS_IN_A_CHUNK = 2**25
# The standard stops after two batches that agree, which two can do by chance.
_FEWEST_BATCHES = 10
_RANKING_STREAM = 2**32


def _refusal(template: str, **values: object) -> BudgetError:
    return BudgetError(problem("trials", (), template, **values))


def new_seed() -> int:
    """Short enough to type in again."""
    return secrets.randbelow(10**9)


def _batch_size(probability: float) -> int:
    return max(10_000, math.ceil(100 / (1 - probability)))


def check_request(result: Result, trials: Trials, seed: int | None) -> None:
    """Refuse at once what is beyond the limits. Raises BudgetError."""
    if seed is not None and not 0 <= seed <= limits.SEED:
        raise _refusal(
            gettext_noop("A seed is a whole number from 0 to %(most)s."), most=limits.SEED
        )
    fewest = max(100, math.ceil(round(2 / (1 - result.probability), 6)))
    count = _FEWEST_BATCHES * _batch_size(result.probability) if trials == "adaptive" else trials
    if not fewest <= count <= limits.TRIALS:
        template = gettext_noop(
            "At this coverage probability, a run has from %(fewest)s to %(most)s trials, "
            "and this one would have %(count)s."
        )
        raise _refusal(template, fewest=fewest, most=limits.TRIALS, count=count)
    for evaluation in (result, *result.scenarios):
        if count > (affordable := limits.DRAWS // output_of(evaluation).cost):
            template = gettext_noop(
                "With so many rows and runs to draw, the limit is %(most)s trials."
            )
            raise _refusal(template, most=affordable)


def simulate_all(
    result: Result, trials: Trials, seed: int | None, progress: Progress | None
) -> list[MonteCarlo]:
    """The whole budget, with its inputs ranked, and then each scenario, all from one seed."""
    check_request(result, trials, seed)
    seed = new_seed() if seed is None else seed
    evaluations = (result, *result.scenarios)

    def report(done: int, fraction: float) -> None:
        if progress:
            progress((done + fraction) / len(evaluations))

    return [
        simulate(each, trials, seed, partial(report, done), ranked=done == 0)
        for done, each in enumerate(evaluations)
    ]


class _Run:
    def __init__(self, output: SumOutput | ModelOutput, seed: int, most: int) -> None:
        self.output, self.seed = output, seed
        held, drawn = _NUMBERS_HELD_BY_A_CHUNK // output.arrays, _DRAWS_IN_A_CHUNK // output.cost
        self.chunk = max(64, min(_LARGEST_CHUNK, held, drawn))
        self.values = np.empty(most)

    def stream(self, number: int) -> Generator:
        return Generator(SFC64(SeedSequence(self.seed, spawn_key=(number,))))

    def _fill(self, start: int) -> int:
        part = self.values[start : start + self.chunk]
        with np.errstate(all="ignore"):
            part[:] = self.output.deviations(self.stream(start // self.chunk), len(part))
        return start + len(part)

    def fill(self, threads: int) -> Stoppable[int]:
        """Yields how many trials are done. Closing it stops the work."""
        with ThreadPoolExecutor(threads) as pool:
            waiting: deque[Future[int]] = deque()
            for start in range(0, len(self.values), self.chunk):
                waiting.append(pool.submit(self._fill, start))
                if len(waiting) > 2 * threads:
                    yield waiting.popleft().result()
            yield from (chunk.result() for chunk in waiting)

    def why_undefined(self, trial: int) -> Message:
        number = trial // self.chunk
        count = min(self.chunk, len(self.values) - number * self.chunk)
        return self.output.why_undefined(self.stream(number), count)


def simulate(
    evaluation: Evaluation,
    trials: Trials,
    seed: int,
    progress: Progress = lambda fraction: None,
    *,
    ranked: bool = False,
    threads: int | None = None,
) -> MonteCarlo:
    output = output_of(evaluation)
    ranks = ranked and isinstance(output, ModelOutput)
    drawing = 0.8 if ranks else 1.0
    most = min(limits.TRIALS, limits.DRAWS // output.cost) if trials == "adaptive" else trials
    run, settled = _Run(output, seed, most), None
    with (
        np.errstate(all="ignore"),
        closing(run.fill(threads or min(4, os.cpu_count() or 1))) as done,
    ):
        if trials == "adaptive":
            count, settled = _until_stable(evaluation, run, done, lambda f: progress(drawing * f))
        else:
            for count in done:
                progress(drawing * count / trials)
    with np.errstate(all="ignore"):
        found = _summary(evaluation, run, count, settled)
        if ranks and isinstance(output, ModelOutput):
            influences, samples = rank_inputs(
                output, run.stream(_RANKING_STREAM), count, lambda f: progress(drawing + 0.2 * f)
            )
            found = replace(found, influences=influences, influence_samples=samples)
    progress(1.0)
    return found


def _has_variance(evaluation: Evaluation) -> bool:
    shapes = (shape_of(row.input) for row in evaluation.quantities if row.spread)
    return not any(isinstance(shape, StudentT) and shape.dof <= 2 for shape in shapes)


def _until_stable(
    evaluation: Evaluation, run: _Run, done: Iterator[int], progress: Progress
) -> tuple[int, bool]:
    """Add batches until their mean, u and interval ends agree (JCGM 101, 7.9.4)."""
    size, has_variance = _batch_size(evaluation.probability), _has_variance(evaluation)
    batches: list[tuple[float, ...]] = []
    count, furthest = 0, 0.0
    for available in done:
        while count + size <= available:
            batch, count = run.values[count : count + size], count + size
            if len(batch := batch[np.isfinite(batch)]) >= 100:
                ends = statistics.intervals(batch, evaluation.probability)[:2]
                batches.append((*ends, *statistics.mean_and_deviation(batch)))
            if len(batches) < _FEWEST_BATCHES:
                continue
            # Without a variance, only the interval can settle, and it gives the scale.
            figures = np.array(batches)[:, : 4 if has_variance else 2]
            sizes = figures[:, 3] if has_variance else (figures[:, 1] - figures[:, 0]) / 4
            scale = math.hypot(*sizes) / math.sqrt(len(sizes))
            if not scale:
                return count, True
            error = 2 * float((figures / scale).std(0, ddof=1).max()) / math.sqrt(len(batches))
            if (tolerance := statistics.numerical_tolerance(scale) / scale) >= error:
                return count, True
            furthest = max(furthest, (tolerance / error) ** 2)
        progress(max(furthest, available / len(run.values)))
    return len(run.values), False


def _summary(evaluation: Evaluation, run: _Run, count: int, settled: bool | None) -> MonteCarlo:
    values, cause = run.values[:count], None
    if not (defined := np.isfinite(values)).all():
        values, cause = values[defined], run.why_undefined(int(np.argmin(defined)))
        if len(values) * (1 - evaluation.probability) < 1:
            template = gettext_noop("Only %(count)s trials have a result. %(cause)s")
            raise _refusal(template, count=len(values), cause=cause)
    estimate, standard = evaluation.estimate, evaluation.standard_uncertainty
    expanded, decision = evaluation.expanded_uncertainty, evaluation.decision
    with ThreadPoolExecutor(1) as aside:  # These passes are a third of a simple model's time.
        moments = aside.submit(statistics.mean_and_deviation, values)
        covered = aside.submit(statistics.fraction_between, values, -expanded, expanded)
        lowest, highest = aside.submit(values.min), aside.submit(values.max)
        ends = statistics.intervals(values, evaluation.probability)
    mean, deviation = moments.result()

    # JCGM 101, section 8: both intervals at the same probability.
    half_width = standard * coverage_factor_at(evaluation.probability, evaluation.dof)
    margin = (ends.high - ends.low) / 3
    left = max(min(ends.low, ends.shortest_low) - margin, float(lowest.result()))
    right = min(max(ends.high, ends.shortest_high) + margin, float(highest.result()))
    return MonteCarlo(
        trials=count,
        seed=run.seed,
        mean=estimate + mean,
        standard_uncertainty=deviation,
        low=estimate + ends.low,
        high=estimate + ends.high,
        shortest_low=estimate + ends.shortest_low,
        shortest_high=estimate + ends.shortest_high,
        gum_half_width=half_width,
        discrepancy=max(abs(ends.low + half_width), abs(ends.high - half_width)),
        tolerance=statistics.numerical_tolerance(standard or deviation),
        end_error=ends.end_error,
        covered=covered.result(),
        histogram=Histogram(left, right, statistics.histogram(values, left, right)),
        undefined=count - len(values),
        undefined_cause=cause,
        has_variance=_has_variance(evaluation),
        settled=settled,
        conforming=statistics.fraction_between(values, *decision.deviations) if decision else None,
    )
