import math

import numpy as np
import pytest
from pytest import approx

from budgets.calculator.studies import analyse, critical_values
from tests.calculator.studies.designs import BY_HAND, level, study


def around(*means):
    return {f"L{place}": [mean - 1, mean + 1] for place, mean in enumerate(means)}


def said(cells, code):
    return [str(each.message) for each in analyse(study(cells)).findings if each.code == code]


@pytest.mark.parametrize(
    ("found", "printed", "tolerance"),
    [
        (critical_values.mandel_h(8), (1.75, 2.06), 0.006),
        (critical_values.mandel_k(8, 3), (1.67, 1.97), 0.007),
        (critical_values.cochran(8, 3), (0.516, 0.615), 0.001),
        (critical_values.grubbs(9), (2.215, 2.387), 0.001),
        (critical_values.double_grubbs(9), (0.1492, 0.0851), 0.002),
    ],
)
def test_critical_values_are_those_of_iso_5725_2(found, printed, tolerance):
    assert found == approx(printed, abs=tolerance)


@pytest.mark.parametrize("p", [4, 5, 6, 7, 8, 20])
def test_the_double_test_accuses_sound_cells_as_seldom_as_it_says(p):
    means = np.sort(np.random.default_rng(p).standard_normal((300_000, p)))
    statistics = means[:, 2:].var(axis=1) * (p - 2) / (means.var(axis=1) * p)
    at_one_end = [(statistics < each).mean() for each in critical_values.double_grubbs(p)]
    assert at_one_end == approx([0.05 / 2, 0.01 / 2], rel=0.08)


def test_the_statistics_are_those_worked_by_hand():
    screening = level(BY_HAND).screening
    root = math.sqrt(147)
    assert [cell.h for cell in screening.cells] == approx([-11 / root, -2 / root, 13 / root])
    assert [cell.k**2 for cell in screening.cells] == approx([0.5, 0.5, 2])
    assert [(test.name, test.statistic, test.cells) for test in screening.tests] == [
        ("cochran", approx(2 / 3), ("C",)),
        ("grubbs_low", approx(11 / root), ("A",)),
        ("grubbs_high", approx(13 / root), ("C",)),
    ]


def test_a_cells_deviation_spans_its_inner_groups():
    cells = level({"A/1": [1, 3], "A/2": [8], "B/1": [0, 2]}).screening.cells
    assert cells[0][:4] == approx(("A", 3, 4, math.sqrt(13)))


def test_a_lone_result_takes_no_part_in_k_or_cochran():
    screening = level(BY_HAND | {"D": [7]}).screening
    assert (screening.cells[3].deviation, screening.cells[3].k) == (None, None)
    assert screening.cells[2].k == approx(math.sqrt(2))
    assert screening.tests[0].critical == approx((0.967, 0.993), abs=0.001)


def test_two_high_cells_hide_from_the_single_test_but_not_from_the_double():
    cells = around(-1, 0, 0, 1, 30, 30)
    tests = {test.name: test for test in level(cells).screening.tests}
    assert tests["grubbs_high"].verdict == tests["double_low"].verdict == ""
    assert tests["double_high"].statistic == approx(2 / 1202)
    assert "“L4” and “L5” are outliers" in said(cells, "outlier")[0]


def test_one_outlier_does_not_put_its_sound_neighbour_under_suspicion():
    # G = 33.3 / 16.3 = 2.04 against 1.973, and the double test's 0.75 / 1335 fails with it.
    accusations = said(around(-1, 0, 0, 0, 1, 40), "outlier")
    assert accusations
    assert all(each.startswith("“L5” is an outlier") for each in accusations)


@pytest.mark.parametrize(("half", "verdict"), [(2, ""), (5, "straggler"), (9, "outlier")])
def test_cochran_tells_stragglers_from_outliers(half, verdict):
    # The shares are 4/11, 25/32 and 81/88, against 0.680 and 0.794.
    cells = around(*range(7)) | {"wide": [3 - half, 3 + half]}
    assert level(cells).screening.tests[0].verdict == verdict
    assert not verdict or "by Cochran’s test" in said(cells, verdict)[0]


def test_a_low_cell_is_marked_by_h():
    cells = around(0, 1, 0, 1, 0, -40)
    assert [cell.h_verdict for cell in level(cells).screening.cells] == [""] * 5 + ["outlier"]
    assert "Mandel’s h: -2.040" in said(cells, "outlier")[-1]


@pytest.mark.parametrize(
    ("cells", "reason"),
    [
        (around(1, 5), "at least three cells"),
        (around(1, 5, 7), "there are 3"),
        (around(*range(41)), "there are 41"),
        ({"A": [1, 2], "B": [3], "C": [5]}, "two cells with repetitions"),
        ({"A": [0.1] * 3, "B": [0.7] * 3}, "no cell has any scatter"),
        ({"A": [70.1, 70.3], "B": [70.2, 70.2], "C": [69.8, 70.6]}, "all cell means are equal"),
    ],
)
def test_a_test_that_cannot_be_made_is_left_out_with_the_reason(cells, reason):
    assert reason in said(cells, "test-left-out")[0]


def test_a_test_that_is_left_out_is_null_in_json():
    two = analyse(study(around(1, 5))).as_json()["levels"][0]
    assert (two["level"], two["screening"]["grubbs"]) == (None, None)
    grubbs = analyse(study(around(1, 2, 3))).as_json()["levels"][0]["screening"]["grubbs"]
    assert (grubbs["high"], grubbs["double_high"]) == (approx(1), None)


def test_unequal_cells_take_cochrans_critical_values_for_the_commonest_size():
    cochran = level({"A": [1, 3], "B": [4, 6], "C": [8, 10, 12]}).screening.tests[0]
    assert cochran.critical == approx((0.967, 0.993), abs=0.001)  # For 3 cells of 2 results.
