"""Horizontal bars, each under its label and figure, so that long names fit a narrow column."""

from collections.abc import Sequence
from typing import NamedTuple

from budgets.charts import svg

_PITCH = 31
_THICKNESS = 8


class Bar(NamedTuple):
    label: str
    figure: str
    size: float
    carried: float = 0.0
    """The first stretch of the bar, drawn paler: what earlier steps already explain."""
    start: float = 0.0
    """Where it begins, if it floats as in a waterfall."""


def bar_chart(
    title: str, bars: Sequence[Bar], full_scale: float | None = None, width: float = svg.WIDTH
) -> str:
    full_scale = full_scale or max((bar.size for bar in bars), default=0.0) or 1.0
    elements = []
    for index, bar in enumerate(bars):
        top = index * _PITCH
        room = width - svg.text_width(bar.figure) - 8
        start, end, carried = (
            width * abs(x) / full_scale for x in (bar.start, bar.size, bar.carried)
        )
        elements += [
            svg.text(0, top + 12, svg.fitted(bar.label, room)),
            svg.text(width, top + 12, bar.figure, "muted", "end"),
            svg.rectangle(0, top + 17, width, _THICKNESS, "track"),
            svg.rectangle(start, top + 17, end - start, _THICKNESS, "accent"),
        ]
        if carried:
            elements.append(
                svg.rectangle(start, top + 17, min(carried, end) - start, _THICKNESS, "soft")
            )
    description = "; ".join(f"{bar.label}: {bar.figure}" for bar in bars)
    return svg.document(f"{title}. {description}", len(bars) * _PITCH, elements, width)
