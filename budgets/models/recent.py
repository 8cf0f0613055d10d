"""The budgets that this process changed last, since the next request is likely to be for one."""

import threading
from typing import NamedTuple

from budgets.models.budget import Budget
from budgets.models.draft import Draft, Record
from budgets.models.to_file import Evaluated, evaluated

_MOST_BUDGETS = 100
_MOST_CONTRIBUTIONS = 30_000


class _Kept(NamedTuple):
    stamp: object
    records: dict[str, Record]
    evaluated: Evaluated

    @property
    def contributions(self) -> int:
        return len(self.records) * (1 + len(self.evaluated.budget.scenarios))


class RecentDrafts:
    """Each is valid for one revision only, so any number of processes can keep their own.

    A draft copies a record before it edits it, and a result is frozen, so both can be shared.
    """

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._kept: dict[str, _Kept] = {}

    def get(self, budget: Budget) -> Draft | None:
        kept = self._kept.get(budget.pk)
        if kept is None or kept.stamp != (budget.revision, budget.changed_at):
            return None
        draft = Draft(dict(kept.records))
        draft.derived["evaluated"] = kept.evaluated
        draft.valid_rows = kept.evaluated.budget.quantities
        return draft

    def keep(self, budget: Budget, draft: Draft) -> None:
        newest = _Kept((budget.revision, budget.changed_at), dict(draft.records), evaluated(draft))
        with self._lock:
            self._kept.pop(budget.pk, None)
            room = _MOST_CONTRIBUTIONS - newest.contributions
            room -= sum(each.contributions for each in self._kept.values())
            while self._kept and (room < 0 or len(self._kept) >= _MOST_BUDGETS):
                room += self._kept.pop(next(iter(self._kept))).contributions
            self._kept[budget.pk] = newest


RECENT = RecentDrafts()
