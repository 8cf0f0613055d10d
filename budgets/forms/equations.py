"""Editing a budget's model: one equation on each line of one cell."""

import re

from django.utils.translation import gettext as _

from budgets.calculator import BudgetError
from budgets.calculator.formulas import renamed
from budgets.calculator.formulas.tree import Equation, names_in
from budgets.calculator.model import IMPLICIT, parse_equations, undefined_names
from budgets.calculator.rounding import exact
from budgets.forms.structure import add_row, delete, unused_name
from budgets.forms.typed import CellError
from budgets.models.draft import ROOT, Draft, Record
from budgets.presentation.notation import Notation

MODEL_CELL = f"{ROOT}:model"


def _lines(text: str) -> list[str]:
    return [line.strip() for line in text.splitlines() if line.strip()]


def _parsed(text: str) -> list[Equation]:
    try:
        return parse_equations(_lines(text))
    except BudgetError as error:
        raise CellError(Notation.current().reason(error)) from None


def _given_names(draft: Draft) -> list[str]:
    rows = [row["symbol"] for row in draft.parts("quantities")]
    return [*rows, *(constant["name"] for constant in draft.parts("constants"))]


def write_model(draft: Draft, root: Record, text: str) -> str:
    """Returns a notice, if more changes than the equations. Raises CellError."""
    equations = _parsed(text)
    root["model"] = _lines(text)
    if not equations:
        root["value"] = 0.0
        return _("Without a model, the result is the sum of the rows. Undo brings the model back.")

    used = {name.name for equation in equations for name in names_in(equation.right)}
    defined = [equation.defines for equation in equations]
    if IMPLICIT in defined and root["symbol"] not in used:
        raise CellError(
            _(
                "An equation that starts with 0 = is solved for the measurand, now “%(name)s”. "
                "Use that name, or enter yours as the measurand’s symbol."
            )
            % {"name": root["symbol"]}
        )
    for row in draft.parts("quantities"):
        if row["symbol"] not in used and _is_untouched(row):
            delete(draft, row)
    results = [name for name in defined if name not in used]
    if root["symbol"] not in defined and IMPLICIT not in defined and len(results) == 1:
        root["symbol"] = results[0]
        return _("The measurand is now %(name)s.") % {"name": results[0]}
    return ""


def _is_untouched(row: Record) -> bool:
    said = (row["name"], row["note"], row["estimate"], "figure" in row["uncertainty"])
    return not any(said) and bool(re.fullmatch(r"x\d+", row["symbol"]))


def new_names(draft: Draft, text: str) -> list[str]:
    """The names in these equations that are nothing yet."""
    try:
        equations = _parsed(text)
    except CellError:
        return []
    if any(each.defines == IMPLICIT for each in equations) and not any(
        name.name == draft.root["symbol"] for each in equations for name in names_in(each.right)
    ):
        return []  # One of them is the measurand, and only the user knows which.
    given = [*_given_names(draft), draft.root["symbol"]]
    return [name.name for name in undefined_names(equations, given)]


def add_rows_for_names(draft: Draft, text: str) -> list[Record]:
    rows = []
    for name in new_names(draft, text):
        rows.append(add_row(draft, None))
        rows[-1]["symbol"] = name
    return rows


def rename_in_model(root: Record, old: str, new: str) -> None:
    # A name that is none will be refused, and the formulas must not be touched before that.
    if new.isidentifier():
        root["model"] = [renamed_in(equation, old, new) for equation in root["model"]]


def renamed_in(formula: str, old: str, new: str) -> str:
    if new == "pi" != old and renamed(formula, new, "") != formula:
        raise CellError(_("A formula uses “pi” for the number π. Choose another name."))
    return renamed(formula, old, new)


def turn_into_model(draft: Draft) -> None:
    """Write the sum out as an equation that gives the same result in every scenario."""
    if all(map(_is_untouched, blank := list(draft.parts("quantities")))):
        for row in blank:  # It would wait above the formula's own rows, and take their figures.
            delete(draft, row)
    root, taken = draft.edit(ROOT), _given_names(draft)
    for row in draft.parts("quantities"):
        if any(row["symbol"] == constant["name"] for constant in draft.parts("constants")):
            taken.append(unused_name(f"{row['symbol']}_#", taken))
            draft.edit(row["id"])["symbol"] = taken[-1]
    symbol = re.sub(r"\W+", "_", root["symbol"]).strip("_")
    symbol = symbol if symbol.isidentifier() else "Y"
    root["symbol"] = unused_name(f"{symbol}_#", taken) if symbol in taken else symbol
    taken.append(root["symbol"])

    terms = [str(exact(root["value"]))] if root["value"] else []
    terms += (_term(draft, row, taken) for row in draft.parts("quantities"))
    total = " + ".join(terms).replace("+ -", "- ") or "0"
    root.update(model=[f"{root['symbol']} = {total}"], value=0.0)


def _term(draft: Draft, row: Record, taken: list[str]) -> str:
    sensitivity = 1.0 if row["sensitivity"] is None else row["sensitivity"]
    if row["sensitivity"] is not None:
        draft.edit(row["id"])["sensitivity"] = None
    overriding = [
        scenario["id"]
        for scenario in draft.parts("scenarios")
        if "sensitivity" in scenario["overrides"].get(row["id"], {})
    ]
    if not overriding:
        factor = {1.0: "", -1.0: "-"}.get(sensitivity, f"{exact(sensitivity)}*")
        return f"{factor}{row['symbol']}"
    # A scenario cannot change an equation, but it can change a constant in it.
    taken.append(unused_name(f"c_{row['symbol'][:90]}#", taken))
    position = float(len(draft.parts("constants")))
    constant = draft.add("constants", name=taken[-1], value=sensitivity, position=position)
    for scenario in map(draft.edit, overriding):
        own = scenario["overrides"][row["id"]].pop("sensitivity")
        scenario["constants"][constant["id"]] = 1.0 if own is None else own
    return f"{constant['name']}*{row['symbol']}"
