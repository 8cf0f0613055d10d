"""Editing and reporting, against a real server and in a real browser."""

import http.client
import json
import statistics
import uuid
from functools import partial
from urllib.parse import urlencode, urlsplit

from playwright.sync_api import Page

from benchmarks.live_site import Site, signed_in
from benchmarks.measuring import heading, percentile_95, report, seconds
from budgets.calculator.budget_file import budget_document
from budgets.examples import example

TARGETS = {45: (30, 100, 2), 450: (150, 400, 12)}
_FIGURES = "#grid input[data-cell*=':figure.']"
_TIME_NEXT_EDIT = """() => {
  window.timing = new Promise((resolve) => {
    let start;
    const once = { once: true, capture: true };
    addEventListener("keydown", ({ timeStamp }) => (start = timeStamp), once);
    const painted = () => setTimeout(() => resolve(performance.now() - start));
    document.addEventListener("sheet:updated", () => requestAnimationFrame(painted), once);
  });
}"""


def budget_of(rows: int) -> str:
    """The R51 2022 table with its six scenarios, its rows repeated to the wanted number."""
    document = budget_document(example("r51-2022"))
    table = document["quantities"]
    document["quantities"] = [table[n % len(table)] | {"symbol": f"x{n}"} for n in range(rows)]
    return json.dumps(document)


def _server_times(site: Site, page: Page, edits: int = 200) -> list[float]:
    keys = page.locator(_FIGURES).evaluate_all("cells => cells.map(cell => cell.dataset.cell)")
    regions = page.locator("[data-region]").evaluate_all(
        "all => all.map(({dataset}) => `${dataset.region}:${dataset.signature}`).join(' ')"
    )
    cookies = {cookie["name"]: cookie["value"] for cookie in page.context.cookies()}
    headers = {
        "Cookie": "; ".join(f"{name}={value}" for name, value in cookies.items()),
        "Content-Type": "application/x-www-form-urlencoded",
        "X-CSRFToken": cookies["mu_csrf"],
        "X-Regions": regions,
    }
    connection, path = http.client.HTTPConnection("127.0.0.1", site.port), urlsplit(page.url).path

    def edit(number: int) -> None:
        cell = {"key": keys[number % len(keys)], "text": f"{1 + number / 997:.4f}"}
        body = json.dumps({"id": uuid.uuid4().hex, "action": "type", "cells": [cell]})
        connection.request("POST", path, urlencode({"edit": body}), headers)
        if b'"changed":true' not in connection.getresponse().read():
            raise RuntimeError("The edit was not saved.")

    return [1000 * seconds(partial(edit, number)) for number in range(edits)]


def _browser_times(page: Page, edits: int = 40) -> list[float]:
    page.reload()
    page.locator(_FIGURES).first.focus()
    return edit_times(page, [f"{2 + number / 7:.2f}" for number in range(edits)])


def edit_times(page: Page, texts: list[str], key: str = "Enter") -> list[float]:
    """Types each text over the focused cell. In ms, from the key to the painted answer."""
    times = []
    for text in texts:
        page.keyboard.press("ControlOrMeta+a")
        page.keyboard.type(text)
        page.wait_for_timeout(400)
        page.evaluate(_TIME_NEXT_EDIT)
        page.keyboard.press(key)
        times.append(float(page.evaluate("window.timing")))
    return times


def _download_report(page: Page) -> None:
    if not page.request.get(f"{page.url}report.pdf", timeout=120_000).body().startswith(b"%PDF"):
        raise RuntimeError("No report came.")


def measure_editing(site: Site, page: Page, rows: int) -> None:
    """Of the budget that the page has open."""
    server, browser, _signed = TARGETS[rows]
    served = percentile_95(_server_times(site, page))
    report("server, one edit saved and recomputed, 95th percentile", served, "ms", server)
    shown = _browser_times(page)
    name = "browser, from leaving the cell to the painted figures"
    report(f"{name}, median", statistics.median(shown), "ms", browser)
    report(f"{name}, 95th pct.", percentile_95(shown), "ms", browser)


def measure_report(page: Page, rows: int) -> None:
    times = [seconds(partial(_download_report, page)) for _ in range(3)]
    report("signed report, median", statistics.median(times), "s", TARGETS[rows][2])


def main() -> None:
    with signed_in() as (site, page):
        for rows in TARGETS:
            heading(f"{rows} rows, six scenarios")
            site.upload(page, budget_of(rows))
            measure_editing(site, page, rows)
            measure_report(page, rows)


if __name__ == "__main__":
    main()
