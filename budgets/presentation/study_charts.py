"""The pictures of a study."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import groupby

from django.utils.safestring import mark_safe
from django.utils.translation import gettext as _

from budgets.calculator.rounding import last_place, round_at
from budgets.calculator.studies.result import Critical, Dependence, LevelResult
from budgets.calculator.studies.study import Study
from budgets.charts.bars import Bar, bar_chart
from budgets.charts.plots import Band, Curve, Mark, plot
from budgets.presentation.charts import Chart
from budgets.presentation.notation import Notation, with_unit
from budgets.presentation.study_words import component_name, law, rung_name

_WIDE = 720
_MOST_POINTS = 1500
_MOST_COLUMNS = 100


def _tick_label(notation: Notation, tick: float, step: float) -> str:
    return notation.exact(float(round_at(tick, last_place(step, 1))))


def _tree(study: Study, indexes: Sequence[int]) -> tuple[dict[int, float], list[list[Band]]]:
    """Where each result stands when groups are ordered by the tree, and the tree's labels."""
    first_seen: dict[tuple[str, ...], int] = {}
    paths = {index: tuple(labels[index] for labels in study.data.labels) for index in indexes}
    for path in paths.values():
        for depth in range(1, len(path) + 1):
            first_seen.setdefault(path[:depth], len(first_seen))
    leaves = sorted(
        set(paths.values()), key=lambda path: [first_seen[path[: n + 1]] for n in range(len(path))]
    )
    rows = []
    for depth in range(min(4, len(study.data.factors)), 0, -1):
        row, start = [], 0
        for prefix, members in groupby([leaf[:depth] for leaf in leaves]):
            end = start + len(list(members))
            row.append(Band(start / len(leaves), end / len(leaves), prefix[-1]))
            start = end
        rows.append(row)
    middles = {leaf: (number + 0.5) / len(leaves) for number, leaf in enumerate(leaves)}
    return {index: middles[path] for index, path in paths.items()}, rows


def _thinned(marks: list[Mark], caption: str) -> tuple[list[Mark], str]:
    """Of very many points, an even selection, with the extremes and the exclusions."""
    if len(marks) <= _MOST_POINTS:
        return marks, caption
    by_height = sorted(marks, key=lambda mark: mark.y)
    kept = {*marks[:: math.ceil(len(marks) / _MOST_POINTS)], *by_height[:25], *by_height[-25:]}
    kept.update([mark for mark in marks if mark.shape == "cross"][:200])
    note = _("Only %(shown)s of %(all)s points are drawn, the extremes among them.")
    return sorted(kept), f"{caption} {note % {'shown': len(kept), 'all': len(marks)}}"


def result_charts(study: Study, level: LevelResult, notation: Notation) -> list[Chart]:
    """All results by the factor tree, and their residuals."""
    values, factors = study.data.values, study.data.factors
    x_of, bands = _tree(study, [i for i in range(len(values)) if study.level_of(i) == level.level])
    results = [
        Mark(x, values[i], "cross" if i in study.reasons else "dot") for i, x in x_of.items()
    ]
    pairs = zip(level.indexes, level.residuals, strict=True)
    residuals = [Mark(x_of[study.used[index]], residual) for index, residual in pairs]
    by_tree = _("By %(factors)s. Dashed: the mean. A cross is an excluded result.")
    charts = []
    for title, caption, marks, line, height in (
        (_("All results"), by_tree % {"factors": " › ".join(factors)}, results, level.mean, 190),
        (_("Residuals"), _("Each result, less the mean of its repetitions."), residuals, 0.0, 110),
    ):
        marks, caption = _thinned(marks, caption)
        across = [Curve([(0, line), (1, line)], dashed=True)]
        labels = bands if marks and line else bands[-1:]
        drawn = plot(
            f"{title}. {caption}",
            marks,
            labels,
            partial(_tick_label, notation),
            across,
            _WIDE,
            height,
        )
        charts.append(
            Chart(with_unit(title, study.unit and f"({study.unit})"), caption, mark_safe(drawn))
        )
    return charts


def precision_charts(study: Study, level: LevelResult, notation: Notation) -> list[Chart]:
    shares = [
        Bar(component_name(x.factor), notation.percent(x.share), x.share) for x in level.components
    ]
    rungs: list[Bar] = []
    for rung, step in enumerate(level.precision):
        figure = with_unit(notation.significant(step.standard), study.unit)
        carried = rungs[-1].size if rungs else 0.0
        rungs.append(Bar(rung_name(study.data.factors, rung), figure, step.standard, carried))
    return [
        Chart(title, caption, mark_safe(bar_chart(title, bars)))
        for title, caption, bars in (
            (_("The ladder"), _("The standard deviation as each further factor varies."), rungs),
            (_("Variance components"), _("Each one’s share of the total variance."), shares),
        )
    ]


def mandel_charts(level: LevelResult, notation: Notation) -> Iterator[Chart]:
    screening = level.screening
    statistics: tuple[tuple[str, str, Critical | None, tuple[int, ...]], ...] = (
        ("h", _("Mandel’s h: each cell’s mean"), screening.h_critical, (1, -1)),
        ("k", _("Mandel’s k: each cell’s scatter"), screening.k_critical, (1,)),
    )
    for name, title, critical, signs in statistics:
        cells = [cell for cell in screening.cells if getattr(cell, name) is not None]
        if not cells:
            continue
        caption = _("Dashed: the 5 % line. Solid: the 1 % line.") if critical else ""
        if len(cells) > _MOST_COLUMNS:
            cells = sorted(cells, key=lambda cell: -abs(getattr(cell, name)))[:_MOST_COLUMNS]
            caption += " " + _("Only the %(count)s largest are drawn.") % {"count": _MOST_COLUMNS}
        marks, bands = [], []
        for number, cell in enumerate(cells):
            shape = "column" if getattr(cell, f"{name}_verdict") else "pale column"
            marks.append(Mark((number + 0.5) / len(cells), getattr(cell, name), shape))
            bands.append(Band(number / len(cells), (number + 1) / len(cells), cell.name))
        lines = [
            Curve([(0, sign * limit), (1, sign * limit)], dashed)
            for limit, dashed in zip(critical or (), (True, False), strict=False)
            for sign in signs
        ]
        drawn = plot(title, marks, [bands], partial(_tick_label, notation), lines, height=130)
        yield Chart(title, caption, mark_safe(drawn))


def dependence_chart(study: Study, rung: int, dependence: Dependence, notation: Notation) -> Chart:
    points = [(level.mean, level.precision[rung].standard) for level in study.result.levels]
    low, high = min(points)[0], max(points)[0]

    def x_of(mean: float) -> float:
        return 0.05 + 0.9 * (mean - low) / (high - low) if high > low else 0.5

    means = [low + (high - low) * step / 30 for step in range(31)]
    fitted = Curve([(x_of(mean), dependence.best.at(mean)) for mean in means], dashed=True)
    ends = [Band(0, 0.2, notation.significant(low)), Band(0.8, 1, notation.significant(high))]
    marks = [Mark(x_of(mean), s) for mean, s in points]
    title = rung_name(study.data.factors, rung)
    caption = _("s against the level’s mean m. Dashed: %(law)s.") % {
        "law": law(dependence.best, notation)
    }
    drawn = plot(title, marks, [ends, []], partial(_tick_label, notation), [fitted], height=110)
    return Chart(title, caption, mark_safe(drawn))
