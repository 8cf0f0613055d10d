"""The same budgets in other people's words, and what stands around their sources."""

from math import hypot, sqrt

import pytest
from pytest import approx

from budgets.calculator import BudgetError
from tests.exchange.budget_tables.tabling import (
    contributions,
    mismatches,
    pasted,
    read,
    result_of,
    said,
)

LABORATORY = (
    "Calibrator|0.20|Normal|2|1|0.100|∞",
    "Linearity|0.30|Rectangular|√3|1|0.173|∞",
    "Temperature|5|U-shaped|√2|-0.03|0.106|∞",
    "Repeatability|0.22|Normal|1|1|0.320|9",
)
LABORATORY_HEADER = "Source|Value|Distribution|Divisor|ci|ui|dof"
LABORATORY_ROWS = [0.1, 0.3 / sqrt(3), -0.15 / sqrt(2), 0.22]
STEER = (
    "Temperature|syst.|0.58|0.58",
    "Fluctuation|random|0.90|0.45",
    "Speed|random|0.50|0.25",
)
PASS_BY = (
    "Wind|1.6|1.5|1.57|gaussian",
    "Start|0.6|0|0.42|rectangular",
    "Load|0|1|0.30|gaussian",
    "Air|2.2|3.6|2.92|rectangular",
    "Track|3.4|5.5|4.03|rectangular",
)


@pytest.mark.parametrize(
    ("usual", "other"),
    [
        ("Value", "Estimated value"),
        ("Value", "Tol."),
        ("Value", "U or a"),
        ("Value", "Uncertainty of input quantity"),
        ("Divisor", "d"),
        ("Divisor", "Dénominateur"),
        ("|ci", "|Weight"),
        ("|ci", "|Poids"),
        ("|ci", "|ci (dB/unit)"),
        ("|ci", "|ci ≡ ∂f/∂xi"),
        ("|ui", "|ui(Lp) dB"),
        ("|ui", "|U"),
        ("|ui", "|Contribution to combined uncertainty"),
        ("dof", "Degrees"),
    ],
)
def test_a_laboratorys_columns_are_known_by_what_they_do(usual, other):
    reading = read(LABORATORY_HEADER.replace(usual, other), *LABORATORY)
    assert contributions(reading) == approx(LABORATORY_ROWS)
    assert mismatches(reading.result) == ["repeatability"]
    assert (reading.result.estimate, reading.budget.quantities[-1].dof) == (0, 9)


@pytest.mark.parametrize(("written", "dof"), [(">500", 500), ("1E+99", None), ("∞*", None)])
def test_many_degrees_of_freedom(written, dof):
    assert read("Source|u|dof", f"Meter|0.1|{written}").budget.quantities[0].dof == dof


def test_values_for_a_second_frequency_are_not_estimates():
    reading = read("Source|Divisor|Value 125 Hz|Value 1 kHz", "Meter|2|0.5|0.3")
    assert (reading.result.estimate, contributions(reading)) == (0, [0.25])
    assert "“Value 1 kHz” were not used" in said(reading)


def test_the_gauge_block_of_ea_4_02_with_its_spaced_digits_and_its_units():
    reading = read(
        "quantity|estimate|standard uncertainty|distribution|sensitivity|contribution",
        "lS|50,000 020 mm|15 nm|normal|1,0|15,0 nm",
        "δt|0 °C|0,0289 °C|rectangular|-0,575 µm°C-1|-16,6 nm",
        "δα×Δt|0|0,236×10-6|special|50 mm|11,8 nm",
    )
    assert contributions(reading) == approx([15, -0.0289 * 575, 11.8])
    assert reading.result.estimate == approx(50_000_020, abs=1e-3)


def test_a_sensitivity_may_be_a_root():
    reading = read("Source|u|ci", "Twice|0.1|√2", "Mean|0.1|-1/√2")
    assert contributions(reading) == approx([0.1 * sqrt(2), -0.1 / sqrt(2)])


@pytest.mark.parametrize(
    "heading", ["N = 4", "Mean of 4 runs", "ci ui (N=4)", "u/√4", "Combined over 4 coast-bys"]
)
def test_the_column_for_the_mean_of_several_runs(heading):
    reading = read(f"Source|Nature|Contribution|{heading}", *STEER)
    assert contributions(reading) == approx([0.58, 0.45, 0.25])
    assert (reading.budget.repeats, said(reading)) == (4, "")


def test_a_number_of_runs_that_is_not_stated_is_fitted_and_pointed_out():
    reading = read("Source|Nature|Contribution|After averaging", *STEER)
    assert contributions(reading) == approx([0.58, 0.45, 0.25])
    assert "N = 4 fits" in said(reading)


def test_a_column_that_shrinks_systematic_rows_is_no_mean():
    reading = read("Source|Nature|Contribution|CoP", "Track|syst.|1.2|0.6", *STEER[1:])
    assert contributions(reading) == approx([1.2, 0.9, 0.5])


@pytest.mark.parametrize(
    "header",
    [
        ["Source|Peak-to-peak|||Distribution", "|Lwot|Lcrs|Lurban"],
        ["Source|Peak-to-peak||Weighted sum|Distribution", "|L1|L2"],
        ["Source|Peak-to-peak||Effect|Distribution", "|A|B"],
        ["Source|Impact on Lwot|Impact on Lcrs|Impact on Lurb|Distribution"],
    ],
)
def test_the_impact_is_known_by_being_a_weighted_sum(header):
    reading = read(*header, *PASS_BY)
    assert list(reading.weights.values()) == [0.7, 0.3]
    assert contributions(reading)[-1] == approx(4.03 / sqrt(12))
    assert mismatches(reading.result) == ["Air"]


def test_indicators_may_hold_half_widths():
    reading = read("Source|Half-width||Impact|Distribution", "|Lwot|Lcrs", *PASS_BY)
    assert reading.weights == {"Lwot": 0.7, "Lcrs": 0.3}
    assert contributions(reading)[-1] == approx(4.03 / sqrt(3))


def test_weights_as_percentages_in_the_headings():
    reading = read("Source|p-p Lwot (70 %)|p-p Lcrs (30 %)|Distribution", "Load|0|1|gaussian")
    assert contributions(reading) == approx([0.3 / 4])


@pytest.mark.parametrize(
    ("heading", "printed", "divisor", "doubtful"),
    [
        ("Effect on result", "0.289", sqrt(3), False),
        ("Effect on result", "0.144", sqrt(12), False),
        ("Impact (±)", "", sqrt(3), False),
        ("Impact", "", sqrt(12), True),
    ],
)
def test_an_impact_by_itself_is_a_full_or_a_half_width(heading, printed, divisor, doubtful):
    reading = read(f"Source|{heading}|Distribution|u", f"Meter|0.5|rectangular|{printed}")
    assert contributions(reading) == approx([0.5 / divisor])
    assert bool(said(reading)) == doubtful


def test_what_stands_under_the_total_is_not_a_source():
    reading = read(
        LABORATORY_HEADER,
        *LABORATORY,
        "Combined uncertainty|||||0.316",
        "Reported|||||0.70",
        "Limit|74",
        "Prepared by|J. S.|Date|12/03/2024|1",
    )
    assert contributions(reading) == approx(LABORATORY_ROWS)
    assert "“Limit” stands under the total" in said(reading)


@pytest.mark.parametrize("totals", [("Total|0.67", "U|1.34"), ("u|0.57", "U|1.13")])
def test_totals_under_bare_uncertainties(totals):
    reading = read("Source|Standard uncertainty", "Meter|0.3", "Wind|0.25", "Track|0.41", *totals)
    assert contributions(reading) == [0.3, 0.25, 0.41]


def test_a_source_may_follow_the_total_of_type_b():
    reading = read(LABORATORY_HEADER, *LABORATORY[:2], "Total type B|||||0.2", "Scatter|||||0.15")
    assert contributions(reading) == approx([*LABORATORY_ROWS[:2], 0.15])


def test_a_groups_total_may_stand_beside_its_heading():
    reading = read(
        "Source|Half-width|Distribution|u",
        "Equipment|||0.337",
        "Meter|0.5|rect|0.289",
        "Cable|0.3|rect|0.173",
        "Weather|||0.258",
        "Wind|0.4|rect|0.231",
        "Air|0.2|rect|0.115",
    )
    assert reading.result.standard_uncertainty == approx(hypot(0.5, 0.3, 0.4, 0.2) / sqrt(3))
    assert [group.name for group in reading.budget.groups] == ["Equipment", "Weather"]


def test_a_subtotal_that_only_names_its_group():
    reading = read(
        "Situation|Source|Distribution|u",
        "Day to day|Air|normal|0.3",
        "|Wind|normal|0.4",
        "|Uncertainty day to day||0.5",
        "Site to site|Track|normal|1.2",
    )
    assert contributions(reading) == [0.3, 0.4, 1.2]


@pytest.mark.parametrize("encoding", ["cp1252", "mac_roman", "cp850"])
def test_french_in_each_encoding_that_excel_offers(encoding):
    table = pasted("Source|Écart crête à crête|Loi", "«\xa0Répétabilité\xa0» été|0,6|gaussienne")
    (row,) = result_of(table.encode(encoding)).quantities
    assert (row.input.quantity.name, row.contribution) == ("« Répétabilité » été", 0.15)


def test_a_budget_file_in_a_code_fence_is_not_read_as_a_table():
    with pytest.raises(BudgetError, match="not valid JSON at line 1"):
        result_of(b'```json\n{"format": 1,\n "quantities": []}\n```')
