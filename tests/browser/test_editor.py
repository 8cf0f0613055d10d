import json

from playwright.sync_api import expect

from tests.browser.using import (
    cell,
    enter,
    expect_result,
    expect_status,
    follow,
    paste,
)
from tests.making import document, groups, row

THREE_FOUR = document(
    row("a", 3, name="Wind", group="run"),
    row("b", 4, name="Track", group="site"),
    groups=groups("run", "site"),
)


def test_what_is_typed_or_clicked_before_the_script_has_loaded_is_not_lost(opened):
    page = opened(THREE_FOUR)
    held = []
    page.route("**/js/editor.js", lambda route: held.append(route))
    page.reload(wait_until="commit")
    enter(cell(page, "Figure Wind"), "0")
    page.get_by_role("button", name="Add row").first.click()
    held[0].continue_()
    expect_result(page, "0.0 ± 8.0")
    expect(page.locator("#grid textarea")).to_have_count(3)


def test_arrows_and_enter_move_between_cells_across_groups(opened):
    page = opened(THREE_FOUR)
    cell(page, "Symbol Wind").focus()
    for key, lands_on in (
        ("Enter", "Symbol Track"),
        ("ArrowLeft", "Source of uncertainty Track"),
        ("ArrowUp", "Source of uncertainty Wind"),
        ("Tab", "Symbol Wind"),
        ("Enter", "Source of uncertainty Track"),
    ):
        page.keyboard.press(key)
        expect(cell(page, lands_on)).to_be_focused()


def test_a_wrong_cell_keeps_its_text_and_the_last_good_result(opened):
    page = opened(THREE_FOUR)
    enter(cell(page, "Figure Wind"), "loud")
    expect(page.get_by_role("alert")).to_have_text("“loud” is not a number.")
    expect_status(page, "refused")
    expect_result(page, "0 ± 10")

    page.keyboard.press("Control+Enter")  # A new row redraws the table.
    expect(page.locator("#grid [data-part]:has(textarea)")).to_have_count(3)
    expect(cell(page, "Figure Wind")).to_have_value("loud")
    page.reload()
    expect(cell(page, "Figure Wind")).to_have_value("loud")
    cell(page, "Figure Wind").press("Escape")
    expect(cell(page, "Figure Wind")).to_have_value("3")
    expect_status(page, "saved")


def test_a_refused_choice_is_taken_once_its_row_allows_it(opened):
    page = opened(THREE_FOUR)
    page.get_by_role("button", name="Details of Wind").click()
    panel = page.get_by_label("Row details")
    panel.get_by_label("Distribution", exact=True).select_option("t")
    expect(panel.get_by_role("alert")).to_contain_text("needs degrees of freedom")
    enter(panel.get_by_label("Degrees of freedom"), "5")
    expect(panel).to_contain_text("wide tails")
    expect_status(page, "saved")


def test_ctrl_z_undoes_and_ctrl_y_redoes(opened):
    page = opened(THREE_FOUR)
    enter(cell(page, "Figure Wind"), "0")
    expect_result(page, "0.0 ± 8.0")
    page.keyboard.press("Control+z")
    expect(cell(page, "Figure Wind")).to_have_value("3")
    page.keyboard.press("Control+y")
    expect_result(page, "0.0 ± 8.0")


def test_a_pasted_block_fills_cells_and_adds_rows(opened):
    page = opened(THREE_FOUR)
    cell(page, "Source of uncertainty Track").focus()
    paste(page, '"Two\nlines"\tt\tstandard\t4\r\nMeter\tm\tHalf-width\t±24,0\tGaussian\r\n')
    expect_result(page, "0 ± 26")  # 3, 4 and 12 make 13.
    expect(cell(page, "Figure Two lines")).to_have_value("4")
    expect(cell(page, "Figure Meter")).to_have_value("24")


def test_quick_edits_on_a_slow_line_are_all_kept_in_order(opened):
    page = opened(THREE_FOUR)
    held = []
    page.route("**/budgets/**", lambda route: held.append(route), times=1)
    for name, text in (("Wind", "1,0"), ("Wind", "6"), ("Track", "8")):
        enter(cell(page, f"Figure {name}"), text)
    cell(page, "Symbol Wind").fill("half_typ")
    held[0].continue_()
    expect_result(page, "0 ± 20")
    expect_status(page, "saved")
    expect(cell(page, "Symbol Wind")).to_have_value("half_typ")


def test_an_edit_made_while_the_server_is_down_is_saved_when_it_returns(site, opened):
    page = opened(THREE_FOUR)
    site.stop()
    try:
        enter(cell(page, "Figure Wind"), "0")
        expect(page.get_by_text("Not saved: the server does not answer")).to_be_visible()
    finally:
        site.start()
    expect_status(page, "saved")
    page.reload()
    expect_result(page, "0.0 ± 8.0")


def test_an_edit_made_after_being_signed_out_waits_for_the_sign_in(opened):
    page = opened(THREE_FOUR)
    cookies = page.context.cookies()
    page.context.clear_cookies(name="mu_session")
    enter(cell(page, "Figure Wind"), "0")
    expect(page.get_by_role("link", name="sign in again")).to_be_visible()
    page.context.add_cookies(cookies)
    expect_result(page, "0.0 ± 8.0")


def test_two_tabs_keep_different_cells_and_the_later_is_told_about_the_same(opened):
    first = opened(THREE_FOUR)
    second = first.context.new_page()
    second.goto(first.url)
    enter(cell(first, "Figure Wind"), "6")
    expect_status(first, "saved")
    cell(first, "Figure Track").fill("0")
    enter(cell(second, "Figure Track"), "8")
    expect_result(second, "0 ± 20")
    expect(cell(second, "Figure Wind")).to_have_value("6")

    expect_result(first, "0 ± 20")  # It arrives by itself, and leaves the half-typed cell alone.
    expect(cell(first, "Figure Track")).to_have_value("0")
    cell(first, "Figure Track").press("Enter")
    expect(first.get_by_role("alert")).to_contain_text("changed to “8” elsewhere")
    expect_result(first, "0 ± 20")
    cell(first, "Figure Track").press("Enter")
    expect_result(first, "0 ± 12")


def test_a_scenario_is_created_and_given_a_factor_and_an_override(opened):
    page = opened(THREE_FOUR)
    follow(page.get_by_role("link", name="Scenarios"))
    page.get_by_role("button", name="Add the first scenario").click()
    expect(cell(page, "Scenario")).to_be_focused()
    page.keyboard.type("CoP\n")
    enter(cell(page, "Site CoP"), "0")
    expect(page.locator(".scenarios li")).to_have_text("CoP ±6.0")
    cell(page, "Wind CoP").press("Alt+Enter")
    enter(page.get_by_label("Row details").get_by_label("Figure", exact=True), "1")
    expect(page.locator(".scenarios li")).to_have_text("CoP ±2.0")
    expect_result(page, "0 ± 10")
    page.get_by_role("button", name="Remove the override").click()
    expect(page.locator(".scenarios li")).to_have_text("CoP ±6.0")


def test_search_narrows_the_list_while_typing(site, opened):
    page = opened(document(title="Needle"))
    site.upload(page, json.dumps(document(title="Haystack")))
    page.goto(site.url)
    page.get_by_role("searchbox").fill("needle")
    expect(page.locator(".listing strong")).to_have_text(["Needle"])
