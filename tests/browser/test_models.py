from playwright.sync_api import expect

from tests.browser.using import cell, enter, expect_result, expect_status
from tests.making import document, row


def test_a_model_is_built_from_an_empty_budget_mended_and_run(site, page):
    page.goto(site.url)
    page.get_by_role("button", name="New budget").click()
    page.get_by_role("button", name="Use a formula").click()
    model = page.get_by_label("Model", exact=True)
    model.fill("R = V/I\nP = 10*log(V)")
    model.press("Control+Enter")
    expect(page.get_by_role("alert")).to_contain_text("10*▸log◂(V)")

    model.fill("R = V/I")
    model.press("Control+Enter")
    page.get_by_role("button", name="Add rows for V, I").click()
    expect(page.get_by_role("alert")).to_contain_text("divides by zero")
    rows = page.locator("#grid tr[data-part]")
    for symbol, estimate, standard in (("V", "100", "0.3"), ("I", "2", "0.008")):
        line = rows.filter(has=page.locator(f"textarea[placeholder={symbol}]"))
        enter(line.locator("[data-cell$=':figure']"), standard)
        enter(line.locator("[data-cell$=':estimate']"), estimate)
    expect_result(page, "R = 50.00 ± 0.50")  # 0.3 % and 0.4 % make 0.5 %.
    expect_status(page, "saved")
    expect(rows).to_have_count(2)
    expect(page.locator("math mfrac")).to_have_text("VI")

    page.get_by_role("link", name="Distribution", exact=True).click()
    page.get_by_label("Seed").fill("1")
    page.get_by_role("button", name="Run Monte Carlo").click()
    expect(page.get_by_text("The GUM interval is validated")).to_be_visible(timeout=60_000)
    expect(page.get_by_role("row", name="Standard deviation")).to_contain_text("0.250")

    page.get_by_role("link", name="Table", exact=True).click()
    page.get_by_role("button", name="Add correlation").click()
    enter(cell(page, "r"), "1")
    expect_result(page, "50.00 ± 0.10")
    page.get_by_role("link", name="Distribution", exact=True).click()
    expect(page.get_by_text("Out of date.")).to_be_visible()


def test_a_long_run_shows_its_progress_and_can_be_cancelled(opened):
    page = opened(document(row("a", 1, distribution="u-shaped", nature="random"), repeats=2000))
    page.get_by_role("link", name="Distribution", exact=True).click()
    page.get_by_role("button", name="Run Monte Carlo").click()
    expect(page.locator("progress[value]")).to_be_visible(timeout=60_000)
    page.get_by_role("button", name="Cancel the run").click()
    expect(page.get_by_text("The last run was cancelled.")).to_be_visible()


def test_the_exact_interval_of_a_scenario_follows_its_factor(opened):
    box = row("a", {"half_width": 1}, name="Box", distribution="rectangular")
    page = opened(document(box, scenarios=[{"name": "S"}]))
    page.get_by_role("link", name="Scenarios").click()
    enter(cell(page, "Box S"), "2")
    expect(page.get_by_role("row", name="Exact interval")).to_contain_text("−1.90 to 1.90")
