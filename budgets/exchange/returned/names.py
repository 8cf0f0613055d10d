"""Following the parts that were renamed or deleted in a spreadsheet."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from budgets.calculator.formulas import FormulaError, renamed
from budgets.calculator.messages import gettext_noop
from budgets.exchange.returned.lines import Report


@dataclass(frozen=True)
class Names:
    now: frozenset[str]
    renamed: Mapping[str, str]
    """From each name that is gone to what its part is called now."""
    deleted: frozenset[str]

    @classmethod
    def of(cls, before: Iterable[str], pairs: Iterable[tuple[str, str]]) -> "Names":
        """`pairs` are each present part's former name, if it had one, and its name."""
        pairs = list(pairs)
        now = frozenset(name for _, name in pairs)
        changes = {was: name for was, name in pairs if was and was not in now}
        return cls(now, changes, frozenset(before) - now - changes.keys())

    def follow(self, name: str) -> str:
        return self.renamed.get(name, name)

    def in_formula(self, formula: str) -> str:
        # A formula that cannot be read is refused later, with its place.
        with suppress(FormulaError):
            for was, name in self.renamed.items():
                formula = renamed(formula, was, name) if was in formula else formula
        return formula


def carried(node: Any, names: Mapping[str, Names], report: Report, path: str) -> Any:
    """Keys that no sheet shows, with the names in them brought up to date.

    A key called `row`, or ending in `_row`, names a row, and `rows` several. So for the other
    kinds of `names`. A name whose part is gone is dropped, except from a measure, where it
    stays for the calculator to point out.
    """
    if isinstance(node, list):
        return [carried(each, names, report, path) for each in node]
    if not isinstance(node, dict):
        return node
    kept: dict[str, Any] = {}
    for key, value in node.items():
        place = f"{path}.{key}".removeprefix(".")
        known = names.get(key.rpartition("_")[2].removesuffix("s"))
        if known is None or not isinstance(value, str | list | dict):
            kept[key] = carried(value, names, report, place)
            continue
        for name in [value] if isinstance(value, str) else value:
            if name in known.deleted:
                template = gettext_noop(
                    "“%(name)s” was deleted, but “%(key)s” named it. Check that."
                )
                report.tell("", template, name=name, key=place)
        gone = () if path == "measures" else known.deleted
        if isinstance(value, dict):
            kept[key] = {known.follow(k): each for k, each in value.items() if k not in gone}
        elif isinstance(value, list):
            kept[key] = [known.follow(name) for name in value if name not in gone]
        elif value not in gone:
            kept[key] = known.follow(value)
    return kept
