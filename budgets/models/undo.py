"""Undo and redo. Each person has their own stacks, and neither overwrites a later change."""

from copy import deepcopy

from budgets.calculator import BudgetError
from budgets.models.budget import Budget
from budgets.models.changes import StaleEditError
from budgets.models.draft import Draft, Step
from budgets.models.history import Change
from budgets.models.to_file import evaluated
from mu_site.accounts.models import User


def usable_stacks(user: User, budget: Budget) -> list[str]:
    """Which of undo and redo have something to take."""
    mine = budget.changes.filter(author=user)
    return [stack.value for stack in Change.Stack if mine.filter(stack=stack).exists()]


def take(user: User, budget: Budget, draft: Draft, stack: Change.Stack) -> list[Step] | None:
    """Undo or redo the top change of a stack on the draft, and return the steps taken.

    There are none if the stack is empty. None means that later changes stand in the way; the
    change then leaves the stack, so that it does not block those below it.
    """
    undoing = stack == Change.Stack.UNDO
    waiting = budget.changes.filter(author=user, stack=stack)
    change = waiting.order_by("-revision" if undoing else "revision").first()
    if change is None:
        return []
    steps = [Step(*step) for step in change.steps]
    if undoing:
        steps = [step._replace(before=step.after, after=step.before) for step in steps]
    try:
        for step in steps:
            apply_step(draft, step)
        evaluated(draft)
    except (StaleEditError, BudgetError):
        draft.return_to({})
        waiting.filter(pk=change.pk).update(stack="")
        return None
    waiting.filter(pk=change.pk).update(stack=Change.Stack.REDO if undoing else Change.Stack.UNDO)
    return steps


def apply_step(draft: Draft, step: Step) -> None:
    holder = draft.edit(step.part)
    *parents, key = step.path
    for parent in parents:
        if not isinstance(holder.get(parent), dict):
            raise StaleEditError
        holder = holder[parent]
    if holder.get(key) != step.before:
        raise StaleEditError
    if step.after is None and parents:
        del holder[key]
    else:
        holder[key] = deepcopy(step.after)
