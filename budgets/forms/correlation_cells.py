"""A correlation as two cells: the rows' symbols, and r or the word "paired"."""

import re

from django.utils.translation import gettext as _

from budgets.calculator.consistency import unknown_names
from budgets.forms import typed
from budgets.forms.typed import CellError
from budgets.models.draft import Draft, Record
from budgets.presentation.notation import Notation


def correlation_text(draft: Draft, correlation: Record, field: str, notation: Notation) -> str:
    if field == "between":
        return ", ".join(row["symbol"] for row in filter(None, map(draft.find, correlation[field])))
    if field == "r":
        return _("paired") if correlation["paired"] else notation.exact(correlation["r"])
    raise KeyError(field)


def write_correlation(
    draft: Draft, correlation: Record, field: str, text: str, notation: Notation
) -> None:
    if field == "r":
        word = text.strip().casefold()
        paired = bool(word) and any(each.startswith(word) for each in ("paired", _("paired")))
        r = None if paired else typed.optional_number(text, notation) or 0.0
        correlation.update(paired=paired, r=r)
        return
    ids = {row["symbol"]: row["id"] for row in draft.parts("quantities")}
    symbols = re.findall(r"[^\s,;&]+", text)
    for unknown in unknown_names("row", symbols, ids, ()):
        raise CellError(notation.message(unknown.message))
    if len(symbols) < 2:
        raise CellError(_("Give the symbols of two or more rows, with commas between them."))
    correlation[field] = [ids[symbol] for symbol in symbols]
