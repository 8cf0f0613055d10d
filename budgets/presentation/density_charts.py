"""Pictures of distributions: a row's, the exact output's, and the histogram of the trials."""

import numpy as np
from django.utils.safestring import mark_safe
from django.utils.translation import gettext as _

from budgets.calculator.result import MonteCarlo, QuantityResult
from budgets.calculator.shapes import Array, Normal, shape_of
from budgets.charts.curves import Points, Tick, density_chart
from budgets.presentation.charts import Chart
from budgets.presentation.intervals import Intervals
from budgets.presentation.notation import Notation

_STEPS = 120
_HEIGHT = 150


def _points(positions: Array, densities: Array) -> Points:
    return list(zip(positions.tolist(), densities.tolist(), strict=True))


def row_distribution(row: QuantityResult, notation: Notation) -> Chart | None:
    estimate, standard = row.input.estimate, row.input.standard_uncertainty
    if not standard:
        return None
    z = np.linspace(-3.6, 3.6, 289)
    ticks = [
        Tick(at, notation.beside(estimate + at * standard, 10 * standard)) for at in (-1, 0, 1)
    ]
    title, caption = _("Distribution"), _("Shaded: the estimate ± u.")
    curve = _points(z, shape_of(row.input).density(z))
    return Chart(
        title, caption, mark_safe(density_chart(f"{title}. {caption}", curve, (-1, 1), ticks))
    )


def _output_chart(
    intervals: Intervals, title: str, curve: Points, low: float, high: float, steps: bool = False
) -> Chart:
    """All positions are deviations from the estimate."""
    estimate, standard = intervals.evaluation.estimate, intervals.evaluation.standard_uncertainty
    caption = _("Shaded: %(probability)s.") % {"probability": intervals.probability}
    normal: Points = []
    # A curve that is far narrower than the picture would flatten all else.
    if standard > (curve[-1][0] - curve[0][0]) / 40:
        positions = np.linspace(curve[0][0], curve[-1][0], _STEPS // 2 + 1)
        normal = _points(positions, Normal().density(positions / standard) / standard)
        caption += " " + _("Dashed: the normal curve of the first-order result.")
    ticks = [Tick(at, intervals.position(estimate + at, high - low)) for at in (low, high)]
    description = f"{title}. {intervals.between(estimate + low, estimate + high)}. {caption}"
    svg = density_chart(
        description, curve, (low, high), ticks, _HEIGHT, normal, 1 if steps else 1.75
    )
    return Chart(title, caption, mark_safe(svg))


def exact_chart(intervals: Intervals, title: str) -> Chart | None:
    found, standard = intervals.evaluation.distribution, intervals.evaluation.standard_uncertainty
    if found is None or not standard:
        return None
    tail = (1 - found.probability) / 2
    low, high = found.deviation_at(tail), found.deviation_at(1 - tail)
    margin = 0.3 * (high - low)
    left, right = min(low - margin, -3 * standard), max(high + margin, 3 * standard)
    edges, step = np.linspace(left, right, _STEPS + 1, retstep=True)
    curve = _points(edges[1:] - step / 2, np.diff(found.below(edges)) / step)
    return _output_chart(intervals, title, curve, low, high)


def histogram_chart(intervals: Intervals, run: MonteCarlo, title: str) -> Chart | None:
    left, right, counts = run.histogram
    if not counts:
        return None
    edges, step = np.linspace(left, right, len(counts) + 1, retstep=True)
    densities = np.array(counts) / (run.trials - run.undefined) / step
    outline = _points(np.repeat(edges, 2), np.pad(np.repeat(densities, 2), 1))
    estimate = intervals.evaluation.estimate
    return _output_chart(intervals, title, outline, run.low - estimate, run.high - estimate, True)
