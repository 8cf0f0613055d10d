"""A budget's stored rows in memory, where an edit can be tried before it is kept."""

from collections.abc import Callable, Iterator, Sequence
from copy import deepcopy
from functools import cache
from typing import Any, NamedTuple

from budgets.calculator.schema import Quantity
from budgets.models.budget import Budget
from budgets.models.ids import new_id
from budgets.models.parts import PART_MODELS

Record = dict[str, Any]
"""One database row as its `id`, its `section` of the budget file, and its fields."""

ROOT = "budget"
"""The id and the section of the record that holds the budget's own fields."""
ROOT_FIELDS = (
    *("title", "description", "source", "archived"),
    *("symbol", "name", "unit", "value", "model", "repeats", "coverage"),
    *("conformity", "questions"),
)


class Step(NamedTuple):
    """One changed value. None stands for one that is absent."""

    part: str
    path: list[str]
    before: Any
    after: Any


@cache
def _defaults(section: str) -> Record:
    if section == ROOT:
        return {name: getattr(Budget(), name) for name in ROOT_FIELDS}
    fields = PART_MODELS[section]._meta.fields
    return {each.name: each.get_default() for each in fields if each.name not in ("id", "budget")}


def blank_record(section: str) -> Record:
    return deepcopy(_defaults(section))


def stored_fields(section: str) -> list[str]:
    return list(_defaults(section))


class Draft:
    def __init__(self, records: dict[str, Record], make_id: Callable[[], str] = new_id) -> None:
        self.records = records
        self.originals: dict[str, Record | None] = {}
        """Each record as it was before its first edit, or None if it is new."""
        self.make_id = make_id
        self.derived: dict[str, Any] = {}
        """Whatever has been worked out from the records. Any edit clears it."""
        self.valid_rows: Sequence[Quantity] = ()
        """The rows before any edit, where they are known to have passed validation."""

    @property
    def root(self) -> Record:
        return self.records[ROOT]

    def parts(self, section: str) -> list[Record]:
        """The section's parts that are not deleted, in their order."""
        if section not in self.derived:
            live = (r for r in self.records.values() if r["section"] == section)
            self.derived[section] = sorted(
                (r for r in live if not r["removed"]), key=lambda r: (r["position"], r["id"])
            )
        found: list[Record] = self.derived[section]
        return found

    def find(self, part_id: str | None, section: str | None = None) -> Record | None:
        record = self.records.get(part_id or "")
        if record is None or record.get("removed") or section not in (None, record["section"]):
            return None
        return record

    def edit(self, part_id: str) -> Record:
        """The record, to be changed in place."""
        self.derived.clear()
        if part_id not in self.originals:
            self.originals[part_id] = self.records[part_id]
            self.records[part_id] = deepcopy(self.records[part_id])
        return self.records[part_id]

    def add(self, section: str, /, **fields: Any) -> Record:
        record = blank_record(section) | fields | {"id": self.make_id(), "section": section}
        self.records[record["id"]] = record
        self.originals[record["id"]] = None
        self.derived.clear()
        return record

    def mark(self) -> dict[str, Record]:
        """The edits so far, for `return_to`."""
        return {part_id: deepcopy(self.records[part_id]) for part_id in self.originals}

    def return_to(self, mark: dict[str, Record]) -> None:
        """Discard the edits since the mark. An empty mark discards them all."""
        for part_id in self.originals.keys() - mark.keys():
            if (original := self.originals.pop(part_id)) is None:
                del self.records[part_id]
            else:
                self.records[part_id] = original
        self.records.update(deepcopy(mark))
        self.derived.clear()

    def steps(self) -> list[Step]:
        """What the edits changed. A new part counts as one that was deleted before."""
        steps: list[Step] = []
        for part_id, original in self.originals.items():
            record = self.records[part_id]
            steps += _differences(part_id, [], original or record | {"removed": True}, record)
        return steps


def _differences(part_id: str, path: list[str], before: Any, after: Any) -> Iterator[Step]:
    if before == after:
        return
    both_dicts = isinstance(before, dict) and isinstance(after, dict)
    # Below a record's own fields, a step's None could not tell a null from an absent key.
    if both_dicts and not (path and None in (*before.values(), *after.values())):
        for key in before | after:
            yield from _differences(part_id, [*path, key], before.get(key), after.get(key))
    else:
        yield Step(part_id, path, before, after)
