from playwright.sync_api import expect
from pypdf import PdfReader

from budgets.calculator import read_budget
from tests.browser.using import cell, enter, expect_result, follow


def test_from_the_set_up_link_through_editing_to_a_report_that_verifies(browser, site, tmp_path):
    page = browser.new_page()
    site.create_first_account(page)
    follow(page.get_by_role("button", name="Copy the UN R51 example"))
    expect_result(page, "(0.0 ± 3.5) dB")

    # The impact becomes 0.66 × 3.4 + 0.34 × 0.5 = 2.414, and u = 0.697 in place of 1.188.
    # So u_c² = 3.003 − 1.410 + 0.486 = 2.078; for CoP, 1.839 − (1.410 − 0.486) / 4 = 1.608.
    enter(cell(page, "Lcrs dB p-p Track surface"), " ±0,5 dB")
    expect_result(page, "(0.0 ± 2.9) dB")
    expect(page.locator("#grid tr", has=cell(page, "Lcrs dB p-p Track surface"))).to_contain_text(
        "23.4 %"
    )
    expect(page.locator(".scenarios li").nth(1)).to_have_text("CoP ±2.5 dB")
    expect(page.locator(".chart text").first).to_contain_text("Air temperature")

    # The report is asked for straight from a cell, and must hold what was typed there.
    cell(page, "Lwot dB p-p Local wind").fill("1.7")
    with page.expect_download(timeout=60_000) as download:
        page.get_by_role("link", name="Download signed PDF").click()
    report = tmp_path / download.value.suggested_filename
    download.value.save_as(report)
    attached = read_budget(PdfReader(report).attachments["budget.json"][0])
    figures = {row.symbol: row.uncertainty.peak_to_peak for row in attached.quantities}
    assert (figures["surface"]["Lcrs"], figures["wind"]["Lwot"]) == (0.5, 1.7)
    assert site.run("verify", report).returncode == 0

    visitor = browser.new_page()
    visitor.goto(f"{site.url}/verify/")
    visitor.get_by_label("Report (PDF)").set_input_files(report)
    visitor.get_by_role("button", name="Verify").click()
    expect(visitor.get_by_role("status")).to_contain_text("Genuine and unchanged")
