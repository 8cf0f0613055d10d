"""What belongs to the budget as a whole: measurand, coverage, groups, indicators, constants."""

from typing import Any

from budgets.models.draft import ROOT
from budgets.presentation.vocabulary import BUDGET_TERMS
from budgets.sheets.controls import Kind
from budgets.sheets.sheet import Field, Sheet

_COLUMNS: dict[str, dict[str, Kind]] = {
    "groups": {"name": "line", "key": "line"},
    "indicators": {"name": "line", "weight": "line"},
    "constants": {"name": "line", "value": "number"},
}


def add_set_up(sheet: Sheet) -> None:
    about = sheet.region("set_up_about")

    terms = BUDGET_TERMS | ({"value": BUDGET_TERMS["guess"]} if sheet.budget.model else {})
    about.layout.append(str(terms["value"].label))

    def fields(**kinds: Kind) -> list[Field]:
        return [
            Field(about.control(f"{ROOT}:{name}", kind), *terms[name])
            for name, kind in kinds.items()
        ]

    about.context = {
        "measurand": fields(name="line", symbol="line", unit="line", value="number"),
        "evaluation": fields(coverage="line", repeats="number"),
        "description": fields(title="line", description="text", source="text"),
    }

    lists = sheet.region("set_up_lists")
    for section, columns in _COLUMNS.items():
        lines: list[dict[str, Any]] = []
        for part in sheet.draft.parts(section):
            name = lists.id_of(f"{part['id']}:name")
            cells = [
                lists.control(
                    f"{part['id']}:{field}", kind, labelled_by=f"{section}-{field} {name}"
                )
                for field, kind in columns.items()
            ]
            lines.append({"id": part["id"], "cells": cells})
            if section == "indicators":
                weight = sheet.notation.brief(sheet.result.situation.weights[part["name"]], 6)
                lines[-1]["figure"] = lists.figure(f"{part['id']}:weight", weight)
        lists.context[section] = lines
