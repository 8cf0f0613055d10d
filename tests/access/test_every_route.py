"""Every route, as every kind of visitor. What each may do is in `expectations`."""

from dataclasses import replace
from datetime import timedelta
from functools import cache

import pytest
from django.utils import timezone

from budgets.reports import signed_pdf
from mu_site.accounts.models import ApiToken, Invitation
from tests.access.expectations import ADMINISTRATORS, ANYONE, AREAS, EXPECTED, MEMBERS, NOBODY
from tests.access.visiting import Call, Visitor, all_routes
from tests.access.world import INTERNAL, PASSWORD, World

CHILDREN = (
    *("revision_id", "approval_id", "thread_id", "proposal_id", "row", "budget"),
    *("member_id", "invitation_id", "link"),
)
_lay_out = signed_pdf.archival_pdf


@cache
def _blank_page():
    return _lay_out("<title>Blank</title>", [])


@pytest.fixture
def world(db):
    return World()


def ids_for(name, group):
    return group.ids["study" if "stud" in name else "budget"]


def visitors(world, call):
    """A role makes no difference to what is open to all."""
    return ("outsider", "anonymous") if call.allowed == ANYONE else world.people


def fault(outcome, who, name, call):
    """What is wrong with how the visitor was treated, if anything."""
    private = outcome.shown & {INTERNAL} if call.shows else outcome.shown
    if private and who not in MEMBERS:
        return "it shows what is private"
    if who in call.allowed:
        if outcome.status != call.answers if call.answers else outcome.status >= 400:
            return "it should be allowed"
        if outcome.to_sign_in:
            return "it should need no sign-in"
        return "it should store something" if call.changes and not outcome.changed else ""
    if outcome.changed:
        return "a refused request changed something"
    if who == "anonymous":
        refused = outcome.status == 401 if name.startswith("api:") else outcome.to_sign_in
    elif who in MEMBERS or call.allowed == ADMINISTRATORS:
        refused = outcome.status == call.refusal
    else:
        refused = outcome.status == 404
    return "" if refused else "it should be refused"


def unlisted_methods(name, routes):
    """Several names can share one address, each for its own method."""
    same = (other for other, route in routes.items() if route == routes[name])
    listed = {call.method for other in same for call in EXPECTED[other]}
    return {"GET", "POST"} - listed


def is_turned_away(outcome, statuses=(404,)):
    return outcome.status in statuses and not outcome.changed and not outcome.shown


def test_every_route_has_an_expectation_and_every_expectation_a_route():
    routes = all_routes().keys()
    unexpected, gone = sorted(routes - EXPECTED.keys()), sorted(EXPECTED.keys() - routes)
    assert not unexpected, f"Add to tests/access/expectations.py: {unexpected}"
    assert not gone


@pytest.mark.parametrize("area", AREAS)
def test_each_visitor_can_do_what_their_role_allows_and_no_more(world, monkeypatch, area):
    # Laying a report out takes a second. Those of the examples are kept, so they must be real.
    if area != "examples":
        monkeypatch.setattr(signed_pdf, "archival_pdf", lambda html, files: _blank_page())
    visitor, faults = Visitor(world), []
    for name, calls in AREAS[area].items():
        ids = ids_for(name, world.ours)
        for call, who in [(each, who) for each in calls for who in visitors(world, each)]:
            outcome = visitor.visit(who, name, call, ids)
            if wrong := fault(outcome, who, name, call):
                faults.append(f"{call.method} {name} {call.fields} as {who}: {wrong}. {outcome}")
        for method in unlisted_methods(name, visitor.routes):
            call = Call(method, NOBODY, address=calls[0].address)
            for who in ("owner", "outsider", "anonymous"):
                outcome = visitor.visit(who, name, call, ids)
                leaks = who != "owner" and outcome.shown and not calls[0].shows
                if outcome.changed or leaks or outcome.status >= 500:
                    faults.append(f"{method} {name} as {who} has no expectation. {outcome}")
    assert not faults, "\n".join(faults)


def test_a_child_is_not_found_under_another_parent(world):
    visitor, faults, tried = Visitor(world), [], set()
    for name, call in ((name, call) for name, calls in EXPECTED.items() for call in calls):
        ours, theirs = ids_for(name, world.ours), ids_for(name, world.theirs)
        sibling = next(each for each in world.ours.ids.values() if each is not ours)
        for child in CHILDREN:
            if child not in visitor.routes[name].parts and f"{{{child}}}" not in str(
                [call.fields, call.query]
            ):
                continue
            tried.add(child)
            attempts = [("outsider", theirs | {child: ours[child]})]
            if sibling.get(child, ours[child]) != ours[child]:
                attempts.append(("owner", ours | {child: sibling[child]}))
            for who, ids in attempts:
                outcome = visitor.visit(who, name, call, ids)
                # The editor answers for a row at its cell.
                if not is_turned_away(outcome, (422,) if child == "row" else (404,)):
                    faults.append(f"{name} as {who}, with another's {child}: {outcome}")
    assert not faults, "\n".join(faults)
    in_addresses = {part for route in visitor.routes.values() for part in route.parts}
    assert {part for part in in_addresses if part.endswith("_id")} - tried == {
        "workspace_id",  # A parent itself.
        *("token_id", "upload_id"),  # Their parent is whoever is signed in.
    }


def test_a_link_opens_only_its_own_document_and_nothing_once_revoked(world):
    def opened_with(visitor, key_of):
        return [
            name
            for name, calls in AREAS["links"].items()
            for call in calls
            if not is_turned_away(visitor.visit("anonymous", name, call, key_of(name)))
        ]

    def with_link(link_of):
        return lambda name: (ids := ids_for(name, world.ours)) | {"link": link_of(ids)}

    links = {ids["link"] for ids in world.ours.ids.values()}
    visitor = Visitor(world)
    assert not opened_with(visitor, with_link(lambda ids: ids["key"]))
    assert not opened_with(visitor, with_link(lambda ids: (links - {ids["link"]}).pop()))
    world.revoke_links()
    assert not opened_with(Visitor(world), with_link(lambda ids: ids["link"]))


@pytest.mark.parametrize("ending", ["revoked", "expired"])
def test_an_invitation_that_has_ended_lets_nobody_in(world, ending):
    account = {"username": "new", "password1": PASSWORD, "password2": PASSWORD}
    looking, joining = EXPECTED["invitation"]
    joining, ids = replace(joining, fields=account), world.ours.ids["budget"]
    people = visitors(world, joining)
    assert all(Visitor(world).visit(who, "invitation", joining, ids).changed for who in people)
    if ending == "revoked":
        Invitation.objects.all().delete()
    else:
        Invitation.objects.update(expires_at=timezone.now() - timedelta(seconds=1))
    for who, call in ((who, call) for who in people for call in (looking, joining)):
        assert is_turned_away(Visitor(world).visit(who, "invitation", call, ids))


def test_an_expired_password_link_sets_no_password(world, settings):
    (call,), ids = EXPECTED["reset-password"], world.ours.ids["budget"]
    # A link that works leads on to the form, and one that does not says so at once.
    assert Visitor(world).visit("anonymous", "reset-password", call, ids).status == 302
    settings.PASSWORD_RESET_TIMEOUT = -1
    posting = replace(call, method="POST", fields={"new_password1": PASSWORD})
    posting.fields["new_password2"] = PASSWORD
    assert is_turned_away(Visitor(world).visit("anonymous", "reset-password", posting, ids), [200])


def test_a_revoked_token_opens_no_route_of_the_api(world):
    ApiToken.objects.all().delete()
    visitor = Visitor(world)
    for name, (call,) in AREAS["api"].items():
        if "anonymous" not in call.allowed:
            outcome = visitor.visit("owner", name, call, ids_for(name, world.ours))
            assert is_turned_away(outcome, [401]), name


def test_nobody_changes_what_is_archived(world):
    """Other than by restoring, copying or sharing it, or by withdrawing a request."""
    (restoring,) = EXPECTED["budget:restore"]
    restoring.given(None)
    visitor = Visitor(world)
    changing = {
        name.partition(":")[2]
        for area in ("budget", "study", "api")
        for name, calls in AREAS[area].items()
        for call in calls
        if call.method != "GET"
        and visitor.routes[name].parts
        and visitor.visit("owner", name, call, ids_for(name, world.ours)).changed
    }
    assert changing == {
        "restore",
        "copy",
        "budgets",
        "share",
        "withdraw-approval",
        "withdraw-issued",
    }
