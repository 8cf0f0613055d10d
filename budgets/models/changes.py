"""The one door through which budgets are created and changed."""

from collections.abc import Callable

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from budgets import calculator
from budgets.models.budget import Budget, Document
from budgets.models.draft import ROOT, Draft
from budgets.models.from_file import draft_from
from budgets.models.history import Change
from budgets.models.storage import load_draft, save_draft
from budgets.models.study import Study
from mu_site.accounts.models import User

Edit = Callable[[Budget, Draft], None]


class StaleEditError(Exception):
    """What the edit meant to change is no longer as its author saw it."""


def check_writable(document: Document, even_if_archived: bool = False) -> None:
    if not document.may_write:
        raise PermissionDenied(_("You may read this, but not change it."))
    if document.archived and not even_if_archived:
        raise PermissionDenied(_("This is archived. Restore it to change it."))


@transaction.atomic
def create_budget(user: User, content: calculator.Budget, beside: Study | None = None) -> Budget:
    """In the user's own workspace, or in that of a study if they may write there.

    Raises BudgetError.
    """
    budget = Budget(
        workspace=beside.workspace if beside and beside.may_write else user.own_workspace()
    )
    save_draft(budget, draft_from(content))
    budget.changes.create(
        revision=budget.revision, author=user, action=Change.Action.CREATE, steps=[]
    )
    return budget


@transaction.atomic
def change_budget(
    user: User,
    budget_id: str,
    edit: Edit,
    *,
    action: Change.Action = Change.Action.EDIT,
    request_id: str = "",
) -> tuple[Budget, Draft]:
    """Check the right to write, apply the edit, validate it, and record it; or do none of it.

    A request whose answer got lost is sent again. With the same `request_id` it changes nothing.
    Raises Http404, PermissionDenied, BudgetError, or the edit's StaleEditError.
    """
    budgets = Budget.objects.visible_to(user).select_for_update(of=["self"])
    budget = get_object_or_404(budgets, pk=budget_id)
    check_writable(budget, even_if_archived=action == Change.Action.ARCHIVE)

    draft = load_draft(budget)
    if request_id and budget.changes.filter(request_id=request_id, author=user).exists():
        return budget, draft
    edit(budget, draft)
    if steps := draft.steps():
        save_draft(budget, draft)
        undoable = action == Change.Action.EDIT
        if undoable:
            budget.changes.filter(author=user, stack=Change.Stack.REDO).update(stack="")
        budget.changes.create(
            revision=budget.revision,
            author=user,
            action=action,
            steps=steps,
            stack=Change.Stack.UNDO if undoable else "",
            request_id=request_id,
        )
    return budget, draft


def set_archived(user: User, budget_id: str, archived: bool) -> Budget:
    def edit(budget: Budget, draft: Draft) -> None:
        draft.edit(ROOT)["archived"] = archived

    return change_budget(user, budget_id, edit, action=Change.Action.ARCHIVE)[0]
