from math import sqrt

import pytest

from budgets.forms import typed
from budgets.forms.typed import CellError
from budgets.presentation.notation import Notation
from budgets.presentation.vocabulary import DISTRIBUTIONS

ENGLISH, FRENCH = Notation("."), Notation(",")


@pytest.mark.parametrize("text", ["0,5", "0.5", " ±0,5 dB", "5e-1", ".5", "+/- 0.5dB(A)", "+0,500"])
def test_all_of_these_are_a_half(text):
    assert typed.measured(text, "dB", ENGLISH) == (0.5, "")


@pytest.mark.parametrize("text", ["−1 234,5", "-1,234.5", "–1.234,5", "-1'234.5", "-1\u202f234.5"])
def test_thousands_and_true_minus_signs_are_read(text):
    assert typed.number(text, ENGLISH) == -1234.5


@pytest.mark.parametrize(
    "text",
    ["abc", "1O", "1.2.3", "0.5 0.6", "1/2", "1-2", "nan", "inf", "1e999", "1e-999", "=1+1", "5²"],
)
def test_anything_else_is_refused_and_quoted(text):
    with pytest.raises(CellError) as caught:
        typed.measured(text, "", ENGLISH)
    assert f"“{text}”" in str(caught.value)


def test_a_comma_before_three_digits_is_only_taken_as_decimal_where_that_is_the_custom():
    assert typed.number("1,234", FRENCH) == 1.234
    with pytest.raises(CellError, match=r"Write 1\.234 or 1234"):
        typed.number("1,234", ENGLISH)


def test_another_unit_is_refused_rather_than_dropped():
    with pytest.raises(CellError, match="is in g, not in “mg”"):
        typed.measured("5 mg", "g", ENGLISH)


@pytest.mark.parametrize(
    "text",
    ["0,1; 0,2; 3", "0.1, 0.2, 3", "0.1,0.2,3", "0,1 0,2 3 dB", "0.1\n0.2\n\n3", "0,1\t0,2\t3"],
)
def test_readings_may_be_separated_in_any_usual_way(text):
    assert typed.several(text, "dB", ENGLISH) == [0.1, 0.2, 3]


@pytest.mark.parametrize("text", ["√3", "sqrt(3)", "SQRT 3"])
def test_a_divisor_may_be_a_root(text):
    assert typed.divisor(text, ENGLISH) == sqrt(3)


@pytest.mark.parametrize(
    ("text", "coverage"),
    [("2", {"k": 2}), ("k = 0,67", {"k": 0.67}), ("95,45 %", {"probability": 0.9545})],
)
def test_coverage_is_a_factor_or_a_percentage(text, coverage):
    assert typed.coverage(text, ENGLISH) == coverage


@pytest.mark.parametrize("text", ["95", "0.95", "0.95 %", "100 %"])
def test_a_probability_is_never_mistaken_for_a_factor(text):
    with pytest.raises(CellError, match="probability"):
        typed.coverage(text, ENGLISH)


@pytest.mark.parametrize(
    ("text", "value"),
    [("Rect.", "rectangular"), ("Gaussian", "normal"), ("T", "t"), ("U-shaped", "u-shaped")],
)
def test_a_pasted_distribution_is_found_by_its_name(text, value):
    assert typed.choice(text, DISTRIBUTIONS) == value


def test_a_name_that_fits_two_distributions_is_refused():
    with pytest.raises(CellError, match="not one of"):
        typed.choice("tr", DISTRIBUTIONS)


@pytest.mark.parametrize(
    ("text", "readings"),
    [
        ("1,000.2 1,000.4", [1000.2, 1000.4]),
        ("71,2 71.4 71.3", [71.2, 71.4, 71.3]),
        ("99 100 101", [99, 100, 101]),
        ("1 000,2; 1 000,4", [1000.2, 1000.4]),
    ],
)
def test_a_reading_is_never_cut_at_its_own_comma_or_space(text, readings):
    assert typed.several(text, "", ENGLISH) == readings


@pytest.mark.parametrize("text", ["1 000,2 1 000,4", "12 345.6 12 345.7", "1 100 1 200"])
def test_spaces_that_could_part_thousands_are_refused_among_readings(text):
    with pytest.raises(CellError, match="semicolons"):
        typed.several(text, "", ENGLISH)


@pytest.mark.parametrize("text", ["1.5 x 10^-3", "1.5 × 10^3", "5 e-3", "5 E 3", "2 to 3"])
def test_the_rest_of_a_number_is_not_taken_for_its_unit(text):
    with pytest.raises(CellError, match="not a number"):
        typed.measured(text, "", ENGLISH)
