import json
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection
from django.test import RequestFactory
from django.urls import resolve
from pytest import approx

from budgets.api import evaluating
from budgets.calculator import parse_budget, read_budget
from budgets.models import Budget, Change, Study
from budgets.models.changes import set_archived
from budgets.reports.verifying import verify_report
from mu_site.serving.costly import is_costly
from tests.api.conftest import Caller, fault
from tests.approval.conftest import Group
from tests.conftest import Editor
from tests.making import EVERY_KEY, document, row

THREE_FOUR = document(row("a", 3), row("b", 4))
FIVE_TWELVE = document(row("a", 5), row("b", 12))


def test_a_file_is_evaluated_and_nothing_is_stored(api):
    result = api.post("evaluate", THREE_FOUR).json()
    assert (result["standard"], result["expanded"], result["dof"]) == (5, 10, None)
    assert "monte_carlo" not in result
    assert not Budget.objects.exists()


def test_monte_carlo_runs_with_the_trials_and_seed_asked_for(api):
    first, second = (api.post("evaluate?trials=20000&seed=7", THREE_FOUR).json() for _ in "12")
    assert first == second
    assert (first["monte_carlo"]["trials"], first["monte_carlo"]["seed"]) == (20000, 7)
    assert first["monte_carlo"]["standard"] == approx(5, rel=0.03)


def test_a_run_that_takes_too_long_is_stopped(api, monkeypatch):
    monkeypatch.setattr(evaluating, "LONGEST_RUN_SECONDS", -1)
    assert fault(api.post("evaluate?trials=100000", THREE_FOUR)) == (422, "trials")


def test_a_file_can_come_as_the_one_field_of_a_form(api, tmp_path):
    (path := tmp_path / "budget.json").write_text(json.dumps(THREE_FOUR))
    with path.open() as file:
        assert api.client.post("/api/v1/evaluate", {"file": file}).json()["standard"] == 5
    assert fault(api.client.post("/api/v1/evaluate", {"file": "text"})) == (400, "body")


def test_a_table_is_evaluated_stored_and_laid_over_a_budget(api):
    table = "Source;Standard uncertainty\nWind;0,3\nTrack;0,4\n"
    assert api.post("evaluate", table).json()["standard"] == approx(0.5)
    assert api.post("budgets", table).json()["expanded"] == approx(1)
    replaced = api.send("PUT", api.store(THREE_FOUR), table).json()
    assert (replaced["title"], replaced["expanded"]) == ("Test", approx(1))


def test_a_tables_weights_are_asked_for_or_said_to_be_inferred(api):
    header = "Source,Peak to peak Lwot,Peak to peak Lcrs,Distribution"
    table = f"{header}\nWind,4,8,normal\n"
    assert fault(api.post("evaluate", table)) == (422, "weights")
    assert fault(api.post("evaluate?weights=half", table)) == (422, "weights")
    assert api.post("evaluate?weights=Lwot=0.5,Lcrs=0.5", table).json()["standard"] == 1.5
    rows = "Wind,4,8,normal,6.0\nTrack,2,0,normal,1.0\nLoad,0,3,normal,1.5\n"
    assert "Lwot" in " ".join(api.post("budgets", f"{header},Impact\n{rows}").json()["notices"])


def test_a_stored_budget_comes_back_whole_from_its_location(api):
    created = api.post("budgets", EVERY_KEY)
    assert created.status_code == 201
    assert created["Location"] == f"/api/v1/budgets/{created.json()['id']}"
    read = api.client.get(created["Location"])
    assert read_budget(read.content) == parse_budget(EVERY_KEY)
    assert read["ETag"] == created["ETag"]


def test_a_replacement_keeps_the_rows_and_is_in_the_history(api, user):
    route = api.store(THREE_FOUR)
    editor, tag = Editor(user, route.split("/")[1]), api.get(route)["ETag"]
    first_row = editor.part("a")
    saved = api.send("PUT", route, FIVE_TWELVE, if_match=tag)
    assert saved.json()["expanded"] == api.get(f"{route}/result").json()["expanded"] == 26
    assert tag != saved["ETag"] == api.get(route)["ETag"]
    change = Change.objects.get(revision=2)
    assert change.author == user
    assert [first_row, ["uncertainty", "figure"], 3, 5] in change.steps
    assert api.send("PUT", route, FIVE_TWELVE)["ETag"] == saved["ETag"]


def test_an_edit_in_the_browser_makes_the_tag_stale(api, user):
    route = api.store(THREE_FOUR)
    editor, tag = Editor(user, route.split("/")[1]), api.get(route)["ETag"]
    editor.type("{a}:figure", "9")
    for stale in (tag, "nonsense", ""):
        assert fault(api.send("PUT", route, FIVE_TWELVE, if_match=stale)) == (412, "If-Match")
    assert editor.row("a").uncertainty.standard == 9


@pytest.mark.parametrize("header", ["*", 'W/"1"', '"7", "1"'])
def test_if_match_may_be_a_star_a_weakened_tag_or_a_list(api, header):
    assert api.send("PUT", api.store(THREE_FOUR), FIVE_TWELVE, if_match=header).status_code == 200


@pytest.mark.django_db(transaction=True)
def test_of_several_writers_with_one_tag_only_one_wins(api, user):
    route, callers = api.store(THREE_FOUR), [Caller(user) for _ in range(4)]

    def write(number):
        try:
            content = document(row("a", number))
            return callers[number].send("PUT", route, content, if_match='"1"').status_code
        finally:
            connection.close()

    with ThreadPoolExecutor(4) as pool:
        statuses = list(pool.map(write, range(4)))
    assert sorted(statuses) == [200, 412, 412, 412]
    assert api.get(f"{route}/result").json()["standard"] == statuses.index(200)


def test_a_wrong_file_or_an_archived_budget_is_not_replaced(api, user):
    route = api.store(THREE_FOUR)
    no_result = document(row("a", 1, estimate=-1), model=["Y = sqrt(a)"])
    assert api.send("PUT", route, no_result).status_code == 422
    set_archived(user, route.split("/")[1], True)
    assert api.send("PUT", route, FIVE_TWELVE).status_code == 403
    assert read_budget(api.get(route).content) == parse_budget(THREE_FOUR)


def test_the_list_is_paged_and_searched(api, user):
    routes = [api.store(THREE_FOUR | {"title": f"Tyre {number}"}) for number in range(4)]
    api.store(THREE_FOUR | {"title": "Other"})
    set_archived(user, routes[0].split("/")[1], True)
    first = api.get("budgets", q="tyre", page_size=2).json()
    second = api.client.get(first["next"]).json()
    titles = [each["title"] for each in first["items"] + second["items"]]
    assert titles == ["Tyre 3", "Tyre 2", "Tyre 1"]
    assert (first["count"], second["next"]) == (3, None)
    assert [x["title"] for x in api.get("budgets", archived="true").json()["items"]] == ["Tyre 0"]


def test_a_named_revision_keeps_its_file_and_result(api):
    route = api.store(THREE_FOUR)
    named = api.post(f"{route}/revisions", {"name": " Sent out "})
    api.send("PUT", route, FIVE_TWELVE)
    assert api.get(f"{route}/revisions").json()["items"] == [named.json()]
    assert (named.json()["name"], named.json()["author"]) == ("Sent out", "Test Engineer")
    kept = f"{route}/revisions/{named.json()['id']}"
    assert read_budget(api.get(kept).content) == parse_budget(THREE_FOUR)
    assert api.get(f"{kept}/result").json()["standard"] == 5


@pytest.mark.parametrize("kind", [Budget, Study])
def test_an_approved_report_is_the_stored_one(api, user, editing, kind):
    group = Group(kind, user, editing)
    stored, route = bytes(group.approve().report), group.url.strip("/")
    assert api.get(f"{route}/report.pdf").content == stored
    group.change("2")
    (revision,) = api.get(f"{route}/revisions").json()["items"]
    assert revision["approval"] == "approved"
    assert api.get(f"{route}/revisions/{revision['id']}/report.pdf").content == stored


def test_the_report_is_signed(api):
    report = api.get(f"{api.store(THREE_FOUR)}/report.pdf")
    assert report["Content-Type"] == "application/pdf"
    assert verify_report(report.content).author == "Test Engineer"


@pytest.mark.parametrize(
    ("method", "route", "body", "kind", "expected"),
    [
        ("GET", "budgets/x/report.pdf", "", "", True),
        ("GET", "budgets/x/result", "", "", False),
        ("GET", "budgets/x/result?trials=adaptive", "", "", True),
        ("PUT", "budgets/x", "{}", "application/json", False),
        ("PUT", "budgets/x", " " * 300_000, "application/json", True),
        ("POST", "evaluate", "a,b", "text/csv", True),
    ],
    ids=range(6),
)
def test_only_slow_calls_are_rationed(method, route, body, kind, expected):
    request = RequestFactory().generic(method, f"/api/v1/{route}", body, kind)
    assert is_costly(resolve(request.path).func, request) == expected
