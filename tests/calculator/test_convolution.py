from math import hypot, log1p, sqrt

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy import stats

from budgets.calculator.monte_carlo import simulate
from tests.making import SHAPES, result_of, row, subjects


def interval(*rows, probability=0.95, **keys):
    found = result_of(*rows, coverage={"probability": probability}, **keys).distribution
    return found.low, found.high


def lognormal(variation):
    return stats.lognorm(sqrt(log1p(variation**2)), scale=1 / sqrt(1 + variation**2))


ALONE = [
    ({"standard": 1}, {}, stats.norm()),
    ({"half_width": 1}, {"distribution": "rectangular"}, stats.uniform(-1, 2)),
    ({"half_width": 1}, {"distribution": "triangular"}, stats.triang(0.5, -1, 2)),
    ({"half_width": 1}, {"distribution": "u-shaped"}, stats.arcsine(-1, 2)),
    (
        {"half_width": 1},
        {"distribution": "trapezoidal", "beta": 0.5},
        stats.trapezoid(0.25, 0.75, -1, 2),
    ),
    ({"scale": 1}, {"distribution": "half-normal"}, stats.halfnorm()),
    ({"standard": 1}, {"distribution": "exponential", "estimate": 1}, stats.expon()),
    *((v, {"distribution": "lognormal", "estimate": 1}, lognormal(v)) for v in (1e-4, 0.5, 2)),
    *((1, {"distribution": "t", "dof": dof}, stats.t(dof)) for dof in (0.7, 1, 2, 3, 30, 1e5)),
]


@pytest.mark.parametrize(("stated", "fields", "distribution"), ALONE)
@pytest.mark.parametrize("probability", [0.68, 0.95, 0.99])
def test_one_row_beside_far_smaller_ones_gives_its_own_quantiles(
    stated, fields, distribution, probability
):
    low, high = distribution.interval(probability)
    dust = [row(f"d{n}", 1e-6 * (high - low), distribution="rectangular") for n in range(3)]
    found = interval(row("x", stated, **fields), *dust, probability=probability)
    assert found == approx((low, high), abs=3e-4 * (high - low))


def test_a_negative_sensitivity_mirrors_a_one_sided_row():
    low, high = stats.halfnorm.interval(0.95)
    found = interval(row("x", {"scale": 1}, distribution="half-normal", sensitivity=-1))
    assert found == approx((-high, -low), abs=1e-3)


def test_cauchy_rows_add_their_scales_and_gain_nothing_from_repeats():
    rows = (
        row("a", 1, distribution="t", dof=1, nature="random"),
        row("b", 2, distribution="t", dof=1),
    )
    assert interval(*rows, repeats=16) == approx(stats.cauchy(0, 3).interval(0.95), rel=1e-4)


def test_the_mean_of_exponential_runs_is_a_gamma():
    waits = row("a", 1, distribution="exponential", estimate=1, nature="random")
    assert interval(waits, repeats=5) == approx(stats.gamma(5, scale=0.2).interval(0.95), abs=1e-4)


def test_the_dominant_rectangle_of_jcgm_101_9_2_4():
    rows = (row(f"x{n}", u, distribution="rectangular") for n, u in enumerate((1, 1, 1, 10)))
    assert interval(*rows) == approx((-17.0, 17.0), abs=0.05)


def test_tails_beyond_resolving_give_no_interval_rather_than_a_wrong_one():
    assert result_of(row("x", 1, distribution="t", dof=0.05)).distribution is None


@pytest.mark.parametrize(
    ("fields", "k", "doubtful"),
    [
        ({}, 2, False),
        ({"distribution": "rectangular"}, 2, True),  # It covers all.
        ({"distribution": "t", "dof": 4}, 2, True),  # It covers 88 %.
        ({"distribution": "rectangular"}, 3, False),
    ],
)
def test_k_2_is_doubted_where_it_does_not_cover_about_95_percent(fields, k, doubtful):
    result = result_of(row("x", 1, **fields), coverage={"k": k})
    assert len(subjects(result, "coverage-doubtful")) == doubtful


PLAIN_ROWS = st.tuples(st.sampled_from(["normal", "rectangular", "triangular"]), st.floats(0.01, 1))


@given(st.lists(PLAIN_ROWS, min_size=1, max_size=4))
def test_k_2_is_not_doubted_among_plain_rows_of_which_none_dominates(rows):
    result = result_of(
        row("largest", 1, distribution="rectangular"),
        *(
            row(f"x{n}", u / hypot(*(u for _shape, u in rows)), distribution=shape)
            for n, (shape, u) in enumerate(rows)
        ),
    )
    # From the normal's 95.45 % to two equal rectangles' 1 − (1 − 2/√6)² = 96.63 %.
    assert 0.954 < result.distribution.within(result.expanded_uncertainty) < 0.967
    assert not subjects(result, "coverage-doubtful")


ROWS = st.tuples(
    st.sampled_from(SHAPES),
    st.sampled_from([1, -1, 0.3, -4, 1e-6]),
    st.sampled_from(["random", "systematic"]),
)


@settings(max_examples=80)
@given(st.lists(ROWS, min_size=1, max_size=5), st.sampled_from([1, 3]))
def test_convolution_agrees_with_monte_carlo(rows, repeats):
    result = result_of(
        *(
            row(f"x{n}", 1, sensitivity=c, nature=nature, **shape)
            for n, (shape, c, nature) in enumerate(rows)
        ),
        repeats=repeats,
    )
    run, exact = simulate(result, 200_000, seed=7), result.distribution
    allowed = 5 * run.end_error + 3e-4 * (run.high - run.low)
    assert (exact.low, exact.high) == approx((run.low, run.high), abs=allowed)
