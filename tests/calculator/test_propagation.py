from math import inf, sqrt

import pytest
from pytest import approx

from budgets.calculator.rounding import round_result
from tests.making import groups, refusal_of, result_of, row

THREE_GROUPS = (row("a", 1, group="run"), row("b", 2, group="day"), row("c", 2, group="site"))


def scenario(*rows, budget=None, **keys):
    result = result_of(*rows, scenarios=[{"name": "S", **keys}], **(budget or {}))
    return result.scenarios[0]


def test_contributions_are_signed_and_add_in_quadrature():
    result = result_of(row("a", 3), row("b", 2, sensitivity=-2))
    assert [(q.contribution, q.share) for q in result.quantities] == [
        approx((3, 0.36)),
        approx((-4, 0.64)),
    ]
    assert (result.standard_uncertainty, result.expanded_uncertainty) == approx((5, 10))


def test_the_estimates_add_up_to_a_bias_on_the_measured_value():
    result = result_of(
        row("a", 1, estimate=0.5), row("b", estimate=1, sensitivity=-2), measurand={"value": 70}
    )
    assert (result.estimate, result.bias) == approx((68.5, -1.5))


def test_repeats_shrink_only_the_random_rows():
    result = result_of(row("a", 0.8, nature="random"), row("b", 0.8), repeats=16)
    assert [q.contribution for q in result.quantities] == approx([0.2, 0.8])
    assert result.quantities[0].input.standard_uncertainty == 0.8


def test_groups_have_own_and_cumulative_values_that_leave_out_ungrouped_rows():
    result = result_of(*THREE_GROUPS, row("loose", 4), groups=groups("run", "day", "site"))
    assert [g.standard_uncertainty for g in result.groups] == approx([1, 2, 2])
    assert [g.cumulative for g in result.groups] == approx([1, sqrt(5), 3])
    assert [g.share for g in result.groups] == approx([0.04, 0.16, 0.16])
    assert (result.ungrouped, result.standard_uncertainty) == approx((4, 5))


def test_k_is_students_t_at_the_effective_dof_rounded_down():
    # JCGM 100, G.4.1: ν = 19.0 and t = 2.09; with these rounded inputs ν is just under 19.
    rows = (row("a", 0.25, dof=9), row("b", 0.57, dof=4), row("c", 0.82, dof=14))
    result = result_of(*rows, coverage={"probability": 0.95})
    assert result.dof == approx(19.0, abs=0.05)
    assert result.coverage_factor == approx(2.101, abs=0.001)  # Table G.2 at 18.


@pytest.mark.parametrize("standard", [0.1, 0.3, 0.7, 1e-90, 1e90])
def test_a_whole_number_of_dof_is_not_rounded_down_by_noise_or_scale(standard):
    rows = (row(name, standard, dof=1) for name in "abc")
    result = result_of(*rows, coverage={"probability": 0.95})
    assert result.coverage_factor == approx(3.182, abs=0.001)


def test_nothing_uncertain_gives_zero_shares_and_the_plain_value():
    result = result_of(row("a", 0, dof=3), row("b"), measurand={"value": 70})
    assert (result.rounded, result.dof, result.quantities[0].share) == (("70", "0"), inf, 0)


def test_a_row_that_is_not_assessed_has_no_figures_rather_than_zeros():
    figures = result_of(row("a")).as_json()["quantities"][0]
    assert (figures["standard"], figures["contribution"], figures["share"]) == (None, None, None)


def test_a_result_too_large_for_a_float_is_refused():
    huge = row("a", {"half_width": 1e100, "divisor": 1e-100}, sensitivity=1e100)
    assert "too large" in refusal_of(huge, coverage={"k": 1e100})


@pytest.mark.parametrize(
    ("estimate", "expanded", "stated"),
    [
        (72.4449, 0.09966, ("72.44", "0.10")),
        (1.25, 1.25, ("1.3", "1.3")),
        (-1.25, 1.25, ("-1.3", "1.3")),
        (0.1 + 0.35, 1.45, ("0.5", "1.5")),
        (2.675, 0.145, ("2.68", "0.15")),
        (-0.04, 3.2, ("0.0", "3.2")),
        (50000838, 92.5, ("50000838", "93")),
        (12345, 995, ("12300", "1000")),
        (1e12 + 0.375, 0.0123, ("1000000000000.375", "0.012")),
    ],
)
def test_a_result_is_rounded_in_decimal_with_halves_away_from_zero(estimate, expanded, stated):
    assert round_result(estimate, expanded) == stated


def test_group_and_row_factors_multiply_and_leave_estimates_alone():
    rows = (row("a", 8, group="site", estimate=1), row("b", 3, estimate=2))
    got = scenario(
        *rows, budget={"groups": groups("site")}, groups={"site": 0.5}, factors={"a": 0.5, "b": 0}
    )
    assert (got.standard_uncertainty, got.estimate) == approx((2, 3))
    assert got.quantities[0].input.standard_uncertainty == 8


def test_the_cumulative_basis_adds_the_cumulative_values_in_quadrature():
    budget = {"groups": groups("run", "day", "site")}
    got = scenario(*THREE_GROUPS, budget=budget, basis="cumulative", groups={"site": 0.5})
    assert got.standard_uncertainty == approx(sqrt(1 + 5 + 9 / 4))


def test_a_scenario_has_its_own_repeats_and_constants():
    mixed = row("a", {"peak_to_peak": {"L": 8}}, nature="random")
    budget = {"constants": {"w": 1}, "indicators": {"L": "w"}}
    assert scenario(mixed, budget=budget, constants={"w": 3}, repeats=4).standard_uncertainty == 3


def test_an_override_drops_inherited_keys_that_no_longer_apply():
    base = row("a", {"half_width": 1}, distribution="trapezoidal", beta=0.5, estimate=9, dof=50)
    got = scenario(base, overrides={"a": {"uncertainty": {"readings": [1, 3]}}})
    assert (got.estimate, got.standard_uncertainty, got.dof) == approx((2, 1, 1))


def test_an_override_can_restore_a_default():
    base = row("a", {"half_width": 1}, distribution="rectangular")
    assert scenario(base, overrides={"a": {"distribution": "normal"}}).standard_uncertainty == 0.5
