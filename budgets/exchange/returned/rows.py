"""The edits made to a row's cells, as keys of the budget file."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from budgets.calculator.forms import QUALIFIERS, inapplicable_keys
from budgets.calculator.messages import gettext_noop
from budgets.exchange.live.marks import INFINITE, UNCERTAINTY_KEYS
from budgets.exchange.returned.lines import Line, plain
from budgets.exchange.returned.scanning import Scan

Fields = dict[str, Any]

_TEXTS = ("name", "unit", "clause", "note")
_NUMBERS = ("estimate", "beta", "d", "dof", "sensitivity")
_CHOICES = {"distribution": "normal", "nature": "systematic", "side": None}
_PRINTED = ("printed.impact", "printed.standard", "printed.share")
_UNUSED = gettext_noop(
    "“%(text)s” has no effect on a row that is stated like this, and is left out."
)


@dataclass
class RowReader:
    scan: Scan
    indicators: Mapping[str, tuple[str, str | None]]
    """By column: the indicator's former name, and its name if it is still there."""
    group_of: Callable[[Line], str | None]
    unit: str
    series_used: set[str] = field(default_factory=set)

    def edited(self, line: Line, before: Fields, usual: Fields | None = None) -> Fields:
        """`usual` is the budget's row, if the line is a scenario's. An empty cell inherits then."""
        fields = dict(before)

        def put(key: str, value: object, *columns: str) -> None:
            is_empty = not any(line.text(column) for column in columns or [key])
            if is_empty or (usual is None and value is None):
                fields.pop(key, None)
            else:
                fields[key] = value

        for key in filter(line.changed, _TEXTS):
            put(key, line.text(key) if line.has(key) else "")
        unit = fields.get("unit") or (usual or {}).get("unit") or self.unit
        for key in filter(line.changed, _NUMBERS):
            infinite = key == "dof" and line.text(key).casefold() in (INFINITE, "inf")
            put(key, None if infinite else line.number(key, unit))
        for key in filter(line.changed, _CHOICES):
            put(key, line.choice(key) or _CHOICES[key])
        if line.changed("compensable"):
            put("compensable", line.choice("compensable", "flag") == "yes")
        if line.changed(*_PRINTED):
            printed = {key.partition(".")[2]: line.text(key) for key in _PRINTED if line.has(key)}
            put("printed", printed or None, *_PRINTED)
        put("group", self.group_of(line))
        columns = (*UNCERTAINTY_KEYS, *self.indicators)
        stated = fields.get("uncertainty") or {}
        if line.changed(*columns):
            put("uncertainty", self._uncertainty(line, unit), *columns)
        elif "readings" in stated:
            fields["uncertainty"] = {"readings": self._readings(line, unit)}
        elif isinstance(sizes := stated.get("peak_to_peak"), dict):
            order = {was: (key, name) for key, (was, name) in self.indicators.items()}
            sizes = {self._indicator(line, order[was][0]): size for was, size in sizes.items()}
            fields["uncertainty"] = stated | {"peak_to_peak": sizes}
        self._drop_unused(line, fields, (usual or {}) | fields)
        return fields

    def _drop_unused(self, line: Line, fields: Fields, seen: Fields) -> None:
        """The sheet's formulas pass over these, and the budget file would refuse them."""
        form = next((key for key in seen.get("uncertainty") or () if key in QUALIFIERS), None)
        for key in inapplicable_keys(form, seen.get("distribution", "normal")):
            if fields.get(key) is not None:
                del fields[key]
                line.report.tell(line.cell(key), _UNUSED, text=line.text(key))

    def _indicator(self, line: Line, key: str) -> str:
        was, name = self.indicators[key]
        if name is None:
            template = gettext_noop("The indicator “%(name)s” was deleted, but has a figure here.")
            line.report.refuse(line.cell(key), template, name=was)
        return name or was

    def _uncertainty(self, line: Line, unit: str) -> Fields | None:
        form, faults = line.choice("form"), len(line.report.problems)
        figures = [key for key in ("figure", "upper", *self.indicators) if line.has(key)]
        stated: Fields = {}
        used = ["form"]
        if figures and form in (None, "none"):
            if form or not line.has("form"):
                template = gettext_noop("The row has a figure. Choose how it is stated.")
                line.report.refuse(line.cell("form"), template)
            return None
        if figures and form:
            key = "peak_to_peak" if form == "indicators" else form
            used += self.indicators if form == "indicators" else ["figure"]
            used += ["upper"] if form == "limits" else []
            stated[key] = self._figure(line, form, unit)
            if len(line.report.problems) == faults and stated[key] in (None, {}):
                template = gettext_noop("A row that is stated like this needs a figure here.")
                missing = (each for each in used if not line.has(each))
                line.report.refuse(line.cell(*missing), template)
            for qualifier in QUALIFIERS[key]:
                used.append(column := "divisor" if qualifier == "k" else qualifier)
                if qualifier == "percent":
                    stated[qualifier] = line.choice(column, "flag") == "yes"
                elif line.has(column):
                    stated[qualifier] = line.number(column, unit)
        for key in (*UNCERTAINTY_KEYS, *self.indicators):
            if key not in used and line.has(key):
                line.report.tell(line.cell(key), _UNUSED, text=line.text(key))
        return stated or None

    def _figure(self, line: Line, form: str, unit: str) -> object:
        if form == "indicators":
            given = filter(line.has, self.indicators)
            return {self._indicator(line, key): line.number(key, unit) for key in given}
        if form == "limits":
            limits = [line.number(key, unit) for key in ("figure", "upper")]
            return None if None in limits else limits
        return self._readings(line, unit) if form == "readings" else line.number("figure", unit)

    def _readings(self, line: Line, unit: str) -> list[float | None]:
        """From the column that the figure names, or typed between semicolons."""
        name, table = line.text("figure"), self.scan.original.tables.get("readings")
        keys = [
            key
            for key, each in (table.inputs if table else {}).items()
            if plain(each) == plain(name)
        ]
        if headings := self.scan.headings.get("readings"):
            keys = [
                key for key, each in headings.texts.items() if plain(each) == plain(name)
            ] or keys
        if keys:
            self.series_used.add(key := keys[0])
            return [each.number(key, unit) for each in self.scan.lines("readings") if each.has(key)]
        if ";" not in name:
            template = gettext_noop(
                "No column of readings is headed “%(name)s”. Name one, or type the readings "
                "between semicolons."
            )
            line.report.refuse(line.cell("figure"), template, name=name)
            return []
        return [line.read("figure", each, unit) for each in re.split(r"\s*;\s*", name) if each]
