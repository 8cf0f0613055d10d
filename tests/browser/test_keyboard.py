import pytest
from playwright.sync_api import expect

from tests.browser.using import (
    cell,
    enter,
    expect_result,
    expect_status,
    follow,
    paste,
    type_across,
)
from tests.making import document, row


def test_ten_rows_are_typed_from_nothing_without_the_mouse(site, page):
    page.goto(site.url)
    follow(page.get_by_role("button", name="New budget"))
    expect(cell(page, "Title")).to_be_focused()
    page.keyboard.type("Bench test\n")
    names = page.locator("#grid textarea")
    for number in range(10):
        if number:
            expect(page.get_by_role("button", name="Add row")).to_be_focused()
            page.keyboard.press("Enter")
        expect(names.nth(number)).to_be_focused()
        type_across(page, f"Source {number}", "", "", "1\n")
    expect_result(page, "0.0 ± 6.3")  # 2 √10
    expect(names).to_have_count(10)
    expect(page).to_have_title("Bench test · MU Budgets")


def add_a_row_on_a_stalled_line(page):
    held = []
    page.route(page.url, lambda route: held.append(route), times=1)
    with page.expect_request(page.url):
        cell(page, "Figure Wind").press("Control+Enter")
    return held


def test_what_is_typed_before_a_new_row_has_come_goes_into_that_row(opened):
    page = opened(document(row("a", 3, name="Wind")))
    held = add_a_row_on_a_stalled_line(page)
    type_across(page, "Track", "t", "p", "1")
    held[0].continue_()
    expect(page.locator("#grid [data-cell$=':figure']").nth(1)).to_be_focused()
    page.keyboard.type("6\n")
    expect_result(page, "0 ± 10")  # A peak-to-peak 16 is u = 4.
    expect_status(page, "saved")
    page.reload()
    expect(cell(page, "Figure Wind")).to_have_value("3")
    expect(cell(page, "Figure Track")).to_have_value("16")


@pytest.mark.parametrize("next_row", [["Control+Enter"], ["Enter", "Enter"]])
def test_several_rows_typed_ahead_of_a_slow_server_each_keep_their_own_figure(opened, next_row):
    page = opened(document(row("a", 2, name="Wind")))
    held = add_a_row_on_a_stalled_line(page)
    type_across(page, "Track", "", "", "3")
    for key in next_row:
        page.keyboard.press(key)
    type_across(page, "5 m microphone", "", "", "6\n")
    held[0].continue_()
    expect_result(page, "0 ± 14")  # 2 √(4 + 9 + 36)
    expect_status(page, "saved")
    expect(page.locator("#grid textarea").last).to_have_value("5 m microphone")
    expect(page.locator("#grid textarea")).to_have_count(3)


def test_a_tables_first_question_waits_for_its_answer(site, page):
    page.goto(site.url)
    paste(page, "Source\tStandard uncertainty\nWind\t3\nTrack\t4.o\n")
    expect(page.get_by_label("B3")).to_be_focused()
    page.keyboard.type("4\n")
    expect(page.locator("#recomputed")).to_contain_text("0 ± 10")


def test_a_budget_is_renamed_from_its_menu_on_the_home_page(site, opened):
    page = opened(document(row("a", 3), title="Old title"))
    page.goto(site.url)
    line = page.get_by_role("row", name="Old title")
    line.locator("summary").press("Enter")
    enter(line.get_by_role("textbox"), "New title")
    expect(page.get_by_role("link", name="New title")).to_be_visible()
