from math import sqrt

import pytest
from pytest import approx

from tests.exchange.budget_tables.tabling import read, refused, said

MASSES = ("Symbol|Source|u", "a|Mass 1|0.3", "b|Mass 2|0.4")


def u_of(*table, **choices):
    reading = read(*table, **choices)
    assert not reading.remarks.problems
    return reading.result.standard_uncertainty


@pytest.mark.parametrize(
    "table",
    [
        (*MASSES, "r(a, b) = 0.5"),
        (*MASSES, "Combined||0.608", "Note: ρ(mass 1; mass 2) = 0,5"),
        (*MASSES, "r(a,b)||0.5"),
        (*MASSES, "|Covariance term|0.346", "r(b, a) = 0.5"),
        (*MASSES, "", "Correlation matrix", "|a|b", "a|1|0.5", "b|0.5|1"),
        (*MASSES, "", "|Mass 1|Mass 2", "Mass 1|1", "Mass 2|0.5|1"),
        ("Source|u|Correlated with|r", "Mass 1|0.3|Mass 2|0.5", "Mass 2|0.4"),
        ("Source|u|Correlation", "a|0.3|b (0.5)", "b|0.4|a (0.5)"),
    ],
)
def test_a_stated_correlation_counts(table):
    assert u_of(*table) == approx(sqrt(0.09 + 0.16 + 2 * 0.5 * 0.3 * 0.4))


def test_the_sensitivities_signs_count_and_are_asked_for_where_they_are_missing():
    assert u_of("Source|u|ci", "a|0.3|1", "b|0.4|-1", "r(a, b) = 1") == approx(0.1)
    reading = read("Source|Contribution", "a|0.3", "b|-0.4", "r(a, b) = 1")
    assert refused(reading).startswith("A4: A correlation needs the signs")


@pytest.mark.parametrize(
    ("table", "refusal"),
    [
        (
            (*MASSES, "|Correlation between a and b|0.346"),
            "B4: “Correlation between a and b” speaks",
        ),
        (
            (*MASSES, "Note: the masses are correlated"),
            "A4: “Note: the masses are correlated” speaks",
        ),
        (
            ("Source|u|Remarks", "a|0.3|correlated with b", "b|0.4"),
            "C2: “correlated with b” speaks",
        ),
        (("Source|u|Correlated?", "a|0.3|yes", "b|0.4|no"), "C2: “yes” speaks"),
        (("Source|u|r", "a|0.3|1", "b|0.4|0"), "C2: “1” speaks"),
        ((*MASSES, "r(a, c) = 0.5"), "A4: “c” is not the symbol or the name"),
        ((*MASSES, "r(a, b) = 1.5"), "A4: “1.5” is not a correlation coefficient"),
        ((*MASSES, "", "|a|b", "a|0.09|0.06", "b|0.06|0.16"), "B6: “0.09” is not a correlation"),
        ((*MASSES, "r(a, b) = 0.5", "r(b, a) = 0.6"), "A5: These rows have a correlation already"),
    ],
)
def test_an_unclear_correlation_is_refused_at_its_cell(table, refusal):
    assert refused(read(*table)).startswith(refusal)


def test_the_user_retypes_it_or_says_that_it_is_none():
    table = (*MASSES, "|Correlation to the reference|1.2")
    assert u_of(*table, cells={(3, 1): "r(a, b) = 1"}) == approx(0.7)
    assert u_of(*table, kinds={3: "skipped"}) == approx(0.5)
    assert u_of(*table, kinds={3: "source"}) == approx(1.3)


def test_words_that_deny_a_correlation_or_are_about_something_else_stop_nothing():
    table = (
        "Source|u|Remarks",
        "Wind|0.3|not correlated with rain",
        "Rain|0.4|correlated with dew",
    )
    reading = read(*table, "Note: inputs are uncorrelated. Correlations are neglected.")
    assert reading.result.standard_uncertainty == approx(0.5)
    assert (
        said(reading)
        == "C3: “correlated with dew” speaks of a correlation, and was not read as one."
    )
