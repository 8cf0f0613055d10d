import random

import pytest
from pytest import approx

from tests.exchange.budget_tables.tabling import contributions, read, refused

HEADER = "Source|Peak-to-peak Lwot|Peak-to-peak Lcrs|Distribution"
ROWS = ("Wind|1.6|1.5|normal", "Track|3.4|5.5|normal")


@pytest.mark.parametrize("weights", [(0.66, 0.34), (0.75, 0.25), (0.2, 0.5, 0.3), (0.8, 0.45)])
@pytest.mark.parametrize("seed", range(3))
def test_weights_are_inferred_undisturbed_by_wrong_rows(weights, seed):
    drawn, names = random.Random(seed), ("La", "Lb", "Lc")[: len(weights)]
    lines = ["|".join(["Source", *(f"{name} (p-p)" for name in names), "Impact", "Distribution"])]
    for row in range(20):
        sizes = [round(drawn.uniform(0, 5), 1) for _ in weights]
        impact = sum(map(float.__mul__, sizes, weights)) * (3 if row % 5 == 0 else 1)
        lines.append("|".join([f"Row {row}", *map(str, sizes), f"{impact:.2f}", "normal"]))
    assert read(*lines).weights == approx(dict(zip(names, weights, strict=True)))


@pytest.mark.parametrize(
    "rows",
    [
        ("Wind|1.6|1.5|normal|", "Track|3.4|5.5|normal|"),
        ("Wind|0.5|0.5|normal|0.50", "Track|0.7|0.7|normal|0.70"),
        ("Wind|1|0|normal|0.66", "Track|1|0|normal|0.30"),
    ],
)
def test_weights_are_asked_for_where_the_impacts_do_not_settle_them(rows):
    assert "weights of Lwot, Lcrs are not given" in refused(read(f"{HEADER}|Impact", *rows))


@pytest.mark.parametrize(
    "reading",
    [
        lambda: read(HEADER, *ROWS, weights={"lwot": 0.75, "Lcrs": 0.25}),
        lambda: read("Pass-by, kP = 0.25", HEADER, *ROWS),
        lambda: read(HEADER, "Weight|0.75|0.25", *ROWS),
    ],
)
def test_weights_may_be_given_or_stated(reading):
    assert contributions(reading()) == approx([1.575 / 4, 3.925 / 4])


def test_weights_that_would_be_ignored_are_refused():
    assert "indicators are Lwot, Lcrs" in refused(read(HEADER, *ROWS, weights={"Lwot": 1, "L": 1}))
    assert "no indicators" in refused(read("Source|u", "A|1", weights={"Lwot": 1}))


@pytest.mark.parametrize(
    "rows",
    [
        ("Load|0|1|normal|0.30", "Path|2|2|normal|2.00", "Tyre|3|3|normal|3.00"),
        ("Load|0|1|normal|0.30", "Start|1|0|normal|0.70", "Track|3|5|normal|"),
        ("Load|0|1|normal|0.30", "Start|1|0|normal|0.70", "Track|3|5|normal|9.00"),
    ],
)
def test_weights_that_too_few_rows_show_are_offered_but_not_used(rows):
    assert "suggest Lwot = 0.7; Lcrs = 0.3, but" in refused(read(f"{HEADER}|Impact", *rows))


def test_one_wrong_row_does_not_get_a_weight_of_its_own():
    rows = ("A|0.7|0|normal|0.36", "B|0.6|0|normal|0.31", "C|0.4|0|normal|0.20")
    assert "Give the weights" in refused(read(f"{HEADER}|Impact", *rows, "D|0.8|0.6|normal|0.91"))


def test_two_rows_that_bear_each_other_out_are_enough():
    reading = read(f"{HEADER}|Impact", f"{ROWS[0]}|1.57", f"{ROWS[1]}|4.11")
    assert reading.weights == {"Lwot": 0.66, "Lcrs": 0.34}
