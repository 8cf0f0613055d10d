"""The one door through which a request reaches a budget."""

from dataclasses import dataclass
from itertools import count

from django.http import Http404
from django.shortcuts import get_object_or_404
from django.urls import reverse

from budgets.examples import example
from budgets.models import Budget
from budgets.models.draft import Draft
from budgets.models.from_file import draft_from
from budgets.models.storage import load_settled
from mu_site.accounts.models import User


@dataclass(frozen=True)
class Opened:
    """A stored budget or an example, which the request has been found to be allowed to see."""

    key: str
    draft: Draft
    stored: Budget | None = None

    @property
    def editable(self) -> bool:
        return self.stored is not None and self.stored.may_write and not self.stored.archived

    @property
    def revision(self) -> int:
        return self.stored.revision if self.stored else 0

    def url(self, name: str) -> str:
        return reverse(f"{'budget' if self.stored else 'example'}:{name}", args=[self.key])


def open_budget(user: User, key: str) -> Opened:
    budget = get_object_or_404(Budget.objects.visible_to(user), pk=key)
    return Opened(key, load_settled(budget), budget)


def open_example(key: str) -> Opened:
    try:
        content = example(key)
    except KeyError:
        raise Http404 from None
    # Counted ids, so that a link to a row means the same row in the next request.
    numbers = count(1)
    return Opened(key, draft_from(content, lambda: f"p{next(numbers)}"))
