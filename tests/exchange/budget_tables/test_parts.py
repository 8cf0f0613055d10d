"""Systematic and random figures, or type A and B, in columns side by side."""

from math import sqrt

import pytest
from pytest import approx

from tests.exchange.budget_tables.tabling import contributions, read, refused

ROWS = ("Meter|0.3|", "Wind|0|0.4", "Track|0.2|0.1")


@pytest.mark.parametrize(
    "header",
    [
        ["Source|Systematic|Random"],
        ["Source|Systematic standard uncertainty|Random standard uncertainty"],
        ["SOURCE|SYSTEMATIC U|RANDOM U"],
        ["Composante|u syst.|u aléa."],
        ["Source|Contribution (dB)|", "|Systematic|Random"],
    ],
)
def test_each_figure_counts_and_only_the_random_ones_shrink(header):
    reading = read("Mean of 4 runs", *header, *ROWS)
    assert contributions(reading) == approx([0.3, 0.2, 0.2, 0.05])
    rows = reading.budget.quantities
    assert [row.nature for row in rows] == ["systematic", "random"] * 2
    assert [row.symbol for row in rows[1:]] == ["wind", "track_systematic", "track_random"]


def test_a_row_with_both_has_its_estimate_once_and_its_degrees_of_freedom_in_type_a():
    reading = read("Source|Estimate|Type A|Type B|ci|dof", "Mass|10|0.3|0.4|2|9")
    assert contributions(reading) == approx([0.6, 0.8])
    assert [row.name for row in reading.budget.quantities] == ["Mass (Type A)", "Mass (Type B)"]
    assert (reading.result.estimate, reading.result.dof) == approx((20, 9 / 0.6**4))


def test_the_distribution_beside_a_systematic_width_is_not_applied_to_the_scatter():
    header = "Source|Systematic half-width|Distribution|Divisor|Random standard deviation|n"
    reading = read(header, "Meter|0.3|rect|√3|0.4|4")
    assert contributions(reading) == approx([0.3 / sqrt(3), 0.2])


def test_a_printed_u_in_either_column_tells_the_nature():
    header = "Source|Value|Divisor|u systematic|u random"
    reading = read("N = 4", header, "Meter|0.6|2|0.30|", "Wind|0.8|2||0.40")
    assert contributions(reading) == approx([0.3, 0.2])


@pytest.mark.parametrize(
    ("header", "more"),
    [
        ("Source|Systematic|Random|Distribution", "|normal"),
        ("Source|Bias limit|Precision limit", ""),
    ],
)
def test_figures_that_may_be_widths_or_not_wait_for_their_role(header, more):
    table = (header, *(row + more for row in ROWS))
    assert refused(read(*table)).startswith("B1: It is not clear what")
    assert "C1: It is not clear what" in refused(read(*table))
    chosen = read(*table, roles={1: "standard", 2: "standard"})
    assert contributions(chosen) == approx([0.3, 0.4, 0.2, 0.1])


def test_figures_under_an_unknown_heading_are_not_left_out_where_a_row_has_no_other():
    reading = read("Source|Standard uncertainty|Scatter", "Meter|0.3|", "Wind||0.4")
    assert refused(reading).startswith("C1: It is not clear what “Scatter” holds")


def test_type_a_and_b_are_divided_where_there_are_divisors():
    reading = read("Source|Type A|Type B|Divisor", "Meter||0.6|2", "Wind|0.4||1")
    assert contributions(reading) == approx([0.3, 0.4])


@pytest.mark.parametrize("tick", "✓x")
def test_ticks_under_type_a_and_b_are_no_figures(tick):
    reading = read("Source|Type A|Type B|u", f"Meter||{tick}|0.3", f"Wind|{tick}||0.4")
    assert contributions(reading) == [0.3, 0.4]
