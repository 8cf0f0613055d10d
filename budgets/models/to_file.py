"""From records to the budget file. What refers to a deleted part is left out."""

from contextlib import suppress
from typing import Any, NamedTuple

from budgets import calculator
from budgets.calculator.consistency import repeated_names
from budgets.calculator.inputs import Input, indicator_weights, resolve
from budgets.calculator.model import IMPLICIT
from budgets.calculator.schema import FORMAT, Quantity, Scenario
from budgets.models.conformity import conformity_in_file
from budgets.models.draft import Draft, Record
from budgets.models.measures import measure_in_file
from budgets.models.question_settings import settings_in_file

_NAME_FIELDS = {
    "groups": "key",
    "constants": "name",
    "indicators": "name",
    "quantities": "symbol",
    "scenarios": "name",
}
_ROW_KEYS = frozenset(Quantity.model_fields)
_SCENARIO_KEYS = frozenset(Scenario.model_fields)

Names = dict[str, dict[str, str]]


class Evaluated(NamedTuple):
    budget: calculator.Budget
    result: calculator.Result


def evaluated(draft: Draft) -> Evaluated:
    """The draft as a valid budget, with its result. Raises BudgetError."""
    if "evaluated" not in draft.derived:
        budget = _parsed(draft)
        draft.derived["evaluated"] = Evaluated(budget, calculator.evaluate(budget))
    found: Evaluated = draft.derived["evaluated"]
    return found


def _parsed(draft: Draft) -> calculator.Budget:
    edited = {draft.records[part_id]["section"] for part_id in draft.originals}
    # Rows that no edit has touched need no second validation, unless a name in them has changed.
    if draft.valid_rows and not edited & {"groups", "indicators"}:
        with suppress(calculator.BudgetError):  # Only the plain document can name its places.
            valid = {row.symbol: row for row in draft.valid_rows}
            return calculator.parse_budget(_document(draft, valid))
    return calculator.parse_budget(_document(draft, {}))


def resolved_row(draft: Draft, record: Record) -> Input:
    """One row by itself, whatever state the other rows are in."""
    names = _names(draft, "groups", "indicators")
    weights = indicator_weights(_values(draft, "indicators"), _values(draft, "constants"))
    return resolve(Quantity.model_validate(_row(record, names)), weights, ())


def _names(draft: Draft, *sections: str) -> Names:
    return {
        section: {part["id"]: part[_NAME_FIELDS[section]] for part in draft.parts(section)}
        for section in sections
    }


def _values(draft: Draft, section: str) -> dict[str, Any]:
    field = "weight" if section == "indicators" else "value"
    return {part["name"]: part[field] for part in draft.parts(section)}


def _document(draft: Draft, valid: dict[str, Quantity]) -> dict[str, Any]:
    names = _names(draft, *_NAME_FIELDS)
    # These become keys of a mapping, where a repeated name would vanish unnoticed.
    for section in ("constants", "indicators"):
        if problems := list(repeated_names(list(names[section].values()), section, "name")):
            raise calculator.BudgetError(*problems)
    root = draft.root
    # A starting guess is kept while no equation needs it, so it can be entered before one does.
    solves = any(equation.lstrip().startswith(IMPLICIT) for equation in root["model"])
    value = root["value"] if solves or not root["model"] else 0.0
    return {
        "format": FORMAT,
        **{key: root[key] for key in ("title", "description", "source", "repeats", "coverage")},
        "measurand": {key: root[key] for key in ("symbol", "name", "unit")} | {"value": value},
        "model": root["model"],
        "constants": _values(draft, "constants"),
        "indicators": _values(draft, "indicators"),
        "groups": [{"key": part["key"], "name": part["name"]} for part in draft.parts("groups")],
        "quantities": [
            (part["id"] not in draft.originals and valid.get(part["symbol"])) or _row(part, names)
            for part in draft.parts("quantities")
        ],
        "correlations": [_correlation(part, names) for part in draft.parts("correlations")],
        "scenarios": [_scenario(part, names) for part in draft.parts("scenarios")],
        "conformity": conformity_in_file(root["conformity"]),
        "measures": [measure_in_file(part, draft, names) for part in draft.parts("measures")],
        "questions": settings_in_file(root["questions"], names),
    }


def _by_name(by_id: dict[str, Any], names: dict[str, str]) -> dict[str, Any]:
    """In the order of the parts, since a database need not keep the order of JSON keys."""
    return {name: by_id[key] for key, name in names.items() if key in by_id} if by_id else {}


def _row(record: Record, names: Names) -> dict[str, Any]:
    row = {key: value for key, value in record.items() if key in _ROW_KEYS}
    if "symbol" in row:  # Only an override says with a null that it clears a value.
        row = {key: value for key, value in row.items() if value is not None}
    if "group" in row:
        row["group"] = names["groups"].get(row["group"])
    for key in ("side", "printed"):
        if key in row and not row[key]:
            row[key] = None
    if "uncertainty" in row:
        stated = dict(row["uncertainty"])
        form, figure = stated.pop("form"), stated.pop("figure", None)
        if form == "indicators":
            form, figure = "peak_to_peak", _by_name(figure or {}, names["indicators"]) or None
        row["uncertainty"] = None if figure is None else {form: figure, **stated}
    return row


def _correlation(record: Record, names: Names) -> dict[str, Any]:
    symbols = filter(None, map(names["quantities"].get, record["between"]))
    return {"between": list(symbols), "r": record["r"], "paired": record["paired"]}


def _scenario(record: Record, names: Names) -> dict[str, Any]:
    overrides = _by_name(record["overrides"], names["quantities"])
    return {key: value for key, value in record.items() if key in _SCENARIO_KEYS} | {
        "groups": _by_name(record["groups"], names["groups"]),
        "factors": _by_name(record["factors"], names["quantities"]),
        "constants": _by_name(record["constants"], names["constants"]),
        "overrides": {symbol: _row(fields, names) for symbol, fields in overrides.items()},
        "conformity": conformity_in_file(record["conformity"]),
    }
