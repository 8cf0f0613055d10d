"""The scenarios and correlations of a workbook that came back. Both refer to rows by name."""

from itertools import combinations

from budgets.calculator.messages import gettext_noop
from budgets.exchange.returned.lines import Line, plain
from budgets.exchange.returned.names import Names, carried
from budgets.exchange.returned.parts import Parts, put, was
from budgets.exchange.returned.rows import Fields

_SHOWN = ("name", "note", "basis", "repeats", "groups", "constants", "factors", "overrides")
_LEFT_OUT = gettext_noop("“%(name)s” was deleted, so what is said of it here is left out.")


def _named(parts: Parts, line: Line, key: str, kind: str) -> str | None:
    """The present name of the row or scenario that a cell names."""
    names, name = parts.names[kind], line.text(key)
    if name in names.deleted:
        parts.report.tell(line.cell(key), _LEFT_OUT, name=name)
    elif names.follow(name) in names.now:
        return names.follow(name)
    elif kind == "row":
        parts.report.refuse(
            line.cell(key), gettext_noop("No row has the symbol “%(name)s”."), name=name
        )
    else:
        parts.report.refuse(
            line.cell(key), gettext_noop("No scenario is called “%(name)s”."), name=name
        )
    return None


def scenarios(parts: Parts) -> list[Fields]:
    before = {scenario["name"]: scenario for scenario in parts.before.get("scenarios", ())}
    lines, found = parts.scan.lines("scenarios"), dict[str, Fields]()
    names = [line.text("name") for line in lines]
    parts.names["scenario"] = Names.of(before, zip(map(was, lines), names, strict=True))
    for index, line in enumerate(lines):
        name, parts.lines["scenarios", index] = parts.name_of(line, found), line
        found[name] = _scenario(parts, line, before.get(was(line), {})) | {"name": name}

    seen = set()
    for line in parts.scan.lines("changes"):
        owner, symbol = (
            _named(parts, line, "scenario", "scenario"),
            _named(parts, line, "symbol", "row"),
        )
        if owner is None or symbol is None:
            continue
        if (owner, symbol) in seen:
            template = gettext_noop("The scenario has a line for this row already. Keep one.")
            parts.report.refuse(line.cell("symbol"), template)
        seen.add((owner, symbol))
        overrides = before.get(str(line.written.get("scenario")), {}).get("overrides", {})
        old = overrides.get(line.written.get("symbol"))
        fields = parts.reader.edited(line, old or {}, parts.rows[symbol])
        if fields or old == {}:
            found[owner]["overrides"][symbol] = fields
        put(found[owner]["factors"], symbol, line.number("factor"))
        for key in ("overrides", "factors"):
            parts.lines["scenarios", names.index(owner), key, symbol] = line
    return list(found.values())


def _scenario(parts: Parts, line: Line, before: Fields) -> Fields:
    unshown = {key: value for key, value in before.items() if key not in _SHOWN}
    scenario: Fields = carried(unshown, parts.names, parts.report, "scenarios")
    put(scenario, "note", line.text("note"))
    put(scenario, "basis", line.choice("basis"))
    put(scenario, "repeats", line.number("repeats"))
    for kind, keys in (
        ("group", [group["key"] for group in parts.before.get("groups", ())]),
        ("constant", list(parts.before.get("constants", ()))),
    ):
        names, stated = parts.names[kind], dict(before.get(f"{kind}s", {}))
        for index, key in enumerate(keys):
            if line.changed(column := f"{kind}.{index}"):
                put(stated, key, line.number(column))
            if key in names.deleted and stated.pop(key, None) is not None:
                parts.report.tell(line.cell(column), _LEFT_OUT, name=key)
        scenario[f"{kind}s"] = {names.follow(key): value for key, value in stated.items()}
    return scenario | {"factors": {}, "overrides": {}}


def correlations(parts: Parts) -> list[Fields]:
    """The sheet has a line for each pair. Pairs that were one entry are joined again."""
    word = plain(parts.report.choices["paired"]["paired"]).casefold()
    pairs: dict[frozenset[str], tuple[Fields, Line]] = {}
    for line in parts.scan.lines("links"):
        between = [_named(parts, line, key, "row") for key in ("first", "second")]
        if None in between:
            continue
        is_paired = plain(line.text("r")).casefold() in (word, "paired")
        link = {"paired": True} if is_paired else {"r": line.number("r")}
        if (pair := frozenset(map(str, between))) in pairs:
            template = gettext_noop("These rows have a correlation already. Keep one.")
            parts.report.refuse(line.cell("first"), template)
        pairs[pair] = {"between": between, **link}, line

    names, found = parts.names["row"], list[Fields]()
    former = [
        [names.follow(symbol) for symbol in entry["between"] if symbol not in names.deleted]
        for entry in parts.before.get("correlations", ())
    ]
    entry_of = {frozenset(pair): rows for rows in former for pair in combinations(rows, 2)}
    while pairs:
        pair = next(iter(pairs))
        entry, line = pairs.pop(pair)
        rows = entry_of.get(pair, [])
        if entry.get("paired"):
            # Rows that were read together make one entry, however they are listed.
            mates = [p for p, (other, _) in pairs.items() if other.get("paired") and p & pair]
            rows = list(
                dict.fromkeys(
                    [*entry["between"], *(s for p in mates for s in pairs[p][0]["between"])]
                )
            )
        others = [each for each in map(frozenset, combinations(rows, 2)) if each != pair]
        if others and all(
            each in pairs and pairs[each][0].get("r") == entry.get("r") for each in others
        ):
            entry["between"] = rows
            for each in others:
                del pairs[each]
        for each in others:
            entry_of.pop(each, None)
        parts.lines["correlations", len(found)] = line
        found.append(entry)
    return found
