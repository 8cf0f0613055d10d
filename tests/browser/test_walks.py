import pytest
from playwright.sync_api import expect

from tests.browser.using import cell, expect_result, expect_status, type_across
from tests.making import document, row


@pytest.mark.parametrize("next_row", [["Control+Enter"], ["Enter", "Enter"]])
def test_several_rows_typed_ahead_of_a_slow_server_each_keep_their_own_figure(opened, next_row):
    page = opened(document(row("a", 2, name="Wind")))
    held = []
    page.route(page.url, lambda route: held.append(route), times=1)
    with page.expect_request(page.url):
        cell(page, "Figure Wind").press("Control+Enter")
    type_across(page, "Track", "", "", "3")
    for key in next_row:
        page.keyboard.press(key)
    type_across(page, "5 m microphone", "", "", "6\n")
    held[0].continue_()
    expect_result(page, "0 ± 14")  # 2 √(4 + 9 + 36)
    expect_status(page, "saved")
    expect(page.locator("#grid textarea").last).to_have_value("5 m microphone")
    expect(page.locator("#grid textarea")).to_have_count(3)
