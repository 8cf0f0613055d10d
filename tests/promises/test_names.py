"""What a release has promised to programs, and to links that people hold, is still there."""

from operator import attrgetter
from pathlib import Path

import pytest
from django.urls import resolve

from budgets.calculator import BudgetError, evaluate, parse_budget
from tests.making import document, row
from tests.promises.offered import offered

_LINES = Path(__file__).with_name("names.txt").read_text(encoding="utf-8").splitlines()
PROMISED = [line.split(": ") for line in _LINES if line and not line.startswith("#")]


def names(words_by_subject):
    return {f"{subject}: {word}" for subject, words in words_by_subject for word in words}


def test_no_promised_name_is_gone_and_no_new_one_is_public_by_accident():
    promised = names((subject, words.split()) for subject, words in PROMISED)
    present = names(offered().items())
    assert not sorted(promised - present), "Programs rely on these. Bring them back."
    assert not sorted(present - promised), "Promise these in names.txt, or make them private."


def test_a_result_and_an_error_have_the_attributes_that_the_manual_gives():
    budget = parse_budget(document(row("a", 3), row("b", 4), scenarios=[{"name": "Same"}]))
    result = evaluate(budget, trials=10_000, seed=7)
    figures = attrgetter(
        *("estimate", "standard_uncertainty", "dof", "coverage_factor", "expanded_uncertainty"),
        *("rounded.estimate", "rounded.expanded", "monte_carlo.trials", "monte_carlo.seed"),
    )
    of_a_row = attrgetter("symbol", "sensitivity", "contribution", "share")
    of_a_run = attrgetter("mean", "standard_uncertainty", "low", "high")
    for each in (result, *result.scenarios):
        assert figures(each) == (0, 5, float("inf"), 2, 10, "0", "10", 10_000, 7)
        assert of_a_row(each.quantities[0]) == ("a", 1, 3, pytest.approx(0.36))
        assert of_a_run(each.monte_carlo) == pytest.approx((0, 5, -9.8, 9.8), abs=0.6)
    assert [each.name for each in result.scenarios] == ["Same"]

    with pytest.raises(BudgetError) as refusal:
        parse_budget(document(row("a", 3, dof=0)))
    (problem,) = refusal.value.problems
    assert (problem.code, problem.where) == ("greater-than", "quantities[a].dof")
    assert "0" in str(problem.message)


@pytest.mark.parametrize(
    ("address", "name"),
    [
        ("/healthz", "healthz"),
        ("/examples/", "examples"),
        ("/verify/", "verify"),
        ("/verify/certificate.crt", "certificate"),
        ("/api/v1/docs", "api-docs"),
        ("/api/v1/openapi.json", "api-schema"),
        ("/budgets/KEY/", "budget:table"),
        ("/studies/KEY/", "study:analysis"),
        ("/linked/budgets/KEY/", "linked:table"),
        ("/linked/studies/KEY/", "linked-study:analysis"),
        ("/invitation/KEY/", "invitation"),
        ("/reset/USER/KEY/", "reset-password"),
    ],
)
def test_an_address_that_is_printed_mailed_or_monitored_still_leads_to_its_page(address, name):
    assert resolve(address).view_name == name
