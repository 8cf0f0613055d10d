"""Computed cells that do not show what the inputs give."""

import math
from collections.abc import Iterator

from budgets.calculator import Result
from budgets.calculator.messages import gettext_noop
from budgets.calculator.rounding import significant
from budgets.exchange.live import marks
from budgets.exchange.returned.lines import Line, as_number
from budgets.exchange.returned.parts import Parts

_MOST_NOTICES = 20


def mind_computed_cells(parts: Parts, result: Result) -> None:
    """A formula that was typed over or changed shows in its value.

    One such cell upsets all that follow from it, so only the first stage that differs is told.
    """
    for stage in _stages(parts, result):
        differing: dict[str, tuple[str, float, float | None]] = {}
        for line, key, value in stage:
            text = line.texts.get(key, "")
            shown = as_number(text)
            if shown is None or not math.isfinite(shown) or not line.changed(key):
                continue
            if shown == 0 and value in (None, math.inf):
                continue  # How LibreOffice stores a formula's — or ∞ in xls.
            if value is None or not math.isclose(
                shown, value, rel_tol=1e-6, abs_tol=_noise(key, value, result)
            ):
                differing.setdefault(
                    line.cell() if line.row else "", (line.cell(key), shown, value)
                )
        for cell, shown, value in list(differing.values())[:_MOST_NOTICES]:
            template = gettext_noop(
                "This cell is worked out from others, so its %(shown)s is not taken in. "
                "They give %(value)s."
            )
            ours = marks.NOTHING if value is None or math.isinf(value) else significant(value, 4)
            parts.report.tell(cell, template, shown=significant(shown, 4), value=ours)
        if differing:
            return


def _noise(key: str, value: float, result: Result) -> float:
    if key in ("share", "coefficient"):
        return 0.0 if value and key == "coefficient" else 1e-9
    return 1e-7 * result.uncorrelated if key not in ("standard", "impact") else 0.0


def _stages(parts: Parts, result: Result) -> Iterator[list[tuple[Line, str, float | None]]]:
    rows = [(parts.lines["quantities", at], row) for at, row in enumerate(result.quantities)]
    yield [
        (line, key, value)
        for line, row in rows
        for key, value in (
            ("impact", row.input.impact),
            ("expectation", row.input.estimate),
            ("divided_by", row.input.divisor),
            ("standard", row.input.standard_uncertainty),
            ("coefficient", row.sensitivity),
            ("contribution", row.contribution),
        )
    ]
    totals = {
        "estimate": "estimate",
        "standard": "standard_uncertainty",
        "dof": "dof",
        "k": "coverage_factor",
        "expanded": "expanded_uncertainty",
    }
    yield [(parts.scan.fields, f"{key}.0", getattr(result, name)) for key, name in totals.items()]
    later: list[tuple[Line, str, float | None]] = [(line, "share", row.share) for line, row in rows]
    groups = {group.key: group for group in result.groups}
    members = [(line, groups.get(row.input.quantity.group or "")) for line, row in rows]
    members += [(parts.lines["groups", at], group) for at, group in enumerate(result.groups)]
    for line, group in members:
        if group:
            later += [
                (line, "own", group.standard_uncertainty),
                (line, "cumulative", group.cumulative),
            ]
    for at, scenario in enumerate(result.scenarios):
        line = parts.lines["scenarios", at]
        later += [(line, key, getattr(scenario, name)) for key, name in totals.items()]
    yield later
