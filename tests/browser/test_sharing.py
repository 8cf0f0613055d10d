from playwright.sync_api import expect

from tests.browser.using import cell, enter, expect_result, follow
from tests.making import document, row


def test_the_owner_sees_an_invited_editors_change_and_who_made_it(site, browser, opened):
    owner = opened(document(row("a", 3, name="Wind"), row("b", 4, name="Track"), title="Shared"))
    budget = owner.url
    follow(owner.get_by_role("link", name="Workspaces"))
    owner.get_by_label("Name").fill("Working group")
    follow(owner.get_by_role("button", name="Create the workspace"))
    follow(owner.get_by_role("button", name="Make an invitation"))
    link = owner.get_by_label("Pass this link on").input_value()
    owner.goto(f"{budget}share/")
    owner.get_by_label("Workspace").select_option(label="Working group")
    follow(owner.get_by_role("button", name="Move it there"))
    owner.goto(budget)

    guest = browser.new_page(viewport={"width": 390, "height": 800})
    guest.goto(link)
    guest.get_by_label("Username").fill("guest")
    for label in ("Password", "Password confirmation"):
        guest.get_by_label(label, exact=True).fill("a long test password")
    follow(guest.get_by_role("button", name="Create an account and join"))
    follow(guest.get_by_role("link", name="Shared"))
    enter(cell(guest, "Figure Wind"), "0")

    expect_result(owner, "0.0 ± 8.0")
    follow(owner.get_by_role("link", name="History"))
    expect(owner.locator(".changes li").first).to_contain_text("Wind: Figure 3 → 0 guest")
