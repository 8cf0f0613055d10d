"""Every route of a budget, as each kind of visitor."""

import json

import pytest
from django.urls import get_resolver, reverse

from budgets.models import Budget, Revision
from mu_site.accounts.models import Membership, Role, User
from tests.making import document, row

READING = ["table", "scenarios", "distribution", "set-up", "file", "report", "history", "revision"]
WRITING = [
    "rename",
    "name-revision",
    "restore-revision",
    "share",
    "start-run",
    "cancel-run",
    "archive",
    "restore",
]
ROUTES = [*READING, "copy", *WRITING]
SECRET = document(row("a", 1), title="Secret")


def visit(client, editor, name):
    args = [editor.id]
    if name == "restore-revision":
        editor.client.post(f"{editor.url}revisions/", {"name": "Kept"})
        args.append(Revision.objects.first().pk)
    url = reverse(f"budget:{name}", args=args)
    return client.get(url) if name in READING else client.post(url, {"title": "Mine"})


def edit(client, editor):
    body = {"id": "1", "action": "type", "cells": [{"key": "budget:title", "text": "Mine"}]}
    return client.post(editor.url, {"edit": json.dumps(body)})


def test_every_route_of_a_budget_is_listed_here():
    patterns = get_resolver().namespace_dict["budget"][1].url_patterns
    assert {pattern.name for pattern in patterns} == set(ROUTES)


@pytest.mark.parametrize("name", ROUTES)
def test_a_visitor_is_sent_to_sign_in_and_an_outsider_finds_nothing(client, editing, name):
    editor = editing(SECRET)
    assert visit(client, editor, name).url.startswith("/sign-in/")
    client.force_login(User.objects.create_superuser("outsider"))
    response = visit(client, editor, name)
    assert response.status_code == 404
    assert "Secret" not in response.text
    assert Budget.objects.get().revision == 1


def test_an_outsider_can_neither_edit_nor_list_the_budget(client, editing):
    editor = editing(SECRET)
    client.force_login(User.objects.create_user("outsider"))
    assert edit(client, editor).status_code == 404
    assert "Secret" not in client.get("/").text
    assert editor.budget.title == "Secret"


def test_a_row_cannot_be_reached_through_another_budget(editing):
    first, second = editing(SECRET), editing(SECRET)
    assert second.type(first.key("{a}:figure"), "9")
    assert second.send("delete", part=first.part("a"))["failure"]
    assert first.row("a").uncertainty.standard == 1


@pytest.mark.parametrize("role", Role)
def test_every_member_reads_but_only_owners_and_editors_write(client, editing, user, role):
    editor, member = editing(SECRET), User.objects.create_user("member")
    Membership.objects.create(workspace=user.own_workspace(), user=member, role=role)
    client.force_login(member)
    writes = role in (Role.OWNER, Role.EDITOR)
    assert ("data-cell" in visit(client, editor, "table").text) == writes
    edit(client, editor)
    assert (editor.budget.title == "Mine") == writes
    assert {visit(client, editor, name).status_code for name in WRITING} == {302 if writes else 403}


def test_an_archived_budget_cannot_be_edited_until_it_is_restored(editing):
    editor = editing(SECRET)
    visit(editor.client, editor, "archive")
    assert "archived" in editor.type("{a}:figure", "2")
    visit(editor.client, editor, "restore")
    assert editor.type("{a}:figure", "2") is None
