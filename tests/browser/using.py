"""What a person does on a page."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

AXE = Axe().axe_script
# Only these few words leave the browser: handing over axe's whole report is slow.
_RUN_AXE = """async options => (await axe.run(options)).violations.flatMap(
    rule => rule.nodes.map(node => `${rule.id} at ${node.target}: ${node.failureSummary}`))"""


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


def violations(page, *rules):
    """What axe finds, by all its rules unless some are named."""
    if not page.evaluate("'axe' in window"):
        page.evaluate(AXE)
    options = {"resultTypes": ["violations"]} | ({"runOnly": list(rules)} if rules else {})
    return page.evaluate(_RUN_AXE, options)
