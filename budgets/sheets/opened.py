from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Self

from django.urls import reverse

from budgets.calculator import Result, budget_text
from budgets.calculator.budget_file import budget_document
from budgets.models import Budget, Change, MonteCarloRun, Revision
from budgets.models.changes import change_budget, check_writable
from budgets.models.digests import digest_of
from budgets.models.draft import Draft
from budgets.models.monte_carlo import last_finished
from budgets.models.to_file import evaluated
from budgets.models.undo import usable_stacks
from budgets.reports.approval import ApprovalRecord
from budgets.reports.budget_report import signed_report
from budgets.sheets.opened_document import OpenedDocument
from mu_site.accounts.models import User

if TYPE_CHECKING:
    from budgets.sheets.sheet import Sheet


@dataclass(frozen=True)
class Opened(OpenedDocument):
    """A stored budget or an example, which the request has been found to be allowed to see."""

    key: str
    draft: Draft
    stored: Budget | None = None
    by_link: bool = False
    pinned: Revision | None = None

    @property
    def title(self) -> str:
        return str(self.draft.root["title"])

    def url(self, name: str, *steps: str) -> str:
        space = "linked" if self.by_link else "budget" if self.stored else "example"
        return reverse(f"{space}:{name}", args=[self.key, *steps])

    def stacks(self, user: User, just_edited: bool) -> list[str]:
        """Which of undo and redo the user has."""
        if just_edited:
            return [Change.Stack.UNDO.value]
        return usable_stacks(user, self.stored) if self.stored and self.editable else []

    def add_own_regions(self, sheet: "Sheet") -> None:
        """After those of the page. Only a what-if has any."""

    def for_writing(self) -> Budget:
        """Raises PermissionDenied."""
        check_writable(self.document())
        assert self.stored is not None
        return self.stored

    def at(self, revision: Revision) -> Self:
        return replace(self, draft=revision.draft(), pinned=revision)

    def as_revision(self, name: str, author: User) -> Revision:
        run = self._run()
        return Revision(
            budget=self.stored,
            number=self.revision,
            name=name,
            author=author,
            budget_file=budget_text(evaluated(self.draft).budget),
            records=self.draft.records,
            simulation=run.results if run else [],
        )

    def restore(self, user: User, revision: Revision) -> None:
        change_budget(user, self.key, lambda _budget, draft: revision.restore_onto(draft))

    def fingerprint(self) -> str:
        return digest_of(budget_document(evaluated(self.draft).budget))

    def result(self) -> Result:
        """With the Monte Carlo run that belongs to it, if there is one."""
        result, run = evaluated(self.draft).result, self._run()
        return run.added_to(result) if run else result

    def new_report(self, author: str, approved: ApprovalRecord | None = None) -> bytes:
        content, result = evaluated(self.draft).budget, self.result()
        return signed_report(content, result, author, str(self.revision), approved)

    def _run(self) -> MonteCarloRun | None:
        """The Monte Carlo run that its report shows."""
        if self.pinned:
            return MonteCarloRun(results=self.pinned.simulation) if self.pinned.simulation else None
        run = last_finished(self.stored) if self.stored else None
        return run if run and run.is_current_for(evaluated(self.draft).budget) else None
