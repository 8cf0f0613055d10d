from playwright.sync_api import expect

from tests.browser.using import cell, enter, expect_result, expect_status, follow, paste
from tests.making import document, row


def test_a_model_is_built_from_an_empty_budget_mended_and_run(site, page):
    page.goto(site.url)
    follow(page.get_by_role("button", name="New budget"))
    enter(cell(page, "Title"), "Resistance")
    rows = page.locator("#grid tr[data-part]")
    expect(rows).to_have_count(1)
    page.get_by_role("button", name="Use a formula").click()
    model = page.get_by_label("Model", exact=True)
    model.fill("R = V/I\nP = 10*log(V)")
    model.press("Control+Enter")
    expect(page.get_by_role("alert")).to_contain_text("10*▸log◂(V)")

    model.fill("R = V/I")
    model.press("Control+Enter")
    page.get_by_role("button", name="Add rows for V, I").click()
    expect(page.get_by_role("alert")).to_contain_text("divides by zero")
    expect(rows).to_have_count(2)
    for symbol, estimate, standard in (("V", "100", "0.3"), ("I", "2", "0.008")):
        line = rows.filter(has=page.locator(f"textarea[placeholder={symbol}]"))
        enter(line.locator("[data-cell$=':figure']"), standard)
        enter(line.locator("[data-cell$=':estimate']"), estimate)
    expect_result(page, "R = 50.00 ± 0.50")  # 0.3 % and 0.4 % make 0.5 %.
    expect_status(page, "saved")
    expect(page.locator("math mfrac")).to_have_text("VI")

    follow(page.get_by_role("link", name="Distribution", exact=True))
    page.get_by_label("Seed").fill("1")
    page.get_by_role("button", name="Run Monte Carlo").click()
    expect(page.get_by_text("The GUM interval is validated")).to_be_visible(timeout=60_000)
    expect(page.get_by_role("row", name="Standard deviation")).to_contain_text("0.250")

    follow(page.get_by_role("link", name="Table", exact=True))
    page.get_by_role("button", name="Add correlation").click()
    enter(cell(page, "r"), "1")
    expect_result(page, "50.00 ± 0.10")
    follow(page.get_by_role("link", name="Distribution", exact=True))
    expect(page.get_by_text("Out of date.")).to_be_visible()


def test_a_long_run_shows_its_progress_and_can_be_cancelled(opened):
    page = opened(document(row("a", 1, distribution="u-shaped", nature="random"), repeats=2000))
    follow(page.get_by_role("link", name="Distribution", exact=True))
    page.get_by_role("button", name="Run Monte Carlo").click()
    expect(page.locator("progress[value]")).to_be_visible(timeout=60_000)
    page.get_by_role("button", name="Cancel the run").click()
    expect(page.get_by_text("The last run was cancelled.")).to_be_visible()


def test_the_exact_interval_of_a_scenario_follows_its_factor(opened):
    box = row("a", {"half_width": 1}, name="Box", distribution="rectangular")
    page = opened(document(box, scenarios=[{"name": "S"}]))
    follow(page.get_by_role("link", name="Scenarios"))
    enter(cell(page, "Box S"), "2")
    expect(page.get_by_role("row", name="Exact interval")).to_contain_text("−1.90 to 1.90")


def test_paired_readings_are_lengthened_one_row_after_the_other(opened):
    rows = (row(name.lower(), {"readings": [1, 3]}, name=name) for name in "AB")
    page = opened(document(*rows, correlations=[{"between": ["a", "b"], "paired": True}]))
    enter(cell(page, "Figure A"), "1; 3; 5")
    expect(page.get_by_role("alert")).to_contain_text("same number of readings")
    enter(cell(page, "Figure B"), "1; 3; 5")
    expect_result(page, "6.0 ± 4.6")  # Twice 2 / √3, since r = 1.
    expect_status(page, "saved")

    cell(page, "Figure A").focus()
    paste(page, "71.2\t20.1\n71.4\t20.3")
    expect(page.get_by_text("Nothing was pasted.")).to_be_visible()
