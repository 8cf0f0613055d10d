import pytest
from pytest import approx

from budgets.calculator import parse_budget
from budgets.examples import example
from tests.making import EVERY_KEY, document, row


def figures(result):
    return [
        x
        for each in (result, *result.scenarios)
        for x in (each.estimate, each.expanded_uncertainty)
    ]


AWKWARD = document(
    row("a", 1, estimate=2, sensitivity=-1),
    row("L", 2, estimate=3, sensitivity=1e-7),
    measurand={"symbol": "L", "value": -5},
    constants={"a": 9},
    scenarios=[{"name": "S", "overrides": {"a": {"sensitivity": 4}}}],
)


@pytest.mark.parametrize(
    "content", [EVERY_KEY, AWKWARD, document(measurand={"symbol": "L (20 °C)"})]
)
def test_a_sum_turned_into_a_model_gives_the_same_results_and_can_be_undone(editing, content):
    editor = editing(content)
    before = figures(editor.result)
    assert not editor.send("use-model")["failure"]
    assert editor.budget.model
    assert figures(editor.result) == approx(before)
    editor.send("undo")
    assert editor.budget == parse_budget(content)


def test_new_names_are_offered_as_rows_and_the_model_waits_for_their_estimates(editing):
    editor, text = editing(document(row("x1"))), "R = V/I"
    editor.send("use-model")
    refused = editor.send("type", cells=[{"key": "budget:model", "text": text}])["refused"]
    assert refused["budget:model"]["offer"] == "Add rows for V, I"
    editor.send("add-names", text=text)
    assert "Check the rows’ estimates" in editor.type("budget:model", text)
    editor.type("{I}:estimate", "2")
    assert editor.type("budget:model", text) is None
    assert [each.symbol for each in editor.budget.quantities] == ["V", "I"]
    assert editor.budget.measurand.symbol == "R"


def test_new_names_for_rows_constants_and_the_measurand_reach_the_equations(editing):
    editor = editing(document(row("max", 1), model=["Y = c*max(max, 1)"], constants={"c": 2}))
    for cell, text in {"{max}:symbol": "top", "{c}:name": "k", "budget:symbol": "Z"}.items():
        assert editor.type(cell, text) is None
    assert editor.budget.model == ("Z = k*max(top, 1)",)


def test_a_row_that_the_model_uses_is_not_deleted(editing):
    editor = editing(example("energy-sum"))
    assert "▸tyres◂" in editor.send("delete", part=editor.part("tyres"))["failure"]


def test_a_starting_guess_can_be_entered_before_the_equation_that_needs_it(editing):
    editor = editing(document(row("x", 1, estimate=4), model=["Y = x"]))
    assert editor.type("budget:value", "-1") is None
    assert editor.type("budget:model", "0 = Y^2 - x") is None
    assert editor.result.estimate == approx(-2)


def test_a_correlation_is_added_typed_and_goes_with_its_row(editing):
    editor = editing(document(row("a", 3), row("b", 4), row("c", 0)))
    key = editor.send("add", section="correlations")["focus"].split(":")[0]
    assert "no row “z”" in editor.type(f"{key}:between", "a, z")
    assert "same number of readings" in editor.type(f"{key}:r", "paired")
    assert editor.type(f"{key}:r", "−1") is None
    assert editor.result.standard_uncertainty == approx(1)
    editor.send("delete", part=editor.part("b"))
    assert not editor.budget.correlations
    editor.send("undo")
    assert editor.result.standard_uncertainty == approx(1)


def test_a_row_cannot_take_the_name_of_the_pi_that_the_model_uses(editing):
    editor = editing(document(row("a", 1, estimate=3), model=["Y = pi*a^2"]))
    assert "Choose another name" in editor.type("{a}:symbol", "pi")
    assert editor.budget.model == ("Y = pi*a^2",)
