"""The indicators' weights: as given, as the table states them, or as its impacts imply."""

import random
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import combinations
from math import comb
from typing import Any, NamedTuple

from budgets.calculator.messages import Numeral, gettext_noop
from budgets.exchange.budget_tables.choices import Choices
from budgets.exchange.budget_tables.figures import Figure
from budgets.exchange.budget_tables.lines import Line
from budgets.exchange.budget_tables.remarks import CellError, Remarks
from budgets.exchange.budget_tables.row_uncertainty import Stated
from budgets.exchange.budget_tables.table import Table

_MOST_TRIALS = 400
_MOST_ROWS = 500
_KP = re.compile(r"\bk ?_?p ?[=:]? ?(0?[.,]\d{1,9})\b", re.IGNORECASE)
_IN_HEADING = re.compile(r"[(\[][^()]*?(?:(-?\d[.,]\d{1,9})|(\d\d?) ?%)[)\]]")

Sample = tuple[list[float], Figure]
"""A row's deviation for each indicator, and its printed impact."""


class Inferred(NamedTuple):
    weights: list[float]
    agreeing: int
    is_firm: bool
    """More rows tell the weights apart than it takes to fit them, so one wrong row would show."""


def is_pass_by(names: list[str]) -> bool:
    """UN R51 weighs its cruise level by kP, and its wide-open-throttle level by the rest."""
    return len(names) == 2 and "wot" in names[0].lower() and bool(re.search("(?i)cr", names[1]))


def weight_sections(weights: dict[str, float]) -> dict[str, Any]:
    """The budget file's `indicators`, through the constant kP where that is what they mean."""
    names, values = list(weights), list(weights.values())
    if is_pass_by(names) and abs(sum(values) - 1) < 1e-12:
        return {"constants": {"kP": values[1]}, "indicators": {names[0]: "1 - kP", names[1]: "kP"}}
    return {"indicators": weights}


def find_weights(
    table: Table,
    lines: list[Line],
    rows: list[Stated],
    choices: Choices,
    remarks: Remarks,
) -> dict[str, float]:
    """Empty if the table has no indicators, or if they cannot be weighed."""
    names = [column.indicator for column in table.by_role.get("indicator", ())]
    given = choices.weights
    if choices.loose_weights:
        given = {name: given[name] for name in names if name in given}
        if len(given) == len(names) - 1 > 0 and (rest := round(1 - sum(given.values()), 12)) >= 0:
            template = gettext_noop("The weight that was left empty makes their sum 1.")
            remarks.tell(None, template)
            given = {name: given.get(name, rest) for name in names}
    if given:
        return _given(names, given, remarks)
    if not names:
        return {}
    if values := _stated(table, lines, names):
        template = gettext_noop("The weights are those that the table states: %(weights)s.")
        remarks.tell(None, template, weights=_listed(names, values))
        return dict(zip(names, values, strict=True))
    if set(names) <= choices.known_weights.keys():
        return {name: choices.known_weights[name] for name in names}
    samples = list(_samples(table, rows, names))[:_MOST_ROWS]
    if found := infer_weights(samples):
        template = gettext_noop(
            "The table gives no weights. They were inferred from its impacts, of which "
            "%(agreeing)s of %(count)s agree: %(weights)s."
        )
        say = remarks.tell if found.is_firm and found.agreeing > 2 * len(names) else remarks.doubt
        listed = _listed(names, found.weights)
        say(None, template, agreeing=found.agreeing, count=len(samples), weights=listed)
        return dict(zip(names, found.weights, strict=True))
    template = gettext_noop(
        "The weights of %(names)s are not given, and the table has no impacts that they clearly "
        "follow from. Give the weights."
    )
    remarks.refuse(None, template, "weights", names=", ".join(names))
    return {}


def _listed(names: list[str], values: list[float]) -> Numeral:
    return Numeral("; ".join(f"{n} = {value:g}" for n, value in zip(names, values, strict=True)))


def _given(names: list[str], given: Mapping[str, float], remarks: Remarks) -> dict[str, float]:
    def key(name: str) -> str:
        return re.sub(r"[\W_]", "", name).casefold()

    by_key = {key(name): value for name, value in given.items()}
    if sorted(by_key) == sorted(map(key, names)):
        return {name: by_key[key(name)] for name in names}
    template = gettext_noop("The weights are for %(given)s, but the indicators are %(names)s.")
    if not names:
        template = gettext_noop("The weights would be ignored: the table has no indicators.")
    remarks.refuse(
        None, template, "weights-unsuited", given=", ".join(given), names=", ".join(names)
    )
    return {}


def _stated(table: Table, lines: list[Line], names: list[str]) -> list[float]:
    columns = table.by_role["indicator"]
    for line in lines:
        if line.reason == "weights" and len(table.filled(line.row, "indicator")) == len(names):
            with suppress(CellError):
                figures = filter(None, (table.figure_in(line.row, each) for each in columns))
                return [float(f.value / (100 if f.unit == "%" else 1)) for f in figures]
    headed = [found for column in columns if (found := _IN_HEADING.search(column.own_heading))]
    if len(headed) == len(names):
        return [float(f[1].replace(",", ".")) if f[1] else int(f[2]) / 100 for f in headed]
    around = [*range(table.header.rows.stop), *(line.row for line in lines if line.reason)]
    for row in around if is_pass_by(names) else ():
        if found := _KP.search(" ".join(filter(None, table.rows[row]))):
            share = float(found[1].replace(",", "."))
            return [round(1 - share, 12), share]
    return []


def _samples(table: Table, rows: list[Stated], names: list[str]) -> Iterator[Sample]:
    for row in rows:
        if row.role == "indicator" and row.uncertainty:
            halves = 1 + table.by_role["indicator"][0].is_halved
            sizes = [row.uncertainty["peak_to_peak"].get(name, 0.0) / halves for name in names]
            with suppress(CellError):
                if any(sizes) and (impact := table.figure(row.row, "impact")):
                    yield sizes, impact


def infer_weights(samples: list[Sample]) -> Inferred | None:
    """The weights that most rows agree on. None if the rows do not settle them.

    Each small set of rows proposes weights, and the proposal that most rows agree with is fitted
    to those rows alone (RANSAC), so wrong rows have no pull. Weights usually add up to 1, which
    takes part as one more row.
    """
    if not samples:
        return None
    import numpy as np  # Slow to import, and most tables do without.

    sizes = np.array([each for each, _ in samples])
    impacts = np.array([float(impact.value) for _, impact in samples])
    # A workbook drops the zeros of 0.50, so the column's usual last digit is taken for all.
    digit = float(np.median([impact.last_digit for _, impact in samples]))
    digit = max(digit, 1e-6 * float(impacts.max()), 1e-90)
    count = sizes.shape[1]
    # Rows with one figure for all indicators only tell the sum of the weights.
    telling = np.ptp(sizes, axis=1) > 0
    slack = np.maximum(digit, impacts / 100) * (1 + 1e-9)

    def agreeing(weights: Any) -> Any:
        return abs(sizes @ weights - impacts) <= slack

    def misfit(weights: Any, rows: Any) -> float:
        return float((((sizes @ weights - impacts) / digit)[rows] ** 2).sum())

    pool, targets = np.vstack([np.ones(count), sizes[telling]]), np.append(1.0, impacts[telling])
    subsets = np.array(list(_subsets(len(pool), count)))
    if not len(subsets) or not len(subsets := subsets[np.linalg.cond(pool[subsets]) < 1e8]):
        return None
    proposals = np.linalg.solve(pool[subsets], targets[subsets][..., None])[..., 0]
    rows = agreeing(max(proposals, key=lambda w: (agreeing(w).sum(), -abs(w.sum() - 1))))
    if 2 * rows.sum() <= len(rows) or 2 * rows[telling].sum() <= telling.sum():
        return None
    free, _, rank, _ = np.linalg.lstsq(sizes[rows], impacts[rows], rcond=None)
    last = sizes[rows, -1]
    rest = np.linalg.lstsq(sizes[rows, :-1] - last[:, None], impacts[rows] - last, rcond=None)[0]
    # The fewest digits that fit about as well as the best: rounding alone explains a misfit of 1.
    enough = misfit(free, rows) + 1
    for digits in range(1, 7):
        unity = np.append(rest.round(digits), (1 - rest.round(digits).sum()).round(digits))
        for weights in (
            (unity, free.round(digits)) if misfit(_to_one(rest), rows) > enough else (unity,)
        ):
            coarse = digits == 1 and misfit(weights, rows) > enough - 0.75
            if misfit(weights, rows) <= enough and not coarse:
                is_proven = weights is unity or (rank == count and rows.sum() > count)
                rows = agreeing(weights)
                found = Inferred(weights.tolist(), int(rows.sum()), rows[telling].sum() > count)
                return found if is_proven else None
    return None


def _to_one(rest: Any) -> list[float]:
    return [*rest, 1 - rest.sum()]


def _subsets(size: int, count: int) -> Iterator[tuple[int, ...]]:
    if comb(size, count) <= _MOST_TRIALS:
        yield from combinations(range(size), count)
    else:
        drawn = random.Random(0)  # The same table must always give the same weights.
        yield from (tuple(drawn.sample(range(size), count)) for _ in range(_MOST_TRIALS))
