"""How soon each page of the questions about decisions follows an edit, on the STEER budget."""

import json
import statistics

from playwright.sync_api import Page

from benchmarks.editor import edit_times
from benchmarks.live_site import signed_in
from benchmarks.measuring import heading, percentile_95, report
from budgets.calculator.budget_file import budget_document
from budgets.examples import example

TARGET_MS = 200
_EDITED = {
    "conformity": "conformity.upper",
    "results": "conformity.upper",
    "risks": "conformity.upper",
    "margin": "questions.margin.probability",
    "agreement": "questions.agreement.first",
}


def _budget() -> str:
    """STEER C1 with two limits, a production, two chosen risks and a list of 100 results."""
    document = budget_document(example("steer-c1"))
    document["measurand"]["value"] = 70.5
    document["conformity"] = {
        "lower": 60,
        "upper": 72,
        "rule": "guarded-acceptance",
        "process": {"mean": 70, "standard": 1},
    }
    document["questions"] = {
        "results": {"text": "\n".join(f"Tyre {n}\t{68 + n / 25:.2f}" for n in range(100))},
        "risks": {"consumer_risk": 0.001, "producer_risk": 0.02},
        "agreement": {"second": 70},
    }
    return json.dumps(document)


def _times(page: Page, cell: str) -> list[float]:
    page.locator(f"[data-cell='budget:{cell}']").focus()
    return edit_times(page, [f"{71 + number / 17:.2f}" for number in range(20)])


def main() -> None:
    with signed_in() as (site, page):
        site.upload(page, _budget())
        heading("Decisions on STEER C1: from leaving the cell to the painted answer")
        budget_url = page.url
        for question, cell in _EDITED.items():
            page.goto(f"{budget_url}questions/{question}/")
            times = _times(page, cell)
            report(f"{question}, median", statistics.median(times), "ms", TARGET_MS)
            report(f"{question}, 95th percentile", percentile_95(times), "ms", TARGET_MS)


if __name__ == "__main__":
    main()
