from types import SimpleNamespace

import pytest
from django.test import Client

from budgets.models import Approval, Budget, Study
from budgets.reports import signed_pdf
from mu_site.accounts.membership import create_workspace
from mu_site.accounts.models import Role, User
from tests.making import document, row
from tests.views.test_studies import make_study

PASSWORD = "a long test password"


class Group:
    """A workspace with one member in each role, who work on one budget or one study."""

    def __init__(self, kind, owner, editing):
        self.workspace, self.members = create_workspace(owner, "Secret group"), {}
        for role in Role.values:
            user = owner if role == Role.OWNER else User(username=role, name=f"Test {role}")
            user.set_password(PASSWORD)
            user.save()
            self.workspace.memberships.get_or_create(user=user, role=role)
            self.members[role] = SimpleNamespace(user=user, client=Client())
            self.members[role].client.force_login(user)
        self.client, self.kind, self.figure = self.members["owner"].client, kind, "1"
        if kind is Budget:
            self.editor = editing(document(row("a", 1, name="Wind"), title="Secret title"))
        else:
            make_study(self.client, title="Secret title")
        kind.objects.update(workspace=self.workspace)
        self.url = kind.objects.get().get_absolute_url()

    def change(self, figure):
        """Type over the first figure, which is 1 at first."""
        if self.kind is Budget:
            assert self.editor.type("{a}:figure", figure) is None
        else:
            typed = {"result": 0, "was": self.figure, "text": figure}
            assert self.post("owner", "correct/", **typed).status_code == 200
        self.figure = figure

    def post(self, role, route, **fields):
        return self.members[role].client.post(self.url + route, fields, follow=True)

    def get(self, route="", role="owner"):
        return self.members[role].client.get(self.url + route)

    def whose_home_says(self, words):
        return [role for role, each in self.members.items() if words in each.client.get("/").text]

    def ask(self, *roles, by="owner", **fields):
        approvers = [self.members[role].user.pk for role in roles]
        fields = {"revision": self.kind.objects.get().revision, "approvers": approvers, **fields}
        return self.post(by, "approval/", **fields)

    def step(self, role, name, **fields):
        return self.post(role, f"approval/{Approval.objects.first().pk}/{name}/", **fields)

    def confirm(self, role, password=PASSWORD):
        return self.step(role, "approve", password=password)

    def approve(self, **fields):
        self.ask("reviewer", **fields)
        self.confirm("reviewer")
        return Approval.objects.first()


@pytest.fixture
def short_reports(monkeypatch):
    """For the tests that do not read the report: signed as ever, but only its head is laid out."""
    lay_out = signed_pdf.archival_pdf
    monkeypatch.setattr(
        signed_pdf, "archival_pdf", lambda html, files: lay_out(html.partition("<body>")[0], files)
    )


@pytest.fixture(params=[Budget, Study])
def group(request, user, editing):
    return Group(request.param, user, editing)
