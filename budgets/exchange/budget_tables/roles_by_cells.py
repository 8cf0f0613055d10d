"""Giving each column one role, from its heading, its cells and its neighbours."""

import re
from collections.abc import Mapping

from budgets.exchange.budget_tables.columns import SAMPLE_ROWS, Column, having
from budgets.exchange.budget_tables.figures import is_absent, is_infinite, is_numeric, read_root
from budgets.exchange.budget_tables.header import Header
from budgets.exchange.budget_tables.name_columns import settle_names
from budgets.exchange.budget_tables.parts import mark_parts, twins
from budgets.exchange.budget_tables.roles import (
    BASIC,
    DERIVED,
    FIGURES,
    IGNORED,
    SQUARED_DIVISOR,
    TO_THE_TOTAL,
    VAGUE,
    WIDTHS,
    role_of,
)
from budgets.exchange.budget_tables.units import is_unit
from budgets.exchange.budget_tables.words import (
    answer_of,
    distribution_of,
    evaluation_type,
    fold,
    nature_of,
    stated_k,
    stated_probability,
)

_OF_VARIANCES = re.compile(r"(?i)varian[cz]|squared?\b|carr[eé]\b|²|\^2")
_COEFFICIENT = re.compile(r"[-−+]?(?:0(?:[.,]\d+)?|1(?:[.,]0+)?)")
_LEVEL = re.compile(r"Δ? ?L[ _,]?[A-Za-z]{1,6}(?:[ ,_]rep)?")


def guess_columns(header: Header, body: list[list[str]], chosen: Mapping[int, str]) -> list[Column]:
    """Some roles may still be VAGUE."""
    sample = [row for row in body if len(set(row) - {""}) > 1][:SAMPLE_ROWS]
    columns = []
    for at, heading in enumerate(header.headings):
        cells = [row[at] for row in sample if not is_absent(row[at])]
        if heading.text or any(row[at] for row in body):
            column = Column(at, heading.text, heading.own, heading.unit, heading.role or "", cells)
            column.chosen = at in chosen
            column.role = chosen.get(at) or _by_cells(column)
            if column.role == SQUARED_DIVISOR:
                column.role, column.squared = "divisor", True
            elif column.role == "divisor" and not column.chosen:
                column.squared = bool(_OF_VARIANCES.search(column.heading))
            columns.append(column)
    mark_parts(columns)
    pairs = twins(columns)
    leading = [each for each in columns if not any(each is twin for _, twin in pairs)]
    settle_names(leading, len(sample))
    _settle_indicators(leading)
    _settle_derived(leading, sample)
    for first, twin in pairs:
        twin.role = first.role
    _ignore_the_rest(columns)
    return columns


def _ignore_the_rest(columns: list[Column]) -> None:
    """Those without a role, or with one that another has."""
    kept = [column for column in columns if column.chosen]
    for column in sorted(columns, key=lambda each: (not each.part, not each.cells)):
        if column.chosen:
            continue
        if not column.role or (column.role not in VAGUE and any(map(column.repeats, kept))):
            counts = column.cells == [str(n + 1) for n in range(len(column.cells))]
            column.unexplained = column.mostly(is_numeric) and not counts
            column.role = IGNORED
        kept.append(column)


def _by_cells(column: Column) -> str:
    role = column.role
    if not column.cells:
        return role
    if not role and (role := _by_signs(column)):
        return role
    if column.mostly(is_numeric):
        if role == "correlation" and len(column.heading) < 3:
            # An R may be a resistance, or a limit of reproducibility.
            return role if all(map(_COEFFICIENT.fullmatch, column.cells)) else ""
        if role == "name":
            if (plain := role_of(column.heading.partition(" (")[0])) in (*FIGURES, *VAGUE):
                return plain
            if re.search("compo|effe|influ", fold(column.heading)):
                return "contribution"
            return "uncertainty" if re.search("unc|incert", fold(column.heading)) else ""
        if role == "uncertainty" and (
            stated_k(column.heading) or stated_probability(column.heading)
        ):
            return "standard" if stated_k(column.heading) == 1 else "expanded"
        return "" if role in ("symbol", "type", "unit", "included") else role
    if evaluation_type(column.heading) and not any(map(is_numeric, column.cells)):
        return IGNORED  # Ticks under “Type A” and “Type B”.
    if role == "included":
        return role if column.mostly(answer_of) else ""
    if role in ("", "type", "nature", "group", "probability"):
        if column.mostly(evaluation_type) and role != "group":
            return "type"
        if column.mostly(nature_of) and (role == "nature" or column.mostly(lambda t: len(t) > 1)):
            return "nature"
        if column.mostly(lambda text: len(text) < 30 and distribution_of(text)):
            return "distribution"
        if not role and column.mostly(is_unit):
            return "unit"
        return "note" * (column.index > 0) if role in ("type", "nature") else role
    if role == "standard" and column.index < 2 and column.mostly(lambda text: text[:2] == "u("):
        return "symbol"
    wordy = not any(map(is_numeric, column.cells)) and column.mostly(lambda t: t[:3].isalpha())
    if role in ("contribution", "uncertainty", "divisor") and wordy and column.index < 3:
        return role if column.mostly(lambda text: text[-1] in "0123456789)") else "name"
    return role


def _by_signs(column: Column) -> str:
    """Only divisors are written as roots, and only degrees of freedom are infinite."""
    for role, sign in (("divisor", read_root), ("dof", is_infinite)):
        signed = {text for text in column.cells if not text.isalnum() and sign(text)}
        if signed and all(text in signed or is_numeric(text) for text in column.cells):
            return role
    return ""


def _is_level(column: Column) -> bool:
    """Such as Lwot."""
    return bool(_LEVEL.fullmatch(column.indicator)) and column.mostly(is_numeric)


def _settle_indicators(columns: list[Column]) -> None:
    free = [column for column in columns if not column.chosen]
    impacts = having(free, "impact")
    if len({each.indicator for each in impacts if each.unit == impacts[0].unit}) > 1:
        # One on each indicator, and perhaps a last on the result.
        for column in impacts[: max(2, len(impacts) - 1)] * (not having(columns, "peak_to_peak")):
            column.role = "peak_to_peak"
    sizes = having(free, "", "peak_to_peak", "range", "half_width", "tolerance", "figure")
    levels = [each for each in sizes if _is_level(each)]
    widths = having(free, "peak_to_peak") or having(free, "range")
    if len(widths) < 2 and having(columns, "impact"):
        before = having(columns, "impact")[0].index
        widths += [c for c in having(free, "") if c.index < before and c.index > 0 and c.heading]
        widths = [column for column in widths if column.mostly(is_numeric)]
    found = levels if len(levels) > 1 else widths
    if len({column.indicator for column in found}) == len(found) > 1:
        for column in found:
            column.role = "indicator"


def _settle_derived(columns: list[Column], sample: list[list[str]]) -> None:
    free = [column for column in columns if not column.chosen]
    sensitivities, standards = having(columns, "sensitivity"), having(free, "standard")
    stated = having(columns, *BASIC, *VAGUE, "standard")
    divisors = having(columns, "divisor", "k")
    if having(columns, "indicator") and not having(columns, "impact"):
        # Such as "Effect", which may be a contribution elsewhere.
        first = having(columns, "indicator")[-1].index + 1
        for column in having(free, "contribution"):
            if column.index == first and "contr" not in fold(column.heading):
                column.role = ""
    undivided = standards or [each for each in having(free, "relative") if each.unit]
    if undivided and divisors and not having(columns, *BASIC, "uncertainty"):
        later = having(columns, *DERIVED)[-1]
        if undivided[0].index < divisors[0].index < later.index:
            undivided.pop(0).role = "uncertainty"
    if len(standards) > 1 and sensitivities and not having(columns, "contribution"):
        if standards[0].index < sensitivities[0].index < standards[-1].index:
            standards[-1].role = "contribution"
    elif len(standards) > 1 and standards[-1].unit == "%" != standards[0].unit:
        standards[-1].role = "relative"
    contributions = having(free, "contribution", "variance")
    for column in contributions:
        in_percent = column.unit == "%" or column.mostly(lambda text: text.endswith("%"))
        others = [each for each in stated + contributions if each is not column]
        by_percent = in_percent and not having(columns, "share") and _adds_up(column, others)
        by_sum = TO_THE_TOTAL.search(fold(column.heading)) and _makes_a_whole(column)
        if others and (by_percent or by_sum):
            column.role = "share"
    for column in (expanded := having(free, "expanded")):
        # To the right of u, it is worked out from u.
        earlier = [each.index for each in having(columns, *DERIVED) if each.index < column.index]
        rows = [row for row in sample if not is_absent(row[column.index])]
        if 2 * sum(any(not is_absent(row[at]) for at in earlier) for row in rows) > len(rows):
            column.role = IGNORED
    if not having(columns, "divisor", "distribution", *WIDTHS[:3], *VAGUE, "figure"):
        for column in having(free, "k"):
            column.role, column.unexplained = IGNORED, not expanded and bool(column.cells)
    if having(columns, "indicator"):
        for column in having(free, "deviation") * (not having(columns, "standard")):
            column.role = "standard"
        for column in having(free, *WIDTHS, *VAGUE):
            column.role = "" if having(columns, *DERIVED) else column.role


def _adds_up(column: Column, others: list[Column]) -> bool:
    """Percentages are shares, unless the whole budget is relative and they do not make 100."""
    if not any(each.unit == "%" or each.mostly(lambda t: t.endswith("%")) for each in others):
        return True
    total = _sum(column)
    return 90 < total < 115 or 190 < total < 215


def _makes_a_whole(column: Column) -> bool:
    """Twice that, if its total stands in it."""
    return any(abs(_sum(column) / whole - 1) < 0.02 for whole in (1, 2, 100, 200))


def _sum(column: Column) -> float:
    numbers = [re.match(r"\d+(?:[.,]\d+)?", text) for text in column.cells]
    return sum(float(found[0].replace(",", ".")) for found in numbers if found)
