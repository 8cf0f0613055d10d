from math import inf, pi, sqrt

import numpy as np
import pytest
from pytest import approx

from budgets.calculator.shapes import shape_of
from tests.making import refusal_of, result_of, row


def resolved(uncertainty, **fields):
    return result_of(row("x", uncertainty, **fields)).quantities[0].input


@pytest.mark.parametrize(
    ("distribution", "divisor"),
    [("normal", 2), ("rectangular", sqrt(3)), ("triangular", sqrt(6)), ("u-shaped", sqrt(2))],
)
@pytest.mark.parametrize(
    "stated", [{"half_width": 0.6}, {"peak_to_peak": 1.2}, {"limits": [1.0, 2.2]}]
)
def test_a_width_is_divided_by_its_distributions_divisor(distribution, divisor, stated):
    got = resolved(stated, distribution=distribution)
    assert (got.standard_uncertainty, got.impact) == approx((0.6 / divisor, 1.2))


@pytest.mark.parametrize(
    ("stated", "fields", "standard"),
    [
        ({"half_width": 0.9, "divisor": 3}, {}, 0.3),
        ({"peak_to_peak": 0.9, "divisor": 3}, {"distribution": "exponential"}, 0.3),
        ({"expanded": 0.5, "k": 2.5}, {}, 0.2),
        # The factors are those of JCGM 100, tables G.1 and G.2.
        ({"expanded": 2.576, "probability": 0.99}, {}, 1),
        ({"expanded": 2.447, "probability": 0.95}, {"dof": 6}, 1),
        ({"half_width": 0.6}, {"distribution": "trapezoidal", "beta": 0.5}, 0.6 * sqrt(1.25 / 6)),
        ({"half_width": 0.5}, {"distribution": "curvilinear", "d": 0.2}, sqrt(0.25 / 3 + 0.04 / 9)),
        ({"standard": 3, "percent": True}, {"estimate": -10}, 0.3),
        ({"expanded": 1, "k": 2, "percent": True}, {"estimate": 50}, 0.25),
    ],
)
def test_each_other_way_to_state_an_uncertainty(stated, fields, standard):
    assert resolved(stated, **fields).standard_uncertainty == approx(standard, rel=1e-4)


def test_limits_give_their_midpoint_as_the_estimate():
    assert resolved({"limits": [-0.9, 0]}).estimate == approx(-0.45)


def test_readings_give_mean_deviation_of_the_mean_and_dof_even_on_a_large_offset():
    got = resolved({"readings": [1e12 + 1, 1e12 + 2, 1e12 + 3]})
    assert (got.estimate - 1e12, got.standard_uncertainty, got.dof) == approx((2, 1 / sqrt(3), 2))


@pytest.mark.parametrize(("side", "sign"), [("upper", 1), ("lower", -1)])
def test_a_half_normal_scale_gives_a_shifted_estimate_and_a_smaller_u(side, sign):
    got = resolved({"scale": 2, "bound": 1}, distribution="half-normal", side=side)
    assert got.estimate == approx(1 + sign * 2 * sqrt(2 / pi))
    assert (got.standard_uncertainty, got.dof) == (approx(2 * sqrt(1 - 2 / pi)), inf)


def test_indicators_add_linearly_by_weights_that_are_formulas_in_constants():
    result = result_of(
        row("surface", {"peak_to_peak": {"Lwot": 3.4, "Lcrs": 5.5}}, distribution="rectangular"),
        constants={"kP": 0.34},
        indicators={"Lwot": "1 - kP", "Lcrs": "kP"},
    )
    assert result.quantities[0].input.impact == approx(4.114)
    assert result.standard_uncertainty == approx(4.114 / sqrt(12))


@pytest.mark.parametrize(
    ("stated", "fields", "words"),
    [
        (1, {"distribution": "lognormal"}, "quantities[x].estimate: A lognormal"),
        ({"half_width": 1}, {"distribution": "curvilinear", "d": 1.1}, "Make d smaller"),
        ({"expanded": 1, "probability": 1e-30}, {}, "no usable divisor"),
    ],
)
def test_figures_that_no_such_distribution_can_have_are_refused(stated, fields, words):
    assert words in refusal_of(row("x", stated, **fields))


@pytest.mark.parametrize(
    ("fields", "variance"),
    [
        ({"distribution": "normal"}, 1),
        ({"distribution": "rectangular"}, 1),
        ({"distribution": "triangular"}, 1),
        ({"distribution": "u-shaped"}, 1),
        ({"distribution": "trapezoidal", "beta": 0.3}, 1),
        ({"distribution": "curvilinear", "d": 1.2}, 1),
        ({"distribution": "half-normal", "side": "lower"}, 1),
        ({"distribution": "exponential"}, 1),
        ({"distribution": "lognormal", "estimate": 3}, 1),
        ({"distribution": "t", "dof": 10}, 10 / 8),
    ],
)
def test_each_density_has_area_one_mean_zero_and_its_variance(fields, variance):
    z, step = np.linspace(-40, 40, 4_000_001, retstep=True)
    mass = shape_of(resolved(1, **fields)).density(z) * step
    assert (mass.sum(), mass @ z, mass @ z**2) == approx((1, 0, variance), abs=0.01)
