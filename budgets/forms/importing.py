"""The table that someone pastes or uploads, and their corrections in its preview."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from budgets.calculator import limits
from budgets.exchange.budget_tables.choices import Choices
from budgets.exchange.budget_tables.lines import KINDS
from budgets.exchange.budget_tables.roles import ROLES
from budgets.exchange.grids.grid import Grid
from budgets.forms import typed
from budgets.presentation.notation import Notation

_NUMBERED = re.compile(r"(role|kind|cell)-(\d{1,6})(?:-(\d{1,3}))?", re.ASCII)


def printable(text: str) -> str:
    return "".join(filter(str.isprintable, " ".join(text.split())))[: limits.LINE_LENGTH]


def whole(text: str) -> int | None:
    return int(text) if re.fullmatch(r"\d{1,9}", text.strip(), re.ASCII) else None


@dataclass
class Corrections:
    """An empty field leaves the matter to the reader."""

    choices: Choices
    typed_weights: dict[str, str] = field(default_factory=dict)
    errors: list[str] = field(default_factory=list)


def read_corrections(posted: Mapping[str, str], grids: list[Grid]) -> Corrections:
    sheet, header = whole(posted.get("sheet", "")), whole(posted.get("header", ""))
    choices = Choices(
        sheet=sheet,
        decimal_mark={"point": ".", "comma": ","}.get(posted.get("mark", ""), ""),
        title=printable(posted.get("title", "")),
        unit=printable(posted.get("unit", "")),
    )
    shown = whole(posted.get("shown-sheet", ""))
    # Rows and columns mean nothing on another sheet, nor roles under another header.
    if shown is None or shown >= len(grids) or sheet not in (None, shown):
        return Corrections(choices)
    same_header = posted.get("header", "") == posted.get("shown-header", "")
    rows, roles, kinds, cells = grids[shown].rows, {}, {}, {}
    for name, text in posted.items():
        if not (found := _NUMBERED.fullmatch(name)):
            continue
        at, column = int(found[2]), int(found[3] or 0)
        if found[1] == "role" and text in ROLES and same_header:
            roles[at] = text
        elif found[1] == "kind" and text in KINDS:
            kinds[at] = text
        elif found[1] == "cell" and at < len(rows) and column < len(rows[at]):
            cells[at, column] = printable(text)
    choices = replace(choices, header=header, roles=roles, kinds=kinds, cells=cells)
    return _with_weights(choices, posted)


def _with_weights(choices: Choices, posted: Mapping[str, str]) -> Corrections:
    texts = {
        name.removeprefix("weight-"): text.strip()
        for name, text in posted.items()
        if name.startswith("weight-") and text.strip()
    }
    weights, errors = {}, []
    for name, text in texts.items():
        try:
            weights[name] = typed.number(text, Notation.current())
        except typed.CellError as error:
            errors.append(str(error))
    return Corrections(replace(choices, weights=weights, loose_weights=True), texts, errors)
