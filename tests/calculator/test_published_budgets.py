"""The examples against the figures that their sources print."""

import pytest
from pytest import approx

from budgets.calculator import evaluate
from budgets.examples import EXAMPLES, example
from tests.making import subjects


def expanded_by_scenario(result):
    return {each.name: each.expanded_uncertainty for each in result.scenarios}


def test_r51_2021_gives_its_printed_results_and_no_misprint():
    result = evaluate(example("r51-2021"))
    assert result.rounded.expanded == "3.1"
    printed = {"Type approval": 1.55, "CoP": 2.25, "Field test": 3.06}
    assert expanded_by_scenario(result) == approx(printed, abs=0.006)
    assert not subjects(result, "printed-mismatch") + subjects(result, "printed-shares")


def test_r51_2022_gives_its_printed_scenarios_only_on_the_cumulative_basis():
    result = evaluate(example("r51-2022"))
    own, cumulative = [1.39, 2.71, 3.47], [1.5, 4.5, 5.3]
    assert list(expanded_by_scenario(result).values())[:3] == approx(own, abs=0.005)
    assert list(expanded_by_scenario(result).values())[3:] == approx(cumulative, abs=0.05)
    assert len(subjects(result, "double-counted")) == 3


def test_r51_2022_has_three_misprinted_rows_and_shares_that_add_up_to_112():
    result = evaluate(example("r51-2022"))
    assert subjects(result, "printed-mismatch") == ["throttle", "speed", "tread"]
    (shares,) = (str(f.message) for f in result.findings if f.code == "printed-shares")
    assert all(figure in shares for figure in ("112.", "Track surface", "51.8", "47.0"))


def test_iso_362_1_misprints_its_track_surface():
    result = evaluate(example("iso-362-1"))
    assert subjects(result, "printed-mismatch") == ["surface"]
    assert result.expanded_uncertainty == approx(2.92, abs=0.005)


def test_steer_c1_gives_the_two_label_uncertainties_with_seven_rows_not_assessed():
    result = evaluate(example("steer-c1"))
    assert result.standard_uncertainty == approx(1.62, abs=0.005)
    assert result.scenarios[0].standard_uncertainty == approx(1.30, abs=0.005)
    assert len(subjects(result, "not-assessed")) == 7


def test_the_weight_of_ea_4_02():
    result = evaluate(example("ea-s2-weight"))
    assert result.rounded.estimate == "10000.025"
    assert result.standard_uncertainty == approx(0.0293, abs=0.0001)


def test_the_temperature_of_nist_tn_1900():
    result = evaluate(example("nist-e2-temperature"))
    assert (result.standard_uncertainty, result.coverage_factor) == approx((0.872, 2.08), abs=0.001)
    assert result.rounded == ("25.6", "1.8")


@pytest.mark.parametrize("slug", EXAMPLES)
def test_each_example_credits_its_source(slug):
    assert len(example(slug).source) > 10
