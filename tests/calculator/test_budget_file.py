import json
import subprocess
import sys
from contextlib import suppress
from copy import deepcopy

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from budgets.calculator import BudgetError, budget_text, evaluate, parse_budget, read_budget
from tests.making import EVERY_KEY, document, refusal_of, row


def test_a_budget_with_every_key_survives_being_written_and_read():
    budget = parse_budget(EVERY_KEY)
    again = read_budget(budget_text(budget))
    assert again == budget
    assert evaluate(again).as_json() == evaluate(budget).as_json()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_a_file_reads_the_same_in_each_usual_encoding(encoding):
    text = json.dumps(document(title="Été ±1 °C"), ensure_ascii=False)
    assert read_budget(text.encode(encoding)).title == "Été ±1 °C"


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "empty"),
        (b'{"format": 1,\n "title": "Cut', "ends too early, at line 2"),
        (b'{"format": 1,\n "title": "A" "x": 1}', "line 2, column 15"),
        (b'{"format": 1, "title": "A", "title": "B"}', "“title” is given twice"),
        (b'{"format": 99, "novelty": 1}', "format 99"),
        (b'{"format": true}', "the number 1, not true"),
        (b"[1, 2]", "Expected keys and values"),
        (b"[" * 100_000, "nested too deeply"),
        ('{"title": "é'.encode() + b'\xff"}', "Byte 14 is not text"),
        (b'{"format": 1, "title": "\\ud800"}', "title:"),
        (b'{"format": 1, "repeats": ' + b"9" * 5000 + b"}", "repeats:"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_an_unreadable_file_is_refused_with_cause_and_place(content, words):
    with pytest.raises(BudgetError) as caught:
        read_budget(content)
    assert words in str(caught.value)


@pytest.mark.parametrize(
    ("wind", "words"),
    [
        (row("wind", -0.1), "quantities[wind].uncertainty.standard: This must be 0 or more"),
        (
            row("wind", 1, sensitivty=2),
            "“sensitivty” is not known here. Did you mean “sensitivity”",
        ),
        (row("wind", 1, distribution="bathtub"), "“bathtub” is not known"),
        (row("wind", 1, group="weather"), "no group “weather”"),
        (row("wind", 1, estimate="0,5"), "estimate: Expected a number"),
        (row("wind", 1, estimate=None), "estimate: Expected a number"),
        (row("wind", 1, estimate=True), "estimate: Expected a number"),
        (row("wind", 1, estimate=float("nan")), "finite"),
        (row("wind", 1e200), "out of range"),
        (row("wind", 1, name="a\0b"), "control character"),
        (row("wind speed", 1), "cannot be a symbol"),
        (row("wind", {"readings": [1.5]}), "this row has 1"),
        (row("wind", {"limits": [2, 1]}), "lower limit must come first"),
        (row("wind", {"peak_to_peak": {"Lidle": 1}}), "no indicator “Lidle”"),
        (row("wind", {"standard": 1, "half_width": 2}), "exactly one of “standard”, “half_width”"),
        (row("wind", {}), "exactly one of"),
        (row("wind", {"expanded": 1}), "“k” and “probability”"),
        (row("wind", {"expanded": 1, "probability": 95}), "less than 1"),
        (row("wind", 1, distribution="t"), "needs “dof”"),
        (row("wind", 1, distribution="trapezoidal"), "needs “beta”"),
        (row("wind", {"half_width": 1}, distribution="half-normal"), "no fixed width"),
        (row("wind", {"scale": 1}), "belongs to a half-normal"),
        (row("wind", 1, printed={"standard": "about 1"}), "is not a number"),
    ],
)
def test_a_wrong_row_is_refused_with_cause_and_place(wind, words):
    refusal = refusal_of(wind)
    assert words in refusal
    assert refusal.startswith("quantities[wind")


@pytest.mark.parametrize(
    ("wind", "key"),
    [
        (row("wind", {"standard": 1, "divisor": 2}), "divisor"),
        (row("wind", {"half_width": 1, "k": 2}), "k"),
        (row("wind", {"standard": 1, "bound": 0}), "bound"),
        (row("wind", {"limits": [0, 1], "percent": True}), "percent"),
        (row("wind", {"limits": [0, 1]}, estimate=0), "estimate"),
        (row("wind", {"readings": [0, 1]}, dof=5), "dof"),
        (row("wind", {"readings": [0, 1]}, distribution="triangular"), "triangular"),
        (row("wind", 1, beta=0.5), "beta"),
        (row("wind", 1, side="upper"), "side"),
    ],
)
def test_a_key_that_would_be_ignored_is_refused_by_name(wind, key):
    assert f"“{key}” would be ignored" in refusal_of(wind)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (
            {"scenarios": [{"name": "CoP", "factors": {"rain": 1}}]},
            "[CoP].factors: There is no row",
        ),
        ({"scenarios": [{"name": "CoP", "groups": {"day": 1}}]}, "no group “day”"),
        ({"scenarios": [{"name": "CoP", "constants": {"kP": 1}}]}, "no constant “kP”"),
        ({"scenarios": [{"name": "CoP", "overrides": {"a": {"beta": 1}}}]}, "overrides.a.beta"),
        ({"scenarios": [{"name": "CoP", "overrides": {"a": {"symbol": "b"}}}]}, "“symbol”"),
        ({"scenarios": [{"name": "CoP"}, {"name": "CoP"}]}, "“CoP” is used twice"),
        ({"quantities": [row("a"), row("a")]}, "“a” is used twice, by numbers 1 and 2"),
        ({"quantities": [row(f"x{n}") for n in range(5001)]}, "the limit is 5000"),
        ({"indicators": {"L": "1 - kp"}, "constants": {"kP": 1}}, "Did you mean “kP”"),
        ({"coverage": {"k": 2, "probability": 0.95}}, "coverage: Give exactly one"),
        ({"repeats": 2.5}, "repeats: Expected a whole number"),
    ],
)
def test_keys_that_contradict_each_other_are_refused(keys, words):
    assert words in refusal_of(row("a", 1), **keys)


def places(node):
    for key in node if isinstance(node, dict) else range(len(node)):
        yield node, key
        if isinstance(node[key], dict | list):
            yield from places(node[key])


ODD_VALUES = [None, True, 0, -1, 1e100, 1e-100, 0.999999999999, "", "t", "%(x)s", [], {}, [0, 0]]


@settings(max_examples=400)
@given(
    st.lists(st.tuples(st.integers(0, 999), st.sampled_from(ODD_VALUES)), min_size=1, max_size=3)
)
def test_a_mutated_file_gives_a_finite_result_or_a_refusal(mutations):
    mutated = deepcopy(EVERY_KEY)
    for number, value in mutations:
        spots = list(places(mutated))
        holder, key = spots[number % len(spots)]
        holder[key] = deepcopy(value)
    answer = ""
    with suppress(BudgetError):
        answer = json.dumps(evaluate(parse_budget(mutated)).as_json())
    assert "NaN" not in answer
    assert "Infinity" not in answer


def test_the_calculator_loads_without_django():
    code = "import sys, budgets.calculator; print('django' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "False"
