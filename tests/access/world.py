"""Two working groups, each with one of everything that a route can name."""

from django.contrib.auth.tokens import default_token_generator
from django.test import Client
from django.utils.http import urlsafe_base64_encode

from budgets.calculator import parse_budget
from budgets.exchange.study_table import guess_layout
from budgets.models import (
    Budget,
    ReadingLink,
    Study,
    Upload,
    approving,
    proposals,
    threads,
    what_if,
)
from budgets.models.changes import change_budget, create_budget
from budgets.models.draft import ROOT
from budgets.models.review import WHOLE
from budgets.models.study_changes import change_study, create_study, read_in, table_of
from budgets.sheets.questions.registry import QUESTIONS
from budgets.views.access import open_budget
from budgets.views.studies.access import open_study
from mu_site.accounts.invitations import invite
from mu_site.accounts.membership import create_workspace, set_role
from mu_site.accounts.models import Role, User
from mu_site.accounts.tokens import make_token
from tests.making import document, row

PASSWORD = "a long test password"
TABLE = "laboratory,result\nA,1\nA,3\nB,5\nB,7\nB,15\nC,2\nC,4\n"
BUDGET_TABLE = "Source;Standard uncertainty\nWind;0,3\n"
SECRET = "hushhush"
"""In all that the first group has. A link or an invitation shows some of it."""
INTERNAL = "offtherecord"
"""In what its members say, which no link shows."""

SAMPLES = {"page": next(iter(QUESTIONS))}
"""A value for each part of an address that is no id."""


class Person:
    def __init__(self, username, **fields):
        self.user = User.objects.create_user(username, password=PASSWORD, **fields)
        self.token = make_token(self.user, "Test")
        (client := Client()).force_login(self.user)
        self.cookies = {name: cookie.value for name, cookie in client.cookies.items()}


class Group:
    """`ids` has, for a budget and for a study, what stands for each part of an address."""

    def __init__(self, members, secret, internal):
        self.secret, self.internal = secret, internal
        self.author = User.objects.create_user(f"author-{secret}")
        self.workspace = create_workspace(self.author, secret)
        for role, person in members.items():
            self.workspace.memberships.create(user=person.user, role=role)
        self.approvers = [each.user for role, each in members.items() if role != Role.VIEWER]
        self.invitation = invite(self.author, self.workspace, Role.OWNER, f"{secret}@example.org")
        make_token(self.author, internal)
        shared = SAMPLES | {
            "workspace_id": self.workspace.pk,
            "member_id": self.author.memberships.get(workspace=self.workspace).pk,
            "invitation_id": self.workspace.invitations.get().pk,
            "token_id": members[Role.OWNER].user.tokens.get().pk,
            "invitation": self.invitation,
            "uidb64": urlsafe_base64_encode(str(self.author.pk).encode()),
            "reset": default_token_generator.make_token(self.author),
            "username": self.author.username,
            "user_id": self.author.pk,
        }
        budget, study = self._budget(), self._study()
        stored, owner = Budget.objects.get(pk=budget["key"]), members[Role.OWNER].user
        shared["upload_id"] = Upload.keep(owner, secret, BUDGET_TABLE.encode(), stored).pk
        shared |= {"budget": budget["key"], "study": study["key"]}
        self.ids = {"budget": shared | budget, "study": shared | study}

    def _budget(self):
        content = document(row("a", 1, name=self.secret), title=self.secret)
        key = create_budget(self.author, parse_budget(content)).pk
        ids = self._with_children(Budget, key, open_budget)
        working_copy = what_if.open_working_copy(self.author, Budget, key)
        (tried := working_copy.subject.draft()).edit(ROOT)["description"] = self.internal
        working_copy.keep(tried)
        change_budget(self.author, key, lambda _, draft: draft.edit(ROOT).update(source="Later"))
        (first_row,) = open_budget(self.author, key).draft.parts("quantities")
        return ids | self._proposed(Budget, key) | {"row": first_row["id"]}

    def _study(self):
        study = Study(title=self.secret, table=TABLE.encode())
        read_in(study, table := table_of(study), guess_layout(table))
        key = create_study(self.author, study).pk
        ids = self._with_children(Study, key, open_study)
        what_if.change_tried_study(self.author, key, lambda it: it.corrections.update({"1": 4.0}))
        exclusion = {"result": 4, "level": None, "cell": None, "reason": "Slip", "author": "A"}
        change_study(self.author, key, lambda it: it.exclusions.append(exclusion))
        return ids | self._proposed(Study, key)

    def _with_children(self, kind, key, open_it):
        kind.objects.filter(pk=key).update(workspace=self.workspace)
        opened = open_it(self.author, key)
        revision = opened.as_revision(self.secret, self.author)
        asked = (opened.fingerprint(), self.approvers, self.internal, "en")
        return {
            "key": key,
            "id": key,
            "approval_id": approving.ask(opened.stored, revision, *asked).pk,
            "revision_id": revision.pk,
            "thread_id": threads.start_thread(self.author, kind, key, WHOLE, self.internal).pk,
            "link": opened.stored.links.create(author=self.author).token,
        }

    def _proposed(self, kind, key):
        working_copy = what_if.open_working_copy(self.author, kind, key)
        seen = working_copy.present.fingerprint(working_copy.subject.records)
        return {"proposal_id": proposals.submit(self.author, kind, key, self.internal, seen).pk}


class World:
    def __init__(self):
        members = {role: Person(role) for role in Role.values}
        # Who administers the site, and owns another workspace, is still an outsider here.
        outsider, former = Person("outsider", is_superuser=True), Person("former")
        self.people = members | {"outsider": outsider, "former member": former, "anonymous": None}
        self.ours = Group(members, SECRET, INTERNAL)
        self.theirs = Group({Role.OWNER: outsider}, "theirs", "theirs")
        left = self.ours.workspace.memberships.create(user=former.user, role=Role.OWNER)
        threads.start_thread(former.user, Budget, self.ours.ids["budget"]["key"], WHOLE, "Goodbye")
        set_role(self.ours.workspace, left.pk, None)

    def revoke_links(self):
        ReadingLink.objects.all().delete()
