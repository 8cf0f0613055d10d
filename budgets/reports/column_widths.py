"""Widths for a long table. WeasyPrint would measure each cell twice, and let it overflow."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from budgets.charts.svg import FONT_SIZE, text_width

# As in report.css, in millimetres.
_EM = 7.75 * 25.4 / 72
_PADDING = 2.7
_PORTRAIT, _LANDSCAPE = 176, 263
_WIDEST_COLUMN = 30
_NARROWEST_NAMES = 30


class Widths(NamedTuple):
    landscape: bool
    percentages: list[str]
    """Of each column after the first, which takes what is left."""


def _width(texts: Iterable[str]) -> float:
    widest = max(map(text_width, set(texts)), default=0.0)
    return min(widest / FONT_SIZE * _EM * 1.05 + _PADDING, _WIDEST_COLUMN)


def column_widths(columns: Sequence[Iterable[str]]) -> Widths:
    widths = [_width(texts) for texts in columns]
    needed = sum(widths) + _NARROWEST_NAMES
    page = _PORTRAIT if needed <= _PORTRAIT else max(_LANDSCAPE, needed)
    return Widths(page > _PORTRAIT, [f"{100 * width / page:.1f}" for width in widths])
