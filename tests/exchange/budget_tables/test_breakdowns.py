import pytest
from pytest import approx

from tests.exchange.budget_tables.tabling import contributions, read, said

# JCGM 100, table H.1.
END_GAUGE = (
    "Symbol|Source of uncertainty|Standard uncertainty|ci|ui(l) (nm)|Degrees of freedom",
    "lS|Standard gauge|25 nm|1|25|18",
    "d|Difference|9,7 nm|1|9,7|25,6",
    "d0|Scatter|5,8 nm|||24",
    "d1|Comparator, random|3,9 nm|||5",
    "d2|Comparator, systematic|6,7 nm|||8",
    "θ|Temperature|0,41 °C|0|0|",
    "t|Mean|0,2 °C|||",
    "Δ|Cycle|0,35 °C|||",
    "δα|Expansions|0,58e-6|5e6|2,9|50",
    "δθ|Temperatures|0,029 °C|-575|16,6|2",
)


def with_parts(*parts, **choices):
    return read("Source|Standard uncertainty", "Meter|0.50", *parts, "Wind|1.2", **choices)


def test_the_end_gauge_counts_each_source_once():
    reading = read(*END_GAUGE)
    assert contributions(reading) == approx([25, 9.7, 0, 2.9, -16.675])
    assert reading.result.standard_uncertainty == approx(32, abs=0.5)
    assert "“Cycle” was taken for a part of “Temperature”" in said(reading)


@pytest.mark.parametrize("names", [("– Gain", "– Drift"), ("gain", "drift")])
def test_parts_are_set_off_by_a_dash_or_by_small_letters(names):
    assert contributions(with_parts(f"{names[0]}|0.30", f"{names[1]}|0.40")) == [0.5, 1.2]


@pytest.mark.parametrize(
    "rows",
    [("Gain|0.30", "Drift|0.40"), ("gain|0.30", "drift|0.30"), ("gain|0.50", "drift|0.01")],
    ids=["not set off", "another sum", "one term"],
)
def test_other_rows_are_sources(rows):
    assert len(contributions(with_parts(*rows))) == 4


def test_a_sum_of_one_digit_may_be_chance():
    reading = read("Source|Standard uncertainty", "Meter|0.5", "gain|0.3", "drift|0.4")
    assert contributions(reading) == [0.5, 0.3, 0.4]


def test_a_person_can_count_the_parts_in_place_of_their_source():
    reading = with_parts("gain|0.30", "drift|0.40", kinds={1: "skipped"})
    assert contributions(reading) == [0.3, 0.4, 1.2]
