"""Probability densities, with a stretch shaded and positions marked on the axis."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from typing import NamedTuple

from budgets.charts import svg

Points = Sequence[tuple[float, float]]
_MARGIN = 6


class Tick(NamedTuple):
    position: float
    label: str


def _point_at(curve: Points, position: float) -> tuple[float, float]:
    after = min(max(1, bisect_right(curve, (position, math.inf))), len(curve) - 1)
    (x0, y0), (x1, y1) = curve[after - 1], curve[after]
    return position, y0 + (y1 - y0) * (position - x0) / (x1 - x0) if x1 > x0 else y0


def density_chart(
    description: str,
    curve: Points,
    shaded: tuple[float, float],
    ticks: Sequence[Tick],
    height: float = 110,
    reference: Points = (),
    stroke: float = 1.75,
) -> str:
    left, right = curve[0][0], curve[-1][0]
    peak = max(density for _, density in (*curve, *reference)) or 1.0
    base = height - 22

    def x_of(position: float) -> float:
        return _MARGIN + (svg.WIDTH - 2 * _MARGIN) * (position - left) / (right - left)

    def placed(points: Points) -> list[tuple[float, float]]:
        return [(x_of(x), base - (base - _MARGIN) * density / peak) for x, density in points]

    low, high = max(shaded[0], left), min(shaded[1], right)
    inside = [point for point in curve if low < point[0] < high]
    outline = [(low, 0.0), _point_at(curve, low), *inside, _point_at(curve, high), (high, 0.0)]
    elements = [
        svg.area(placed(outline), "soft"),
        svg.line([(0, base), (svg.WIDTH, base)], "rule"),
        svg.line(placed(curve), "accent", stroke),
    ]
    if reference:
        elements.append(svg.line(placed(reference), "muted", 1.25, dashed=True))

    free_from = 0.0
    for tick in ticks:
        x, half = x_of(tick.position), svg.text_width(tick.label) / 2
        elements.append(svg.line([(x, base), (x, base + 4)], "muted"))
        centre = min(max(x, half), svg.WIDTH - half)
        if centre - half >= free_from:
            elements.append(svg.text(centre, base + 17, tick.label, "muted", "middle"))
            free_from = centre + half + 4
    return svg.document(description, height, elements)
