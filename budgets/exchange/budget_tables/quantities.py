"""The rows of the budget file, with their words, their symbols and their printed figures."""

import re
import unicodedata
from collections.abc import Collection
from contextlib import suppress
from decimal import Context, Decimal
from typing import Any

from budgets.calculator.messages import gettext_noop
from budgets.exchange.budget_tables.columns import is_symbolic
from budgets.exchange.budget_tables.figures import Figure, is_absent, is_blank
from budgets.exchange.budget_tables.lines import Line
from budgets.exchange.budget_tables.remarks import CellError, Remarks
from budgets.exchange.budget_tables.roles import FIGURES
from budgets.exchange.budget_tables.row_units import Scale
from budgets.exchange.budget_tables.stated import Stated
from budgets.exchange.budget_tables.table import Table
from budgets.exchange.budget_tables.units import shift
from budgets.exchange.budget_tables.words import answer_of, evaluation_type, fold, nature_of

_SIX_DIGITS = Context(prec=6)
_SYMBOL_LENGTH = 30


class Symbols:
    """Hands out each identifier once."""

    def __init__(self, taken: Collection[str] = ()) -> None:
        self.last = dict.fromkeys(taken, 1)

    def claim(self, wanted: str) -> str:
        symbol = wanted
        while symbol in self.last:
            self.last[wanted] += 1
            symbol = f"{wanted}_{self.last[wanted]}"
        self.last[symbol] = 1
        return symbol


def identifier(text: str, verbatim: bool = False) -> str:
    """A symbol as it is written where possible, or the first words of a name."""
    if verbatim and text.isidentifier():
        return text[:90]
    plain = unicodedata.normalize("NFKC", text) if verbatim else fold(text)
    words = "".join(char if f"x{char}".isidentifier() else " " for char in plain).split()
    joined = "_".join(words)
    if len(joined) > _SYMBOL_LENGTH:
        joined = joined[: _SYMBOL_LENGTH + 1].rsplit("_", 1)[0]
    return joined if joined.isidentifier() else f"x{joined}"


def _own_text(text: str) -> str:
    """Without the apostrophe that keeps a spreadsheet from taking text for a formula."""
    return "" if is_blank(text) else re.sub(r"^'(?=[-=+@])", "", text)


def _is_random(table: Table, row: int, runs: int, remarks: Remarks) -> bool:
    text = table.text(row, "nature")
    if not is_absent(text):
        if (nature := nature_of(text)) in ("random", "systematic"):
            return nature == "random"
        template = gettext_noop("“%(text)s” is neither systematic nor random. Write one of them.")
        if runs > 1 and not table.filled(row, "averaged"):
            raise CellError(table.cell(row, "nature"), template, text=text)
        template = gettext_noop("“%(text)s” is neither systematic nor random.")
        remarks.doubt(table.cell(row, "nature"), template, text=text)
    single = table.figure(row, "contribution") or table.figure(row, "standard")
    if runs > 1 and single and (mean := table.figure(row, "averaged")):
        size = float(single.value)
        if mean.is_near(size / runs**0.5) and mean.value != single.value:
            template = gettext_noop("This row was taken as random, since it shrinks with the runs.")
            remarks.tell(table.cell(row, "averaged"), template)
            return True
    return False


class RowWriter:
    def __init__(self, table: Table, scale: Scale, runs: int, lines: list[Line], remarks: Remarks):
        self.table, self.scale, self.runs, self.remarks = table, scale, runs, remarks
        self.symbols = Symbols()
        self.share_power = self._share_power(lines)

    def _share_power(self, lines: list[Line]) -> int | None:
        """A workbook holds 5.6 % as 0.056. None if there is nothing to share."""
        total = Decimal(0)
        for line in lines:
            with suppress(CellError):
                if share := self.table.figure(line.row, "share"):
                    if "%" in self.table.text(line.row, "share"):
                        return 0
                    total += share.value
        return (2 if total < Decimal("1.5") else 0) if total else None

    def write(self, line: Line, stated: Stated) -> dict[str, Any]:
        """Raises CellError."""
        table, row = self.table, line.row
        if stated.part in ("random", "systematic"):
            random = stated.part == "random"
        else:
            random = _is_random(table, row, self.runs, self.remarks)
        fields = self.scale.fields(stated, self.runs if random else 1) | stated.shape
        name, symbol = _own_text(table.text(row, "name")), _own_text(table.text(row, "symbol"))
        verbatim = bool(symbol) or (name.isidentifier() and is_symbolic(name))
        wanted = identifier(symbol or name or f"x{row + 1}", verbatim)
        if not name and not symbol:
            template = gettext_noop("This row has no name. It was counted as a source.")
            self.remarks.doubt(table.cell(row, "name"), template)
        if stated.split:
            name, wanted = f"{name or symbol} ({stated.split.part_name})", f"{wanted}_{stated.part}"
        notes = [_own_text(table.rows[row][each.index]) for each in table.by_role.get("note", ())]
        kind = evaluation_type(stated.part) or evaluation_type(table.text(row, "type"))
        fields |= {
            "symbol": self.symbols.claim(wanted),
            "name": name or (symbol if symbol != wanted else ""),
            "uncertainty": stated.uncertainty,
            "nature": "random" if random else "systematic",
            "compensable": answer_of(table.text(row, "compensable")) == "yes",
            "clause": _own_text(table.text(row, "clause")),
            "note": "\n".join(filter(None, (*notes, kind and f"Type {kind}", stated.working))),
        }
        sensitivity = fields.get("sensitivity", 1)
        if not stated.split and (printed := self._printed(stated, sensitivity, random)):
            fields["printed"] = printed
        return fields

    def _printed(self, stated: Stated, sensitivity: float, random: bool) -> dict[str, str]:
        found: dict[str, str] = {}
        later = FIGURES[FIGURES.index(stated.role) + 1 :] if stated.role else ()

        def keep(key: str, figure: Figure | None, unit: str, power: int = 0) -> None:
            if not figure or figure.loose or figure.low is not None or key in found:
                return
            if (to_unit := shift(figure.unit, unit)) is not None:
                value = _SIX_DIGITS.abs(figure.value).scaleb(to_unit + power)
                found[key] = figure._replace(value=value).numeral

        table, row = self.table, stated.row
        figures = {role: table.figure(row, role) for role in later if role != "readings"}
        halved = any(each.is_halved for each in table.by_role.get("indicator", ()))
        if stated.role in ("indicator", "peak_to_peak") and not halved:
            keep("impact", figures["impact"], stated.unit)
        keep("standard", figures.get("standard"), stated.unit)
        if abs(sensitivity) == 1 and stated.role != "standard":
            keep("standard", figures.get("contribution"), stated.unit)
        keep("contribution", figures.get("averaged"), self.scale.unit)
        if not (random and self.runs > 1):
            keep("contribution", figures.get("contribution"), self.scale.unit)
        if abs(sensitivity) == 1 and found.get("contribution") == found.get("standard"):
            found.pop("contribution", None)
        if (share := table.figure(row, "share")) and self.share_power is not None:
            keep("share", share, "%", self.share_power)
        return {key: str(text) for key, text in found.items()}
