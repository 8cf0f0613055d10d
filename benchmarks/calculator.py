"""The calculator beside its peers, in one process."""

import math
import statistics
from collections.abc import Callable
from functools import partial

from benchmarks import peers
from benchmarks.measuring import heading, report, seconds
from budgets.calculator import Budget, evaluate
from budgets.calculator.monte_carlo import simulate
from budgets.examples import example

Work = Callable[[], object]


def _compare(name: str, ours: Work, theirs: dict[str, Work], least: float, rounds: int) -> None:
    """Take turns, so that a slow spell of the machine falls on all alike."""
    contenders = {"MU Budgets": ours, **theirs}
    times: dict[str, list[float]] = {who: [] for who in contenders}
    for _ in range(rounds):
        for who, work in contenders.items():
            times[who].append(seconds(work))
    medians = {who: statistics.median(each) for who, each in times.items()}
    heading(name)
    for who, median in medians.items():
        report(who, 1000 * median, "ms")
    ratio = min(medians[who] for who in theirs) / medians["MU Budgets"]
    report("times as fast as the fastest peer", ratio, "×", least=least)


def _check_agreement(found: list[peers.Interval], tolerance: float) -> None:
    if any(math.dist(found[0], each) > tolerance for each in found):
        raise RuntimeError(f"The intervals differ, so it is not the same work: {found}")


def _simulated(budget: Budget) -> peers.Interval:
    run = simulate(evaluate(budget), peers.TRIALS, seed=1)
    return run.low, run.high


def main() -> None:
    r51 = example("r51-2021").model_copy(update={"scenarios": ()})
    rows: peers.Rows = [
        (row.input.quantity.distribution, row.contribution)
        for row in evaluate(r51).quantities
        if row.contribution
    ]
    summed = {
        "MetroloPy": partial(peers.metrolopy_sum, rows),
        "suncal": partial(peers.suncal_sum, rows),
    }
    _check_agreement([_simulated(r51), *(work() for work in summed.values())], 0.03)
    _compare("R51 2021, 10⁶ trials with intervals", partial(_simulated, r51), {**summed}, 4, 7)

    mass = partial(_simulated, example("jcgm-101-mass"))
    weighed = {"MetroloPy": peers.metrolopy_mass, "suncal": peers.suncal_mass}
    _check_agreement([mass(), *(work() for work in weighed.values())], 0.002)
    _compare("JCGM 101 9.3, 10⁶ trials with intervals", mass, {**weighed}, 2, 11)

    def exact() -> object:
        distribution = evaluate(r51).distribution
        return distribution and (distribution.low, distribution.high)

    _compare(
        "R51 2021, exact interval", exact, {"MetroloPy, 10⁶ trials": summed["MetroloPy"]}, 100, 11
    )
    first_order: dict[str, Work] = {"GTC": partial(peers.gtc_sum, rows)}
    _compare("R51 2021, first order, no scenarios", partial(evaluate, r51), first_order, 1, 501)


if __name__ == "__main__":
    main()
