"""Budgets laid out in the manner of well-known guides. u is worked out from each row by hand."""

from math import hypot, sqrt

import pytest
from pytest import approx

from tests.exchange.budget_tables.tabling import SAMPLES, contributions, mismatches, read, refused

STANDARDS = {
    "ukas-m3003": hypot(15, 30 / sqrt(6), 0.1 * 1150 / sqrt(3), 16),
    "dakks": hypot(22.5, 8.66, 14.4, 5.77),
    "dkd-r-6-1": hypot(0.006 / 2, 0.01 / sqrt(12), 0.02 / sqrt(12), 2 * 0.0013 / sqrt(12) * 1),
    "gum-workbench": hypot(0.0225, 0.00866, 0.0144),
    "nist-1297": hypot(25, 5.8, 3.9, 6.7, 1.7, 16.6),
    "types-a-and-b": hypot(0.01, 0.1, 0.05, 0.02, 0.07, 0.15),
    "nist-sop-29": hypot(0.032 / 2, 0.029, 0.01 / sqrt(3)),
    "eurachem": 0.10214
    * hypot(0.0005, 0.00013 / 0.3888, 0.00029, 0.0038 / 204.2212, 0.013 / 18.64),
    "cispr-16-4": hypot(0.1, 0.05, 1.5 / sqrt(3), 0.75 / sqrt(2), 2.65 / sqrt(6)),
    "cofrac": hypot(0.02 / 2, 0.01 / sqrt(12), 0.03 / sqrt(3), 0.008),
    "iso-5168": hypot(0.4 / 2 * 2, 0.5 / sqrt(3) * 0.5, 0.3),
    "sources-in-columns": hypot(0.1, 0.3 / sqrt(3), 0.15 / sqrt(2)),
    "rows-not-included": hypot(0.3, 0.4),
}


@pytest.mark.parametrize("name", STANDARDS)
def test_a_guides_layout_is_read_without_a_question(name):
    result = read((SAMPLES / "manners" / f"{name}.tsv").read_bytes()).result
    assert result.standard_uncertainty == approx(STANDARDS[name])
    assert not mismatches(result)


def test_a_cell_of_a_turned_table_is_named_by_its_own_address():
    table = ("Source|Wind|Rain|Air", "Half-width|0.6|0.8|some", "Divisor|2|2|2")
    assert refused(read(*table)).startswith("D2: “some” is not a number")


def test_sources_whose_symbols_look_like_headings_do_not_turn_a_table():
    reading = read("Symbol|u|ci", "a|0.3|1", "s|0.2|2", "k|1.2|1")
    assert reading.result.standard_uncertainty == approx(1.3)


def test_a_turned_table_may_have_two_parts():
    reading = read("Source|Wind|Track", "Systematic u|0.3|1.2", "Random u|0.4|")
    assert reading.result.standard_uncertainty == approx(1.3)


def test_a_terminals_colours_do_not_hide_a_heading():
    reading = read(
        "Source|\x1b[1;32mu\x1b[0m|\x1b[1mSensitivity\x1b[0m", "Wind|0.3|2", "Track|0.4|1"
    )
    assert contributions(reading) == approx([0.6, 0.4])
