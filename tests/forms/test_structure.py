from budgets.calculator import parse_budget
from tests.making import EVERY_KEY, document, groups, row

GROUPED = document(
    row("a", 1, group="run"),
    row("c", 1, group="day"),
    row("b", 1, group="run"),
    groups=groups("run", "day"),
)


def members(editor, group):
    return [each.symbol for each in editor.budget.quantities if each.group == group]


def test_a_row_is_added_below_another_or_at_the_end_of_a_group(editing):
    editor = editing(GROUPED)
    state = editor.send("add", part=editor.part("a"))
    editor.send("add", part=editor.part("run"))
    assert members(editor, "run") == ["a", "x1", "b", "x2"]
    assert state["focus"] == editor.key("{x1}:name")


def test_rows_keep_their_order_however_many_are_put_in_one_gap(editing):
    editor = editing(GROUPED)
    for _ in range(60):
        editor.send("add", part=editor.part("a"))
    assert members(editor, "run") == ["a", *(f"x{n}" for n in range(60, 0, -1)), "b"]


def test_a_row_moves_within_its_group_and_then_into_the_next(editing):
    editor = editing(GROUPED)
    editor.send("down", part=editor.part("a"))
    assert members(editor, "run") == ["b", "a"]
    editor.send("down", part=editor.part("a"))
    assert (members(editor, "run"), members(editor, "day")) == (["b"], ["a", "c"])
    editor.send("up", part=editor.part("a"))
    assert members(editor, "run") == ["b", "a"]


def test_moving_a_group_changes_what_is_cumulative(editing):
    editor = editing(GROUPED)
    editor.send("up", part=editor.part("day"))
    assert [(g.key, round(g.cumulative**2)) for g in editor.result.groups] == [
        ("day", 1),
        ("run", 3),
    ]


def test_a_duplicated_row_is_treated_alike_by_each_scenario(editing):
    editor = editing(EVERY_KEY)
    editor.send("duplicate", part=editor.part("box"))
    assert editor.row("box_2").uncertainty == editor.row("box").uncertainty
    assert editor.budget.scenarios[1].factors == {"box": 0, "box_2": 0}


def test_undoing_a_deletion_brings_back_all_that_referred_to_the_part(editing):
    editor = editing(EVERY_KEY)
    names = ["box", "tent", "day", "Lwot", "Lcrs", "kP"]
    for name in names:
        assert not editor.send("delete", part=editor.part(name))["failure"]
    busy = editor.budget.scenarios[1]
    assert (busy.factors, busy.groups, busy.constants) == ({}, {}, {})
    assert editor.row("mixed").uncertainty is None
    for _ in names:
        editor.send("undo")
    assert editor.budget == parse_budget(EVERY_KEY)


def test_a_constant_that_a_weight_needs_is_not_deleted(editing):
    editor = editing(EVERY_KEY)
    failure = editor.send("delete", part=editor.part("kP"))["failure"]
    assert "indicators.Lwot" in failure
    assert "kP" in editor.budget.constants
