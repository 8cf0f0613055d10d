"""What a what-if changes, and what that does to the result."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from budgets.forms.cells import Cells
from budgets.forms.typed import CellError
from budgets.models.what_if import WorkingCopy
from budgets.presentation.notation import Notation
from budgets.sheets.effects import ProposalWords, effects, figures
from budgets.sheets.opened import Opened
from budgets.sheets.sheet import Sheet
from mu_site.accounts.models import User

_MOST_STEPS = 10
_PAGES = ("table", "scenarios", "set-up")


@dataclass(frozen=True)
class OpenedWhatIf(Opened):
    """A budget under someone's what-if, which they may edit even if they may only review it."""

    working_copy: WorkingCopy = field(kw_only=True)

    @property
    def editable(self) -> bool:
        return True

    @cached_property
    def approval(self) -> None:
        return None

    @property
    def revision(self) -> int:
        return self.working_copy.subject.document.revision + self.working_copy.stored.edits

    def url(self, name: str, *steps: str) -> str:
        return super().url(f"what-if-{name}" if name in _PAGES else name, *steps)

    def stacks(self, user: User, just_edited: bool) -> list[str]:
        return self.working_copy.stacks

    def add_own_regions(self, sheet: Sheet) -> None:
        """It also marks the cells of the other regions that it changes."""
        working_copy = self.working_copy
        live = Cells(working_copy.subject.draft(), sheet.notation)
        touched = set(working_copy.draft.originals)
        for region in sheet.regions.values():
            for control in region.controls:
                if control.mark or control.key.partition(":")[0] not in touched:
                    continue
                try:
                    differs = live.text(control.key) != sheet.cells.text(control.key)
                except CellError:  # The live budget has no such cell.
                    differs = True
                control.mark = "proposed" if differs else ""
        sheet.region("what_if").context = view = what_if_context(working_copy)
        sheet.regions["summary"].context["effects"] = view["effects"]


def what_if_context(working_copy: WorkingCopy) -> dict[str, Any]:
    subject, notation = working_copy.subject, Notation.current()
    before, after = (figures(subject, each) for each in (subject.draft(), working_copy.draft))
    present = working_copy.present
    proposed, kept = (ProposalWords(subject, x, {}) for x in (present, working_copy.overlay))
    return {
        "steps": [proposed.step(step) for step in present.steps],
        "effects": list(effects(before, after, notation).values()),
        "since": [kept.step(step) for step in working_copy.changes_since[:_MOST_STEPS]],
        "left_out": [kept.step(step) for step in working_copy.left_out[:_MOST_STEPS]],
    }
