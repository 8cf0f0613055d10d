import pytest

from tests.making import groups, result_of, row, subjects


@pytest.mark.parametrize(
    ("standard", "printed", "is_off"),
    [
        (0.114, "0.144", True),
        (0.13, "0.14", False),  # One unit of the last digit, and no more.
        (0.13, "0.141", True),
        (10.0, "10.09", False),  # Nine units, but under 1 %.
        (10.0, "10.11", True),
        (0.392, "0,392 dB", False),
        (0, "0.02", True),
    ],
)
def test_a_printed_u_is_off_beyond_both_its_last_digit_and_one_percent(standard, printed, is_off):
    result = result_of(row("a", standard, printed={"standard": printed}))
    assert subjects(result, "printed-mismatch") == ["a"] * is_off


def test_equal_printed_figures_are_each_judged_by_their_own_last_digit():
    # 0.199 is within 0.1 of both, but not within the 0.01 that “0.10” allows.
    result = result_of(
        row("coarse", 0.199, printed={"standard": "0.1"}),
        row("fine", 0.199, printed={"standard": "0.10"}),
    )
    assert subjects(result, "printed-mismatch") == ["fine"]


@pytest.mark.parametrize(
    ("shares", "is_off"),
    [
        (["33", "33", "33"], False),
        (["33.0", "33.0", "33.0"], True),
        (["40", "40", "33"], True),
        (["33", "33", None], False),
        (["10", "33", None], True),
    ],
)
def test_printed_shares_may_miss_100_only_by_their_rounding(shares, is_off):
    rows = (
        row(name, 1, printed={"share": share}) for name, share in zip("abc", shares, strict=True)
    )
    assert len(subjects(result_of(*rows), "printed-shares")) == is_off


@pytest.mark.parametrize(
    ("factors", "twice"),
    [({}, True), ({"run": 0}, False), ({"day": 0}, False), ({"day": 0.1}, True)],
)
def test_a_cumulative_scenario_is_flagged_only_if_a_group_enters_twice(factors, twice):
    result = result_of(
        row("a", 3, group="run"),
        row("b", 4, group="day"),
        groups=groups("run", "day"),
        scenarios=[{"name": "S", "basis": "cumulative", "groups": factors}],
    )
    assert subjects(result, "double-counted") == ["S"] * twice


def test_rows_that_silently_add_nothing_are_pointed_out():
    result = result_of(row("open"), row("zero", 0), row("part", {"standard": 3, "percent": True}))
    assert [(f.code, f.subject) for f in result.findings] == [
        ("not-assessed", "open"),
        ("percent-of-zero", "part"),
    ]


def test_a_printed_impact_that_cannot_be_checked_is_pointed_out():
    assert subjects(result_of(row("a", 1, printed={"impact": "2"})), "printed-unchecked") == ["a"]


def test_a_row_added_in_another_unit_is_pointed_out_unless_a_sensitivity_converts_it():
    rows = (row("a", 5, unit="mV"), row("b", 5, unit="mV", sensitivity=1e-3), row("c", 1, unit="V"))
    assert subjects(result_of(*rows, measurand={"unit": "V"}), "unit-differs") == ["a"]


def test_under_one_degree_of_freedom_is_pointed_out():
    assert subjects(result_of(row("a", 1, dof=0.1), row("b", 1, dof=1)), "few-dof") == ["a"]


@pytest.mark.parametrize(
    ("stated", "override", "words"),
    [
        (row("a", 1, estimate=1), {"estimate": 0}, "no first-order effect"),
        (row("a", 1, estimate=1), {"uncertainty": None}, "not assessed"),
        (row("a", {"limits": [4, 6]}), {"uncertainty": {"standard": 0}}, "lost the estimate 5"),
    ],
)
def test_what_an_override_silently_takes_away_is_pointed_out(stated, override, words):
    scenarios = [{"name": "S", "overrides": {"a": override}}]
    (finding,) = result_of(stated, model=["Y = a^2"], scenarios=scenarios).findings
    assert (finding.code, finding.subject) == ("in-scenario", "S")
    assert words in str(finding.message)
