"""Columns and rows that can be read in two ways: the arithmetic decides, or else a person."""

from math import sqrt

import pytest
from pytest import approx

from tests.exchange.budget_tables.tabling import contributions, read, refused

SQUARES = ("A|0.3|rect|3", "B|0.6|triangular|6", "C|0.2|U-shaped|2", "D|0.6|rect|12", "E|0.2|N|4")
ROOTED = [0.3 / sqrt(3), 0.6 / sqrt(6), 0.2 / sqrt(2), 0.6 / sqrt(12), 0.1]


def beside(rows, *cells):
    return [f"{row}|{cell}" for row, cell in zip(rows, cells, strict=True)]


@pytest.mark.parametrize(
    "heading", ["Variance divisor", "Divisor (variance)", "Diviseur de la variance", "Divisor²"]
)
def test_divisors_of_variances_are_known_by_their_heading(heading):
    assert contributions(read(f"Source|Value|Distribution|{heading}", *SQUARES)) == approx(ROOTED)


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("Variance", ("0.030", "0.060", "0.020", "0.030", "0.010")),
        ("u", ("0.173", "0.245", "0.141", "0.173", "0.100")),
    ],
)
def test_divisors_of_variances_are_known_by_what_follows_from_them(heading, cells):
    reading = read(f"Source|Value|Distribution|Divisor|{heading}", *beside(SQUARES, *cells))
    assert contributions(reading) == approx(ROOTED)


def test_a_coverage_factor_stays_one_among_divisors_that_lost_their_root_signs():
    rows = ("A|0.3|rect|3|0.173", "B|0.6|triangular|6|0.245", "C|0.2|normal|2|0.100")
    reading = read("Source|Value|Distribution|Divisor|u", *rows)
    assert contributions(reading) == approx([*ROOTED[:2], 0.1])
    unchecked = read("Source|Value|Distribution|Variance divisor", "C|0.2|normal|2")
    assert refused(unchecked).startswith("D2: “2” may be a coverage factor")


def test_divisors_that_nothing_settles_wait_for_their_role():
    table = ("Source|Value|Distribution|Divisor", *SQUARES)
    assert refused(read(*table)).startswith("D1: “Divisor” holds figures such as 3 or 12")
    assert contributions(read(*table, roles={3: "squared_divisor"})) == approx(ROOTED)
    assert contributions(read(*table, roles={3: "divisor"})) == approx([0.1] * 3 + [0.05] * 2)


def test_divisors_headed_as_variances_are_not_passed_over():
    table = ("Source|Half-width|Variance", "A|0.3|3", "B|0.6|6")
    assert refused(read(*table)).startswith("C1: Most figures under “Variance” do not follow")
    assert contributions(read(*table, roles={2: "squared_divisor"})) == approx(ROOTED[:2])


INFLUENCES = ("Air|5|0.03", "Speed|0.3|2")


@pytest.mark.parametrize(
    "table",
    [
        ("Source|u|Influence|Contribution", *beside(INFLUENCES, "0.15", "0.60")),
        ("Source|u|Influence", *INFLUENCES, "Combined uncertainty|0.618"),
        ("Source|u|Influence", "Air|5 K|0.03 dB/K", "Speed|0.3 km/h|2 dB/(km/h)"),
        (
            "Source|Value|k|u(xi)|Influence|ui(y)",
            "Air|10|2|5.0|0.03|0.15",
            "Speed|0.6|2|0.30|2|0.60",
        ),
        ("Source|Value|k|Effect on the result|u", "Air|10|2|0.03|0.15", "Speed|0.6|2|2|0.60"),
        ("Source|Value|k|Influence", "Air|0.3|2|0.15", "Speed|1.2|2|0.60"),
    ],
)
def test_an_influence_is_a_sensitivity_or_a_contribution_as_the_table_shows(table):
    assert contributions(read(*table)) == approx([0.15, 0.6])


@pytest.mark.parametrize("heading", ["Influence", "Effect", "Weight", "Factor", "Effet sur Y"])
def test_an_influence_that_nothing_settles_waits_for_its_role(heading):
    table = (f"Source|u|{heading}", *INFLUENCES)
    assert refused(read(*table)).startswith(f"C1: It is not clear what “{heading}” holds")
    assert contributions(read(*table, roles={2: "sensitivity"})) == approx([0.15, 0.6])
    assert contributions(read(*table, roles={2: "ignored"})) == approx([5, 0.3])


def test_contributions_whose_sensitivities_are_missing_are_not_overruled():
    table = ("Source|u|Contribution", "Air|5|0.15", "Speed|0.3|0.60")
    assert refused(read(*table)).startswith("C1: Most figures under “Contribution” do not follow")
    assert contributions(read(*table, roles={1: "ignored"})) == approx([0.15, 0.6])
    assert contributions(read(*table, roles={2: "contribution"})) == approx([5, 0.3])


def test_a_last_row_that_may_be_a_wrong_result_waits_for_its_kind():
    table = ("Quantity|u|Distribution|ci", "a|0.3|normal|1", "b|0.4|normal|1", "y|0.72||")
    assert refused(read(*table)).startswith("A4: “y” may be a source, or the result")
    assert contributions(read(*table, kinds={3: "skipped"})) == [0.3, 0.4]
    assert contributions(read(*table, kinds={3: "source"})) == [0.3, 0.4, 0.72]


def test_a_standard_uncertainty_with_divisors_after_it_waits_for_its_role():
    table = ("Source|Standard uncertainty|Divisor", "Meter|0.6|2")
    assert refused(read(*table)).startswith("B1: “Standard uncertainty” has divisors after it")
    assert contributions(read(*table, roles={1: "figure"})) == [0.3]
