"""What a person does on a page."""

from playwright.sync_api import expect


def cell(page, name):
    """By its column and its row, as a screen reader names it."""
    return page.get_by_role("textbox", name=name, exact=True)


def enter(field, text):
    field.fill(text)
    field.press("Enter")


def paste(page, text):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.keyboard.press("ControlOrMeta+v")


def expect_result(page, statement):
    expect(page.locator("#statement")).to_contain_text(statement)


def expect_status(page, status):
    expect(page.locator("#save-status")).to_have_attribute("data-status", status)


def type_across(page, first, *others):
    page.keyboard.type(first)
    for text in others:
        page.keyboard.press("Tab")
        page.keyboard.type(text)


def follow(control):
    """Click what leads to another page, and wait for that page's scripts."""
    control.click()
    control.page.wait_for_load_state()
