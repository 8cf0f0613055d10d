"""Fills a site's database as a working group would. Its `shell` command calls these."""

from django.db import transaction

from budgets.calculator import parse_budget
from budgets.models import Budget, Change
from budgets.models.changes import change_budget, create_budget
from budgets.models.draft import ROOT, Draft
from budgets.models.proposals import submit
from budgets.models.storage import load_draft
from budgets.models.threads import reply, start_thread
from budgets.models.what_if import open_working_copy
from mu_site.accounts.models import Role, User, Workspace

_COMMENT = "The round robin gave a smaller spread than this row assumes. Which tracks took part?"


def _group() -> tuple[User, User, Workspace]:
    user = User.objects.earliest("pk")
    colleague, is_new = User.objects.get_or_create(username="colleague")
    workspace = Workspace.objects.get_or_create(name="Working group")[0]
    for member in (user, colleague) if is_new else ():
        workspace.memberships.create(user=member, role=Role.OWNER)
    return user, colleague, workspace


def _propose(author: User, key: str, row: str) -> None:
    working_copy = open_working_copy(author, Budget, key)
    draft = Draft(dict(working_copy.draft.records))
    draft.edit(row)["sensitivity"] = 0.5
    working_copy.keep(draft)
    submit(
        author,
        Budget,
        key,
        _COMMENT,
        working_copy.present.fingerprint(working_copy.subject.records),
    )


@transaction.atomic
def age_budget(key: str, changes: int, comments: int) -> None:
    """Half of the changes are the first user's, and so on their undo stack."""
    user, colleague, workspace = _group()
    budget = Budget.objects.get(pk=key)
    rows = [row["id"] for row in load_draft(budget).parts("quantities")]
    Change.objects.bulk_create(
        Change(
            budget=budget,
            revision=budget.revision + 1 + n,
            author=(user, colleague)[n % 2],
            action=Change.Action.EDIT,
            steps=[[rows[n % len(rows)], ["note"], f"Note {n - 1}", f"Note {n}"]],
            stack=Change.Stack.UNDO,
            request_id=f"earlier-{n}",
        )
        for n in range(changes)
    )
    Budget.objects.filter(pk=key).update(workspace=workspace, revision=budget.revision + changes)
    for n in range(comments // 2):
        thread = start_thread(colleague, Budget, key, rows[n % len(rows)], _COMMENT)
        reply(user, Budget, key, thread.pk, _COMMENT)
    for row in rows[:5]:
        _propose(colleague, key, row)


@transaction.atomic
def add_budgets(count: int) -> None:
    """All of them unread, and every tenth with a thread and a proposal that wait."""
    _user, colleague, workspace = _group()
    rows = [{"symbol": f"x{n}", "uncertainty": {"standard": 0.1}} for n in range(5)]
    for n in range(count):
        content = {"format": 1, "title": f"Budget {n}", "measurand": {}, "quantities": rows}
        key = create_budget(colleague, parse_budget(content)).pk
        Budget.objects.filter(pk=key).update(workspace=workspace)
        if n % 10 == 0:
            draft = change_budget(colleague, key, lambda _, x: x.edit(ROOT).update(unit="dB"))[1]
            row = draft.parts("quantities")[0]["id"]
            start_thread(colleague, Budget, key, row, _COMMENT)
            _propose(colleague, key, row)
