import numpy as np
import pytest
from pytest import approx

from budgets.calculator.studies.dependence import dependence

LEVELS = np.array([1.0, 4, 9, 25, 100])


@pytest.mark.parametrize(
    ("standards", "expected"),
    [
        ([0.3] * 5, ("constant", 0.3, 0)),
        (0.02 * LEVELS, ("proportional", 0, 0.02)),
        (0.5 + 0.02 * LEVELS, ("linear", 0.5, 0.02)),
        (0.1 * np.sqrt(LEVELS), ("power", 0.1, 0.5)),
    ],
)
def test_an_exact_law_is_found_in_its_simplest_form(standards, expected):
    assert dependence("residual", LEVELS, standards).best[:3] == approx(expected)


def test_a_slight_trend_does_not_displace_the_constant():
    assert dependence("residual", LEVELS, [0.30, 0.27, 0.33, 0.29, 0.33]).best.form == "constant"


def test_the_line_is_weighted_first_by_observed_then_by_fitted_deviations():
    standards = np.array([0.09, 0.18, 0.13, 0.34, 0.9])
    first = np.polyfit(LEVELS, standards, 1, w=1 / standards)
    b, a = np.polyfit(LEVELS, standards, 1, w=1 / np.polyval(first, LEVELS))
    assert dependence("residual", LEVELS, standards).fits[2][:3] == approx(("linear", a, b))


@pytest.mark.parametrize(
    ("means", "standards", "forms"),
    [
        ([1, 2], [1, 3], ["constant", "proportional"]),
        ([-1, 0, 2], [1, 2, 3], ["constant", "linear"]),
        ([5, 5, 5], [1, 2, 3], ["constant"]),
        ([1, 2, 3], [0, 2, 3], ["constant", "proportional"]),
        ([1, 2, 3], [0, 0, 0], ["constant"]),
        ([1e6, 1e6 + 1, 1e6 + 2], [1, 2, 3], ["constant", "proportional", "linear"]),
    ],
)
def test_only_the_forms_that_the_levels_allow_are_fitted(means, standards, forms):
    assert [fit.form for fit in dependence("residual", means, standards).fits] == forms
