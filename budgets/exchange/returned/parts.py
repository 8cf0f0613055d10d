"""The budget file that a workbook now stands for: the original, with the edits laid over it."""

import re
from collections.abc import Callable, Container, Iterator
from itertools import count

from budgets.calculator.messages import Place, gettext_noop
from budgets.exchange.live.marks import CELL_LENGTH
from budgets.exchange.returned.lines import Line, as_number, plain
from budgets.exchange.returned.names import Names, carried
from budgets.exchange.returned.rows import Fields, RowReader
from budgets.exchange.returned.scanning import Scan

_SHOWN = {"format", "title", "description", "source", "measurand", "repeats", "coverage"}
_SHOWN |= {"model", "constants", "indicators", "groups", "quantities", "correlations", "scenarios"}


def was(line: Line) -> str:
    return str(line.written.get("was", ""))


def put(section: Fields, key: str, value: object) -> None:
    if value in (None, ""):
        section.pop(key, None)
    else:
        section[key] = value


def _unused(stem: str, taken: Callable[[str], bool]) -> str:
    return next(name for n in count(1) if not taken(name := f"{stem}_{n}" if n > 1 else stem))


class Parts:
    """All but the scenarios and the correlations, which refer to these."""

    def __init__(self, scan: Scan) -> None:
        self.scan, self.report, self.before = scan, scan.report, scan.original.document
        self.lines: dict[Place, Line] = {(): scan.fields}
        """Where each part of the new file comes from."""
        self.document: Fields = {key: self.before[key] for key in self.before if key in _SHOWN}
        self.names: dict[str, Names] = {}
        self._fields()
        self.document["constants"] = self._named("constant", self._constant)
        self.document["indicators"] = self._named("indicator", self._weight)
        self._groups()
        known = self.names["indicator"]
        indicators = {
            f"indicator.{index}": (name, None if name in known.deleted else known.follow(name))
            for index, name in enumerate(self.before.get("indicators", ()))
        }
        self.reader = RowReader(
            scan, indicators, self._group_of, self.document["measurand"].get("unit", "")
        )
        self._rows()
        self.document["model"] = list(self._equations())

    def name_of(self, line: Line, taken: Container[str]) -> str:
        name = line.text("name")
        if not name:
            self.report.refuse(line.cell("name"), gettext_noop("This line needs a name."))
        elif name in taken:
            template = gettext_noop("“%(name)s” is used twice. Give each its own name.")
            self.report.refuse(line.cell("name"), template, name=name)
        return name

    def _fields(self) -> None:
        line, document = self.scan.fields, self.document
        document["measurand"] = dict(document["measurand"])
        document["coverage"] = dict(document.get("coverage", {"k": 2.0}))
        inputs = [key for key, each in self.scan.original.fields.items() if each.is_input]
        for key in filter(line.changed, inputs):
            section, _, name = key.rpartition(".")
            is_number = name in ("value", "repeats", "k", "probability")
            value = (
                line.number(key, document["measurand"].get("unit", ""))
                if is_number
                else line.text(key)
            )
            put(document[section] if section else document, name, value)

    def _named(self, kind: str, value_of: Callable[[Line], object]) -> Fields:
        found: Fields = {}
        pairs = []
        for line in self.scan.lines(f"{kind}s"):
            name = self.name_of(line, found)
            found[name], self.lines[f"{kind}s", name] = value_of(line), line
            pairs.append((was(line), name))
        self.names[kind] = Names.of(self.before.get(f"{kind}s", ()), pairs)
        return found

    def _constant(self, line: Line) -> float | None:
        return line.number("value")

    def _weight(self, line: Line) -> float | str | None:
        weight = line.value("weight")
        if not isinstance(weight, str):
            return weight
        if line.changed("weight") and as_number(weight.replace(",", ".")) is not None:
            return line.number("weight")
        return self.names["constant"].in_formula(weight)

    def _groups(self) -> None:
        before = {group["key"]: group for group in self.before.get("groups", ())}
        self.document["groups"] = []
        self.group_keys: dict[str, str] = {}
        former = {}
        for line in self.scan.lines("groups"):
            name = self.name_of(line, self.group_keys)
            if group := before.get(line.written.get("key")):
                former[was(line)] = group["key"]
                self._add_group(
                    name, line, group | {"name": name} if line.changed("name") else group
                )
            else:
                self._add_group(name, line)
        self.group_keys = former | self.group_keys
        self.names["group"] = Names.of(before, ((key, key) for key in former.values()))

    def _add_group(self, name: str, line: Line, group: Fields | None = None) -> None:
        groups = self.document["groups"]
        if group is None:
            keys = {each["key"] for each in (*self.before.get("groups", ()), *groups)}
            group = {"key": _unused(name, keys.__contains__), "name": name}
        self.lines["groups", len(groups)] = line
        self.group_keys[plain(name)] = group["key"]
        groups.append(group)

    def _group_of(self, line: Line) -> str | None:
        if not line.has("group"):
            return None
        if (name := plain(line.text("group"))) not in self.group_keys:
            template = gettext_noop("The list of groups has no “%(name)s”, so it is added last.")
            self.report.tell(line.cell("group"), template, name=name)
            self._add_group(name, line)
        return self.group_keys[name]

    def _rows(self) -> None:
        before = {row["symbol"]: row for row in self.before["quantities"]}
        lines = self._in_order(self.scan.lines("rows"), list(before))
        taken = {*before, *self.document["constants"], *(line.text("symbol") for line in lines)}
        rows: dict[str, Fields] = {}
        for index, line in enumerate(lines):
            symbol = line.text("symbol")
            if not symbol or (not line.written and symbol in before) or symbol in rows:
                stem = re.sub(r"\W+", "_", symbol or line.text("name").lower()).strip("_")[:30]
                symbol = _unused(stem if stem.isidentifier() else "x", taken.__contains__)
                template = gettext_noop("The row needs a symbol of its own, and gets “%(name)s”.")
                self.report.tell(line.cell("symbol"), template, name=symbol)
                taken.add(symbol)
            fields = self.reader.edited(line, before.get(was(line), {}))
            rows[symbol], self.lines["quantities", index] = fields | {"symbol": symbol}, line
        self.document["quantities"], self.rows = list(rows.values()), rows
        self.names["row"] = Names.of(before, zip(map(was, lines), rows, strict=True))

    def _in_order(self, lines: list[Line], symbols: list[str]) -> list[Line]:
        """The sheet gathers the rows by group. Unless they were moved since, that is undone."""
        kept = [was(line) for line in lines if line.written]
        written = [cells["was"] for cells in self.scan.original.tables["rows"].lines]
        present = set(kept)
        if kept != [symbol for symbol in written if symbol in present]:
            return lines
        places, place, placed = {name: at for at, name in enumerate(symbols)}, -1, []
        for line in lines:
            placed.append((place := places.get(was(line), place), line))
        return [line for _, line in sorted(placed, key=lambda pair: pair[0])]

    def _equations(self) -> Iterator[str]:
        whole = {text[:CELL_LENGTH]: text for text in self.before.get("model", ())}
        symbols = self.before["measurand"]["symbol"], self.document["measurand"].get("symbol", "Y")
        measurand = Names.of(symbols[:1], [symbols])
        for index, line in enumerate(self.scan.lines("model")):
            self.lines["model", index] = line
            text = line.text("name") if line.changed("name") else whole[was(line)]
            if line.changed("name") and len(whole.get(was(line), "")) > CELL_LENGTH:
                template = gettext_noop(
                    "This equation is too long for a cell. Change it in MU Budgets."
                )
                self.report.refuse(line.cell("name"), template)
            for names in (self.names["row"], self.names["constant"], measurand):
                text = names.in_formula(text)
            yield text

    def unshown(self) -> Fields:
        """Once all names are known."""
        keys = {key: value for key, value in self.before.items() if key not in _SHOWN}
        return dict(carried(keys, self.names, self.report, ""))
