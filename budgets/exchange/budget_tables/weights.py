"""The indicators' weights: as given, as the table states them, or as its impacts imply."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from budgets.calculator.messages import Numeral, gettext_noop
from budgets.exchange.budget_tables.choices import Choices
from budgets.exchange.budget_tables.lines import Line
from budgets.exchange.budget_tables.remarks import CellError, Remarks
from budgets.exchange.budget_tables.stated import Stated
from budgets.exchange.budget_tables.table import Table
from budgets.exchange.budget_tables.weight_inference import Sample, infer_weights

_MOST_ROWS = 500
_KP = re.compile(r"\bk ?_?p ?[=:]? ?(0?[.,]\d{1,9})\b", re.IGNORECASE)
_IN_HEADING = re.compile(r"[(\[][^()]*?(?:(-?\d[.,]\d{1,9})|(\d\d?) ?%)[)\]]")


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
        listed = _listed(names, found.weights)
        is_unanimous = found.telling >= sum(_depends_on_weights(row, names) for row in rows)
        # Rows that all agree need one to spare. Where some are overruled, that is not enough.
        if found.spare_rows < (1 if is_unanimous else 2):
            template = gettext_noop(
                "The table gives no weights. Its impacts suggest %(weights)s, but too few rows "
                "show it. Give the weights."
            )
            remarks.refuse(None, template, "weights", weights=listed)
            return {}
        template = gettext_noop(
            "The table gives no weights. They were inferred from its impacts, of which "
            "%(agreeing)s of %(count)s agree: %(weights)s."
        )
        remarks.tell(None, template, agreeing=found.agreeing, count=len(samples), weights=listed)
        return dict(zip(names, found.weights, strict=True))
    template = gettext_noop(
        "The weights of %(names)s are not given, and the table has no impacts that they clearly "
        "follow from. Give the weights."
    )
    remarks.refuse(None, template, "weights", names=", ".join(names))
    return {}


def _depends_on_weights(row: Stated, names: list[str]) -> bool:
    sizes = row.uncertainty["peak_to_peak"] if row.role == "indicator" and row.uncertainty else {}
    return len({sizes.get(name, 0.0) for name in names}) > 1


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
