from math import hypot, sqrt

import pytest
from pytest import approx

from tests.exchange.budget_tables.tabling import (
    SAMPLES,
    contributions,
    mismatches,
    read,
    refused,
    result_of,
    said,
)

RECT = 0.3 / sqrt(3)


@pytest.mark.parametrize("name", ["r51-2022-semicolons.csv", "r51-2022-merged-cells.xlsx"])
def test_the_2022_table_is_recomputed_and_its_three_wrong_rows_are_found(name):
    reading = read((SAMPLES / name).read_bytes())
    budget, result = reading.budget, reading.result
    assert (len(budget.quantities), len(budget.groups), budget.constants) == (26, 4, {"kP": 0.34})
    assert result.expanded_uncertainty == approx(3.47, abs=0.005)
    assert [symbol.split("_")[0] for symbol in mismatches(result)] == ["point", "speed", "tread"]
    assert "printed-shares" in [each.code for each in result.findings]
    assert "inferred from its impacts, of which 21 of 22 agree" in said(reading, "note")


def test_the_steer_table_keeps_its_runs_its_bias_and_its_rows_not_assessed():
    reading = read((SAMPLES / "steer-c1-pasted.tsv").read_bytes())
    result = reading.result
    assert reading.budget.repeats == 16
    assert (result.estimate, result.standard_uncertainty) == approx((-0.69, 1.62), abs=0.001)
    assert sum(not row.assessed for row in result.quantities) == 7
    assert not mismatches(result)


def test_a_laboratorys_wrong_contribution_is_found_though_its_u_is_not_printed():
    table = (SAMPLES / "laboratory-layout.csv").read_bytes()
    result = result_of(table)
    assert (round(result.standard_uncertainty, 3), int(result.dof)) == (0.318, 39)
    assert not mismatches(result)
    (finding,) = result_of(table.replace(b"0.106", b"0.160")).findings
    assert "contribution of 0.160, but its figures give 0.106" in str(finding.message)


@pytest.mark.parametrize(
    ("header", "row", "expected"),
    [
        ("Source|Half-width|Distribution", "0.3|Rect.", RECT),
        ("Composante|Demi-étendue|Loi", "0,3|uniforme", RECT),
        ("Grandeur d’entrée|EMT|Loi de probabilité", "±0,3|Rectangulaire", RECT),
        ("Component|Semi-range a (dB)|Prob. dist.", "0.3 dB|R", RECT),
        ("Source|Peak-to-peak|PDF", "0.6|Uniform", RECT),
        ("Source|Écart crête à crête|Loi", "0,6|gaussienne", 0.15),
        ("Source|Lower limit|Upper limit|Distribution", "−0.2|0.4|rectangular", RECT),
        ("Source|Value|Distribution", "+0.4/−0.2|rectangular", RECT),
        ("Source|Value|Divisor", "0.3|√3", RECT),
        ("Source|Value|Divisor", "0.6|2√3", RECT),
        ("Source|Valeur|Loi|Diviseur", "0,3|rect|racine(3)", RECT),
        ("Source|Value|Distribution|Divisor", "0.3|rect|1.73", RECT),
        ("Source|Value|Distribution|Divisor", "0.3|rect|1/√3", RECT),
        ("Source|Value|Distribution|Divisor", "0.3|T|2.449", 0.3 / sqrt(6)),
        ("Source|Value|Distribution|Divisor", "0.3|Dérivée d'arc sinus|", 0.3 / sqrt(2)),
        ("Source|Value|Distribution|Divisor", "0.3|normal|k=3", 0.1),
        ("Source|Value|Distribution", "0.3|Normal (k = 1)", 0.3),
        ("Source|Value|Distribution", "0.3|normal, 95 %", 0.3 / 1.959964),
        ("Source|Half-width|Distribution", "0.3|trapezoidal, β = 0.5", 0.3 * sqrt(1.25 / 6)),
        ("Source|Value|Expanded uncertainty|k", "100.2|0.3|3", 0.1),
        ("Source|U (k=2)", "0.3", 0.15),
        ("Source|Incertitude élargie", "0,3 (k=3)", 0.1),
        ("Source|Standard uncertainty|k|Expanded uncertainty", "0.3|2|0.7", 0.3),
        ("Source|Incertitude-type|Coeff. de sensibilité", "1,5×10⁻³|−1/2", -0.00075),
        ("Source|u(xi)|ci|ui(y)", "0.3|2|0.6", 0.6),
        ("Source|ci|Contribution", "2|0.6", 0.6),
        ("Source|s|n", "0.3|9", 0.1),
        ("Source|Readings", "1; 2; 3", 1 / sqrt(3)),
        ("Source|u|ci", "0.3 (B)|c1 = 2", 0.6),
        ("Source|Estimate|u", "Wind|0.3", 0.3),
        ("Source|Estimate|Half-width|Distribution", "60 V|0.5 %|rect", RECT),
        ("Source|Value (%)|Divisor|ci|ui (%)", "0.3|√3|2|0.35", 2 * RECT),
        ("Source|Limits ±|Unit|Dist.|Sens. coeff.|u (µm)", "0.3|K|R|2000 nm/K|0.35", 2 * RECT),
        ("Source|Range|Distribution|u", "0.3|rectangular|0.173", RECT),
        ("Source|Range|Distribution|u", "0.6|rectangular|0.173", RECT),
        ("Source|Value|Distribution|u", "25.0|rectangular|0.173", 0.173),
    ],
)
def test_a_row_is_rebuilt_from_its_most_basic_figures(header, row, expected):
    reading = read(header, f"Wind|{row}")
    assert contributions(reading) == approx([expected])
    assert not mismatches(reading.result)


@pytest.mark.parametrize(
    ("header", "row", "expected", "doubt"),
    [
        ("Source|Value|Distribution|Divisor", "0.3|rect|2", 0.15, "D2: The divisor 2 is not"),
        ("Source|Uncertainty|Distribution", "0.3|rect", 0.3, "taken for standard"),
        ("Source|Expanded uncertainty", "0.3", 0.15, "k = 2"),
        ("Source|Half-width", "0.3", RECT, "taken as rectangular"),
        ("Source|ci|u", "2|0.1", 0.2, "C1: “u” was multiplied by the sensitivities"),
        ("Source|u", "<0.1", 0.1, "B2: “<0.1” was read as 0.1"),
        ("Source|u", "0.1²", 0.1, "B2: “0.1²” was read as 0.1"),
        ("Source|u", "négligeable", 0, "was read as 0"),
        ("Source|u|Old", "0.1|0.2", 0.1, "C1: The figures under “Old” were not used"),
    ],
)
def test_a_guess_is_told_with_its_place(header, row, expected, doubt):
    reading = read(header, f"Wind|{row}")
    assert contributions(reading) == approx([expected])
    assert doubt in said(reading)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("about 1.2?", "is not a number"),
        ("1,234", "is ambiguous"),
        ("(0.5)", "may mean a negative figure"),
        ("0.1-0.3", "is a range"),
        ("-0.3", "is negative"),
        ("01-May", "is a date"),
        ("2026-05-01", "is a date"),
        ("#DIV/0!", "shows the error"),
        ("1O", "known unit"),
        ("0.5 %", "no estimate to say of what"),
        ("2 °C", "Give the row a sensitivity"),
        ("1e999", "is not a number"),
    ],
)
def test_a_cell_that_could_be_misread_is_refused_at_its_place(text, reason):
    reading = read("Source|Half-width|Distribution", "A|0.1 V|R", "B|0.2 V|R", f"C|{text}|R")
    assert refused(reading).startswith("B4: ")
    assert reason in refused(reading)


def test_the_tables_other_numbers_or_the_user_settle_an_ambiguous_mark():
    assert contributions(read("Source|u", "A|1,234", "B|0,5")) == [1.234, 0.5]
    assert contributions(read("Source|u", "A|1,234", decimal_mark=".")) == [1234]
    assert contributions(read("Source|u", "A|1,234", decimal_mark=",")) == [1.234]
    assert "ambiguous" in refused(read("Source|u", "A|1.234", "B|0,5"))


def test_a_dash_is_not_assessed_and_a_zero_is():
    reading = read("Source|u", "A|–", "B|n/a", "C|non évalué", "D|", "E|0", "F|0.1")
    assert [row.assessed for row in reading.result.quantities] == [False] * 4 + [True] * 2


def test_prefixes_are_converted_and_the_result_row_of_ea_4_02_is_no_source():
    reading = read(
        "Quantity Xi|Estimate xi|Standard uncertainty u(xi)|Distribution|ci|Contribution ui(y)",
        "mS|10 000,005 g|22,5 mg|normal|1,0|22,5 mg",
        "δmD|0,000 g|8,95 mg|rectangular|1,0|8,95 mg",
        "δm|0,020 g|0,0144 g|normal|1,0|14,4 mg",
        "δmC|0,000 g|5,77 mg|rectangular|1,0|5,77 mg",
        "δB|0,000 g|5,77 mg|rectangular|1,0|5,77 mg",
        "mX|10 000,025 g||||29,3 mg",
    )
    assert contributions(reading) == approx([22.5, 8.95, 14.4, 5.77, 5.77])
    assert (reading.result.estimate, reading.budget.measurand.unit) == (approx(10_000_025), "mg")


def test_the_relative_uncertainties_of_a_product_are_combined_as_such():
    reading = read(
        "|Description|Value x|Standard uncertainty u(x)|Relative standard uncertainty u(x)/x",
        "P|Purity|0.9999|0.000058|0.000058",
        "m|Mass|100.28 mg|0.05 mg|0.0005",
        "V|Volume|100.0 mL|0.07 mL|0.0007",
        "c|Concentration|1002.7 mg/L|0.9 mg/L|0.0009",
    )
    expected = 1002.7 * hypot(0.000058 / 0.9999, 0.05 / 100.28, 0.0007)
    result = reading.result
    assert (result.estimate, result.standard_uncertainty) == approx((1002.7, expected))


def test_headings_totals_and_notes_are_told_from_sources_that_sound_like_them():
    reading = read(
        "Lab:|Acoustics",
        "Meter budget",
        "Source|Value ±|Distribution|Divisor|u",
        "|[dB]|||[dB]",
        "Equipment",
        "Meter|0.3|Rect|√3|0.173",
        "Total harmonic distortion|0.4|Rect|√3|0.231",
        "Equipment together||||0.289",
        "Source|Value ±|Distribution|Divisor|u",
        "Site",
        "Expanded uncertainty of the calibrator|0.2|Normal|2|0.100",
        "Meter|0.6|idem|3|0.200",
        "Sous-total||||0.224",
        "Incertitude-type composée||||0.420",
        "Coverage factor||||2.1",
        "",
        "* From the certificate",
    )
    budget = reading.budget
    assert contributions(reading) == approx([RECT, 0.4 / sqrt(3), 0.1, 0.2])
    assert [row.group for row in budget.quantities] == ["equipment"] * 2 + ["site"] * 2
    assert [row.symbol for row in budget.quantities][::3] == ["meter", "meter_2"]
    assert (budget.title, budget.measurand.unit, budget.coverage.k) == ("Meter budget", "dB", 2.1)
    assert "E14: The table prints a combined uncertainty of 0.420, but its rows give 0.365" in said(
        reading
    )


def test_a_last_row_that_equals_the_total_by_chance_is_not_dropped():
    reading = read("Source|u", "A|0.1", "B|0.2", "C|0.2", "Drift|0.3")
    assert contributions(reading) == [0.1, 0.2, 0.2, 0.3]


def test_a_source_that_sounds_like_a_total_counts_and_a_wrong_subtotal_does_not():
    reading = read("Source|u", "Wind|0.3", "Result rounding|0.4", "Sum of small effects|0.1")
    assert contributions(reading) == [0.3, 0.4, 0.1]
    assert "A4: “Sum of small effects” sounds like a total" in said(reading)
    rows = ("Site|Wind|normal|0.3", "|Rain|normal|0.4", "|Total site||0.9", "Car|Load|normal|0.1")
    assert contributions(read("Group|Source|Distribution|u", *rows)) == [0.3, 0.4, 0.1]


def test_the_working_groups_own_headings_are_audited():
    reading = read(
        "Input Quantity|estimated deviations (peak-peak)||Impact|Distribution|Variance"
        "|Standard deviation|Combined standard uncertainty|95% uncertainty",
        "|Lwot|Lcrs",
        "Start|0.60|0.00|0.40|rectangular|0.01|0.144|1.19|2.4",
        "Track|3.40|5.50|4.11|rectangular|1.41|1.187",
    )
    assert contributions(reading) == approx([0.396 / sqrt(12), 4.114 / sqrt(12)])
    assert mismatches(reading.result) == ["start"]


def test_a_symbol_is_kept_though_it_looks_like_a_sign_for_missing():
    rows = read("Symbol|u", "x|0.1", "Na|0.2").budget.quantities
    assert [row.symbol for row in rows] == ["x", "Na"]


def test_a_second_budget_is_not_added_to_the_first():
    table = ("Source|Distribution|u", "A|normal|0.3", "Expanded uncertainty||0.6")
    reading = read(*table, "", *table)
    assert contributions(reading) == [0.3]
    assert "A5: Another table starts here" in said(reading)


def test_words_heading_that_spans_columns_and_its_quoted_line_breaks_are_read():
    reading = read(
        "Situation|Input quantity|Deviation (peak-peak)|Impact|Distribution",
        "||Lwot|Lcrs",
        'Run|"Wind\ngusts"|1.6|1.5|1.57|gaussian',
        "|Load|0|1|0.34|gaussian",
        "|Path|0.5||0.50|gaussian",
    )
    assert contributions(reading) == approx([1.566 / 4, 0.34 / 4, 0.5 / 4])
    assert reading.budget.quantities[0].name == "Wind gusts"


def test_a_decimal_comma_that_splits_a_cell_is_refused():
    assert "C2: “39” stands past the last heading" in refused(read(b"Source,u\nWind,0,39\nB,1.2"))


def test_a_table_with_no_known_heading_is_read_once_its_columns_are_named():
    table = ("Quoi|Combien", "A|0.3", "B|0.4", "C|9")
    assert "No column of uncertainties" in refused(read(*table))
    assert contributions(read(*table, roles={1: "standard"}, kinds={3: "skipped"})) == [0.3, 0.4]


@pytest.mark.parametrize("symbol", ["k", "σ", "Output"])
def test_a_last_source_whose_symbol_sounds_like_a_total_counts(symbol):
    reading = read("Source|Value|Divisor", "a|0.6|2", "b|0.4|1", f"{symbol}|1.2|1")
    assert contributions(reading) == [0.3, 0.4, 1.2]
