from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from budgets.calculator import parse_budget
from budgets.examples import EXAMPLES, example
from budgets.models import Budget, Change
from budgets.models.changes import change_budget
from mu_site.accounts.models import Membership, Role, User
from tests.conftest import Editor
from tests.making import EVERY_KEY, document, row

TWO_ROWS = document(row("a", 1), row("b", 1))


def standards(editor):
    return [each.uncertainty.standard for each in editor.budget.quantities]


def colleague_of(editor):
    colleague = User.objects.create_user("colleague")
    workspace = Budget.objects.get(pk=editor.id).workspace
    Membership.objects.create(workspace=workspace, user=colleague, role=Role.EDITOR)
    return Editor(colleague, editor.id)


@pytest.mark.parametrize("budget", [parse_budget(EVERY_KEY), *map(example, EXAMPLES)])
def test_a_stored_budget_comes_back_whole(editing, budget):
    assert editing(budget).budget == budget


def test_a_change_records_who_changed_what_from_what_to_what(editing, user):
    editor = editing(TWO_ROWS)
    editor.type("{a}:figure", "2")
    change = Change.objects.get(revision=2)
    assert change.author == user
    assert change.steps == [[editor.part("a"), ["uncertainty", "figure"], 1, 2]]


def test_edits_of_two_indicators_of_one_row_both_stay(editing):
    editor = editing(example("r51-2022"))
    assert editor.type("{wind}:figure.{Lwot}", "2", was="1.6") is None
    assert editor.type("{wind}:figure.{Lcrs}", "3", was="1.5") is None
    assert editor.row("wind").uncertainty.peak_to_peak == {"Lwot": 2, "Lcrs": 3}


def test_the_later_edit_of_one_cell_is_told_and_not_applied(editing):
    editor = editing(TWO_ROWS)
    editor.type("{a}:figure", "2", was="1")
    assert "changed to “2” elsewhere" in editor.type("{a}:figure", "3", was="1")
    assert standards(editor) == [2, 1]


def test_an_edit_of_a_deleted_row_is_told(editing):
    editor = editing(TWO_ROWS)
    editor.send("delete", part=editor.part("a"))
    assert "has been deleted" in editor.type("{a}:figure", "3", was="1")


def test_a_request_sent_twice_is_carried_out_once(editing):
    editor = editing(TWO_ROWS)
    answers = [editor.send("add", id="same") for _ in range(2)]
    assert len(editor.budget.quantities) == 3
    assert [answer["repeated"] for answer in answers] == [False, True]


def test_undo_and_redo_walk_the_history_and_a_new_edit_ends_redo(editing):
    editor = editing(TWO_ROWS)
    for text in "234":
        editor.type("{a}:figure", text)
    walked = []
    for action in ["undo"] * 4 + ["redo"] * 2:
        editor.send(action)
        walked.append(standards(editor)[0])
    assert walked == [3, 2, 1, 1, 2, 3]
    editor.type("{b}:figure", "9")
    assert editor.send("redo")["notices"] == ["Nothing to redo."]
    assert standards(editor) == [3, 9]


def test_undo_restores_an_override_that_clears_a_value(editing):
    editor = editing(EVERY_KEY)
    editor.type("{Busy}:overrides.{few}.dof", "6")
    editor.type("{Busy}:overrides.{paper}.estimate", "")
    editor.send("undo")
    editor.send("undo")
    assert editor.budget == parse_budget(EVERY_KEY)


def test_undo_takes_only_ones_own_changes_and_never_a_later_one(editing):
    editor = editing(TWO_ROWS)
    colleague = colleague_of(editor)
    editor.type("{b}:figure", "5")
    editor.type("{a}:figure", "2")
    colleague.type("{a}:figure", "3")
    assert "later ones build on it" in editor.send("undo")["failure"]
    editor.send("undo")
    assert standards(editor) == [3, 1]


@pytest.mark.django_db(transaction=True)
def test_simultaneous_edits_are_all_kept(editing, user):
    editor = editing(document(*(row(f"x{n}", 0) for n in range(6))))

    def count_up(number):
        tab = Editor(user, editor.id)
        refusals = [tab.type(f"{{x{number}}}:figure", str(n + 1), was=str(n)) for n in range(8)]
        connection.close()
        return refusals

    with ThreadPoolExecutor(6) as pool:
        assert not any(map(any, pool.map(count_up, range(6))))
    assert standards(editor) == [8] * 6
    assert Budget.objects.get().revision == 1 + 48


@pytest.mark.parametrize("page", ["", "scenarios/", "set-up/", "budget.json"])
def test_the_number_of_queries_does_not_grow_with_the_rows(editing, page):
    counts = []
    for rows in (3, 200):
        editor = editing(
            document(*(row(f"x{n}", 1) for n in range(rows)), scenarios=[{"name": "S"}])
        )
        key = editor.key("{x1}:figure")
        with CaptureQueriesContext(connection) as queries:
            editor.client.get(editor.url + page)
            assert editor.type(key, "2") is None
        counts.append(len(queries))
    assert counts[0] == counts[1]


@pytest.mark.django_db(transaction=True)
@pytest.mark.parametrize("overtaken", [False, True])
def test_a_large_budget_is_edited_ahead_of_the_lock_and_again_if_it_changed_meanwhile(
    editing, user, overtaken
):
    editor = editing(document(*(row(f"x{n}", 1) for n in range(201))))
    locked = []

    def edit(budget, draft):
        locked.append(connection.in_atomic_block)
        if overtaken and len(locked) == 1:
            editor.type("{x1}:figure", "5")
        draft.edit("budget")["title"] = "Changed"

    change_budget(user, editor.id, edit, repeatable=True)
    assert locked == ([False, True] if overtaken else [False])
    assert editor.budget.title == "Changed"
    assert editor.row("x1").uncertainty.standard == (5 if overtaken else 1)


def test_rows_that_an_edit_left_alone_follow_a_renamed_group_and_indicator(
    transactional_db, editing
):
    editor = editing(example("r51-2022"))
    editor.type("{wind}:figure.{Lwot}", "2")
    editor.type("{Lwot}:name", "Lfull")
    group = editor.row("wind").group
    editor.type(f"{editor.part(group)}:key", "renamed")
    editor.type("{wind}:figure.{Lfull}", "3")
    assert editor.row("wind").group == "renamed"
    names = {name for each in editor.budget.quantities for name in each.uncertainty.peak_to_peak}
    assert names == {"Lfull", "Lcrs"}
