"""Probability densities, with a stretch shaded and positions marked on the axis."""

from collections.abc import Sequence
from typing import NamedTuple

from budgets.charts import svg

Points = Sequence[tuple[float, float]]
_MARGIN = 6


class Tick(NamedTuple):
    position: float
    label: str


def density_chart(
    description: str,
    curve: Points,
    shaded: tuple[float, float],
    ticks: Sequence[Tick],
    height: float = 110,
) -> str:
    left, right = curve[0][0], curve[-1][0]
    peak = max(density for _, density in curve) or 1.0
    base = height - 22

    def x_of(position: float) -> float:
        return _MARGIN + (svg.WIDTH - 2 * _MARGIN) * (position - left) / (right - left)

    def placed(points: Points) -> list[tuple[float, float]]:
        return [(x_of(x), base - (base - _MARGIN) * density / peak) for x, density in points]

    elements = []
    if inside := [point for point in curve if shaded[0] <= point[0] <= shaded[1]]:
        outline = [(inside[0][0], 0.0), *inside, (inside[-1][0], 0.0)]
        elements.append(svg.area(placed(outline), "soft"))
    elements.append(svg.line([(0, base), (svg.WIDTH, base)], "rule"))
    elements.append(svg.line(placed(curve), "accent", 1.75))

    free_from = 0.0
    for tick in ticks:
        x, half = x_of(tick.position), svg.text_width(tick.label) / 2
        elements.append(svg.line([(x, base), (x, base + 4)], "muted"))
        centre = min(max(x, half), svg.WIDTH - half)
        if centre - half >= free_from:
            elements.append(svg.text(centre, base + 17, tick.label, "muted", "middle"))
            free_from = centre + half + 4
    return svg.document(description, height, elements)
