from dataclasses import dataclass

from django.core.exceptions import PermissionDenied
from django.urls import reverse

from budgets.models import Budget
from budgets.models.changes import check_writable
from budgets.models.draft import Draft


@dataclass(frozen=True)
class Opened:
    """A stored budget or an example, which the request has been found to be allowed to see."""

    key: str
    draft: Draft
    stored: Budget | None = None
    by_link: bool = False

    @property
    def editable(self) -> bool:
        return self.stored is not None and self.stored.may_write and not self.stored.archived

    @property
    def revision(self) -> int:
        return self.stored.revision if self.stored else 0

    def url(self, name: str) -> str:
        space = "linked" if self.by_link else "budget" if self.stored else "example"
        return reverse(f"{space}:{name}", args=[self.key])

    def for_writing(self) -> Budget:
        """Raises PermissionDenied."""
        if self.stored is None:
            raise PermissionDenied
        check_writable(self.stored)
        return self.stored
