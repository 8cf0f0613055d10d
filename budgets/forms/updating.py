"""Updating a stored budget from a table, which says less than a budget file does.

Whatever the table has no column for stays: the title, the model, scenarios, a row's note.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Hashable
from typing import Any

from budgets.calculator import Budget, BudgetError, parse_budget
from budgets.calculator.budget_file import budget_document
from budgets.calculator.forms import DERIVED_KEYS, SHAPE_KEYS, WIDTH_FORMS, form_of
from budgets.calculator.inputs import Input, indicator_weights
from budgets.calculator.messages import gettext_noop, problem
from budgets.calculator.schema import Quantity
from budgets.exchange.budget_tables.quantities import Symbols
from budgets.exchange.budget_tables.reading import Reading
from budgets.exchange.budget_tables.units import shift
from budgets.forms.structure import delete
from budgets.models.draft import Draft
from budgets.models.replacing import replace_content
from budgets.models.to_file import evaluated

_ROLES_OF_KEYS = {
    "name": ("name",),
    "unit": ("unit",),
    "estimate": ("estimate",),
    "dof": ("dof",),
    "sensitivity": ("sensitivity", "contribution", "averaged"),
    "nature": ("nature", "averaged"),
    "compensable": ("compensable",),
    "clause": ("clause",),
    "note": ("note",),
}


def update_from_table(draft: Draft, reading: Reading, keep_unlisted: bool) -> None:
    """Rows are known by their symbol or their name, and keep their ids. Raises BudgetError."""
    table, before = reading.budget, evaluated(draft).budget
    assert table is not None
    if shift(reading.unit, before.measurand.unit) is None:
        template = gettext_noop("The table is in %(theirs)s, and this budget in %(ours)s.")
        units = {"theirs": reading.unit, "ours": before.measurand.unit}
        raise BudgetError(problem("unit", (), template, **units))
    symbols = _matched_rows(before, table, reading.table.has("symbol"))
    keys = _group_keys(before, table)
    if not keep_unlisted:
        _delete_others(draft, "quantities", "symbol", set(symbols.values()))
        if table.groups:
            _delete_others(draft, "groups", "key", set(keys.values()))
    old, result = evaluated(draft)
    document = budget_document(old)
    inputs = {row.symbol: row.input for row in result.quantities}
    rows = {row["symbol"]: row for row in document["quantities"]}
    listed = []
    for row, fields in zip(table.quantities, budget_document(table)["quantities"], strict=True):
        symbol = symbols[row.symbol]
        if symbol in inputs:
            fields = _merged(rows.pop(symbol), inputs[symbol], fields, row, reading)
        fields["symbol"] = symbol
        if table.groups:
            fields["group"] = keys.get(row.group or "")
        if old.model:
            fields.pop("sensitivity", None)
        listed.append(fields)
    document["quantities"] = [*listed, *rows.values()]
    groups = {group["key"]: group for group in document.get("groups", ())}
    named = [groups.pop(keys[g.key], {"key": keys[g.key], "name": g.name}) for g in table.groups]
    document["groups"] = [*named, *groups.values()]
    document |= table.model_dump(
        include=reading.stated & {"repeats", "coverage"}, exclude_none=True
    )
    if not reading.weights.items() <= weights_of(old).items():
        document["constants"] = old.constants | table.constants
        document["indicators"] = old.indicators | table.indicators
    if table.correlations:
        document["correlations"] = [
            {"between": [symbols[symbol] for symbol in each.between], "r": each.r}
            for each in table.correlations
        ]
    if table.measurand.value and not old.model:
        document["measurand"]["value"] = table.measurand.value
    replace_content(draft, parse_budget(document))


def weights_of(budget: Budget) -> dict[str, float]:
    return indicator_weights(budget.indicators, budget.constants)


def _delete_others(draft: Draft, section: str, field: str, kept: set[str]) -> None:
    others = [part for part in draft.parts(section) if part[field] not in kept]
    for part in others:
        draft.edit(part["id"])["removed"] = True
    if others:
        delete(draft, others[-1])  # It tidies up after them all, which is slow to do for each.


def _plain(name: str) -> str:
    return " ".join(name.casefold().split())


def _matched_rows(old: Budget, table: Budget, has_symbols: bool) -> dict[str, str]:
    """The symbol that each of the table's rows has, or gets, in the budget."""
    groups = [{g.key: _plain(g.label) for g in budget.groups} for budget in (old, table)]
    ways: list[Callable[[Quantity, int], Hashable]] = [
        lambda row, side: (groups[side].get(row.group or ""), _plain(row.label)),
        lambda row, side: _plain(row.label),
        lambda row, side: row.label if side else row.symbol,
    ]
    if has_symbols:
        ways.insert(0, lambda row, side: row.symbol)
    found: dict[str, str] = {}
    for way in ways:
        claimed, unclaimed = set(found.values()), defaultdict(list)
        for row in (row for row in old.quantities if row.symbol not in claimed):
            unclaimed[way(row, 0)].append(row.symbol)
        for row in table.quantities:
            if row.symbol not in found and (same := unclaimed[way(row, 1)]):
                found[row.symbol] = same.pop(0)
    fresh = Symbols([row.symbol for row in old.quantities])
    return {
        row.symbol: found.get(row.symbol) or fresh.claim(row.symbol) for row in table.quantities
    }


def _group_keys(old: Budget, table: Budget) -> dict[str, str]:
    unclaimed, fresh = list(old.groups), Symbols([group.key for group in old.groups])
    keys = {}
    for group in table.groups:
        same = [g for g in unclaimed if _plain(group.name) in (_plain(g.name), _plain(g.key))]
        keys[group.key] = (
            unclaimed.pop(unclaimed.index(same[0])).key if same else fresh.claim(group.key)
        )
    return keys


def _merged(
    old: dict[str, Any], was: Input, new: dict[str, Any], row: Quantity, reading: Reading
) -> dict[str, Any]:
    form, merged = form_of(row), dict(old)
    # What readings or limits gave must outlive them.
    if "estimate" in DERIVED_KEYS.get(was.form or "", ()):
        merged |= {"estimate": was.estimate} | ({"dof": was.dof} if was.dof < math.inf else {})
    replaced = ["uncertainty", "printed"]
    replaced += [key for key, roles in _ROLES_OF_KEYS.items() if reading.table.has(*roles)]
    replaced += [key for key in ("estimate", "dof", "sensitivity") if key in new]
    replaced += ["unit"] * (new.get("unit", "") not in ("", reading.unit))
    if reading.table.has("distribution") or form in (*WIDTH_FORMS, "readings"):
        replaced += ["distribution", *SHAPE_KEYS]
    for key in (*replaced, *DERIVED_KEYS.get(form or "", ())):
        merged.pop(key, None)
    merged |= {key: new[key] for key in replaced if key in new}
    return merged
