import csv

import pytest
from pytest import approx

from budgets.calculator import evaluate, parse_budget
from budgets.examples import EXAMPLES, example
from budgets.exchange.any_file import read_any
from budgets.exchange.budget_csv import budget_csv
from budgets.exchange.grids.cells import tidy
from budgets.presentation.exports import _wording, csv_table
from tests.making import EVERY_KEY, document, row

BUDGETS = {slug: example(slug) for slug in EXAMPLES} | {"every key": parse_budget(EVERY_KEY)}


@pytest.mark.parametrize("mark", ".,")
@pytest.mark.parametrize("name", BUDGETS)
def test_csv_comes_back_with_the_same_result(name, mark):
    budget = BUDGETS[name]
    result = evaluate(budget)
    again = read_any(budget_csv(budget, result, _wording(budget, result), mark).content).budget
    found = evaluate(again)
    assert (again.title, again.measurand.unit) == (tidy(budget.title), budget.measurand.unit)
    assert found.expanded_uncertainty == approx(result.expanded_uncertainty, rel=1e-9)
    assert (found.estimate, found.dof) == approx((result.estimate, result.dof), abs=1e-9, rel=1e-9)
    for key in ("symbol", "assessed", "share"):
        assert [getattr(each, key) for each in found.quantities] == approx(
            [getattr(each, key) for each in result.quantities]
        )
    assert [each.label for each in again.groups] == [each.label for each in budget.groups]


def test_csv_says_what_it_cannot_hold():
    budget = example("gum-h2-resistance")
    content, losses = csv_table(budget, evaluate(budget))
    assert "cannot hold the model" in losses[0]
    assert all(loss in content.decode() for loss in losses)


def test_no_text_starts_like_a_formula_and_names_come_back():
    names = ["=1+1", "+cmd", "-5 °C", "@A1"]
    rows = (row(f"x{n}", 1, name=name, note=f" {name}") for n, name in enumerate(names))
    budget = parse_budget(document(*rows, title="=A1"))
    content = csv_table(budget, evaluate(budget)).content
    cells = [cell for line in csv.reader(content.decode("utf-8-sig").splitlines()) for cell in line]
    assert not [cell for cell in cells if cell.strip().startswith(("=", "+", "-", "@"))]
    assert [each.name for each in read_any(content).budget.quantities] == names
