from datetime import timedelta

import pytest
from django.test import Client
from django.utils import timezone

from mu_site.accounts.membership import create_workspace
from mu_site.accounts.models import Invitation, Role, User

NEWCOMER = {
    "username": "new",
    "password1": "a long test password",
    "password2": "a long test password",
}


@pytest.fixture
def workspace(user):
    return create_workspace(user, "Working group")


def invite(client, workspace, **fields):
    return client.post(f"/workspaces/{workspace.pk}/", {"role": "editor", **fields}).context["link"]


def member_of(workspace, role, name="member"):
    membership = workspace.memberships.create(user=User.objects.create_user(name), role=role)
    client = Client()
    client.force_login(membership.user)
    return membership, client


def change(client, workspace, membership, **fields):
    return client.post(f"/workspaces/{workspace.pk}/members/{membership.pk}/", fields, follow=True)


def roles(workspace):
    return dict(workspace.memberships.values_list("user__username", "role"))


def test_an_invitation_makes_an_account_and_a_member_once(signed_in, workspace):
    link = invite(signed_in, workspace)
    assert link.split("/")[-2] not in str(Invitation.objects.values().get())
    assert Client().post(link, NEWCOMER).url == "/"
    assert Client().post(link, NEWCOMER | {"username": "second"}).status_code == 404
    assert roles(workspace) == {"engineer": "owner", "new": "editor"}
    assert not User.objects.get(username="new").is_superuser


def test_a_member_who_follows_an_invitation_keeps_their_role(signed_in, workspace):
    signed_in.post(invite(signed_in, workspace, role="viewer"))
    assert roles(workspace) == {"engineer": "owner"}


@pytest.mark.parametrize("end", ["expired", "revoked", "its author removed"])
def test_an_invitation_that_has_ended_lets_nobody_in(signed_in, workspace, end):
    author, as_author = member_of(workspace, Role.OWNER)
    link = invite(as_author, workspace)
    if end == "expired":
        Invitation.objects.update(expires_at=timezone.now() - timedelta(seconds=1))
    elif end == "revoked":
        signed_in.post(f"/workspaces/{workspace.pk}/invitations/{Invitation.objects.get().pk}/")
    else:
        change(signed_in, workspace, author, remove="")
    assert Client().post(link, NEWCOMER).status_code == 404
    assert not User.objects.filter(username="new").exists()


def test_an_invitation_is_mailed_only_where_mail_is_configured(
    signed_in, workspace, settings, mailoutbox
):
    invite(signed_in, workspace, email="a@example.org")
    settings.EMAIL_HOST = "localhost"
    link = invite(signed_in, workspace, email="b@example.org")
    assert [(mail.to, link in mail.body) for mail in mailoutbox] == [(["b@example.org"], True)]


def test_the_last_owner_can_neither_leave_nor_step_down(signed_in, workspace):
    own, (other, _client) = workspace.memberships.get(), member_of(workspace, Role.EDITOR)
    for fields in ({"remove": ""}, {"role": "viewer"}):
        assert "needs an owner" in change(signed_in, workspace, own, **fields).text
    change(signed_in, workspace, other, role="owner")
    change(signed_in, workspace, own, remove="")
    assert roles(workspace) == {"member": "owner"}


@pytest.mark.parametrize("role", [Role.EDITOR, Role.REVIEWER, Role.VIEWER])
def test_other_members_may_leave_but_manage_nothing(workspace, role):
    owner, (own, client) = workspace.memberships.get(), member_of(workspace, role)
    assert client.post(f"/workspaces/{workspace.pk}/", {"role": "owner"}).status_code == 403
    assert change(client, workspace, own, role="owner").status_code == 403
    assert change(client, workspace, owner, remove="").status_code == 403
    change(client, workspace, own, remove="")
    assert roles(workspace) == {"engineer": "owner"}
    assert client.get(f"/workspaces/{workspace.pk}/").status_code == 404


def test_a_member_or_an_invitation_cannot_be_reached_through_another_workspace(
    signed_in, workspace
):
    other = User.objects.create_user("other")
    theirs, client = create_workspace(other, "Theirs"), Client()
    client.force_login(other)
    invite(signed_in, workspace)
    assert change(client, theirs, workspace.memberships.get(), remove="").status_code == 404
    revoking = f"/workspaces/{theirs.pk}/invitations/{Invitation.objects.get().pk}/"
    assert client.post(revoking).status_code == 404


def test_nobody_can_be_invited_into_a_private_workspace(signed_in, user):
    private = f"/workspaces/{user.own_workspace().pk}/"
    assert signed_in.post(private, {"role": "viewer"}).status_code == 404
