"""The questions on reduction and labels: the search for the best measures, and their pages."""

import json
import random
import statistics
from typing import Any

from benchmarks.editor import edit_times
from benchmarks.live_site import signed_in
from benchmarks.measuring import heading, percentile_95, report, seconds
from budgets.calculator import evaluate, parse_budget
from budgets.calculator.budget_file import budget_document
from budgets.calculator.reduction.answers import Answers
from budgets.examples import example

_EDITS = {
    "measures": (":cost", [str(10 + n) for n in range(20)]),
    "target": ("target.expanded", [f"{1.7 + n / 20:.2f}" for n in range(20)]),
    "runs": ("runs.most", [str(40 + n) for n in range(20)]),
    "curve": ("curve.high", [str(3 + n) for n in range(20)]),
    "label": ("label.range", [str(4 + n) for n in range(20)]),
    "compensation": (":compensable", [""] * 20),
}


def _with_twenty_measures() -> dict[str, Any]:
    """STEER C1. The measures overlap, and four of them add runs."""
    document, draw = budget_document(example("steer-c1")), random.Random(1)
    symbols = [row.symbol for row in evaluate(example("steer-c1")).quantities if row.contribution]
    document["measures"] = [
        {
            "name": f"Measure {number}",
            "rows": draw.sample(symbols, 3),
            "factor": draw.uniform(0.5, 0.9),
            "repeats": 20 + number if number % 5 == 0 else None,
            "cost": draw.randint(1, 50),
        }
        for number in range(20)
    ]
    return document | {"questions": {"target": {"expanded": 2}}}


def _search_time(document: dict[str, Any]) -> float:
    result = evaluate(parse_budget(document))
    if not (answer := Answers(result).target).exhaustive or not answer.cheapest:
        raise RuntimeError("The search is not the one that was meant.")
    return statistics.median(seconds(lambda: Answers(result).target) for _ in range(5))


def _searches() -> None:
    heading("The cheapest set of 20 measures, all 1,048,576 sets tried")
    document = _with_twenty_measures()
    report("STEER C1", _search_time(document), "s", 1)
    document |= {
        "quantities": [row | {"dof": 9} for row in document["quantities"]],
        "coverage": {"probability": 0.95},
        "correlations": [{"between": ["texture", "temperature", "fluctuation"], "r": -0.3}],
    }
    report("with correlations, and k from the degrees of freedom", _search_time(document), "s", 1)


def _pages() -> None:
    heading("Reduction on STEER C1: from an edit to the painted answer")
    with signed_in() as (site, page):
        site.upload(page, json.dumps(budget_document(example("steer-c1"))))
        budget_url = page.url
        for question, (cell, texts) in _EDITS.items():
            page.goto(f"{budget_url}questions/{question}/")
            page.locator(f"[data-cell$='{cell}']").first.focus()
            times = edit_times(page, texts, "Enter" if any(texts) else "Space")
            report(f"{question}, median", statistics.median(times), "ms", 200)
            report(f"{question}, 95th percentile", percentile_95(times), "ms", 200)


if __name__ == "__main__":
    _searches()
    _pages()
