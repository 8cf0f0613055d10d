"""One request from the editor, carried out on its author's what-if."""

from django.utils.translation import gettext as _

from budgets.forms.edit_request import EditRequest, apply_edit
from budgets.forms.typing_in import Outcome
from budgets.models import Budget
from budgets.models.draft import Draft
from budgets.models.overlay import draft_between
from budgets.models.to_file import evaluated
from budgets.models.what_if import WorkingCopy, open_working_copy, retried
from mu_site.accounts.models import User


@retried
def try_out(user: User, budget_id: str, request: EditRequest) -> tuple[WorkingCopy, Draft, Outcome]:
    """The draft's steps are this request's alone. Raises what `change_budget` does."""
    working_copy = open_working_copy(user, Budget, budget_id)
    draft = Draft(dict(working_copy.draft.records))
    if request.id in working_copy.stored.request_ids:
        return working_copy, draft, Outcome(repeated=True)
    if request.action in ("undo", "redo"):
        if not working_copy.take(request.action, request.id):
            nothing = _("Nothing to undo.") if request.action == "undo" else _("Nothing to redo.")
            return working_copy, draft, Outcome(notices=[nothing])
        return (
            working_copy,
            draft_between(draft.records, working_copy.draft.records),
            Outcome(took_back=True),
        )
    budget = working_copy.subject.document
    assert isinstance(budget, Budget)
    outcome = apply_edit(budget, draft, request)
    if draft.steps():
        evaluated(draft)
        working_copy.keep(draft, request.id)
    return working_copy, draft, outcome
