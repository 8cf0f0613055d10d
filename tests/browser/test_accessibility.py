import json
import re

import pytest

from tests.browser.using import AXE, violations

PHONE, DESK = {"width": 390, "height": 800}, {"width": 1280, "height": 800}
# Between them, these use every colour of the theme.
ALSO_IN_DARK = re.compile(
    r"^/$|\?row=|/(review|approval|what-if|results)/$|^/verify/\?|studies/stat"
)
# Tabs load together, so that their waits for a quiet network overlap.
TABS = 2
# The editor's script takes a few frames to answer a new width.
WIDTH_ONCE_LAID_OUT = """async () => {
    const root = document.documentElement;
    for (let frame = 0; frame < 3 || (frame < 100 && root.scrollWidth > innerWidth); frame++) {
        await new Promise(requestAnimationFrame);
    }
    return root.scrollWidth;
}"""


@pytest.fixture
def filled(site):
    done = site.run("shell", "-v0", "-c", "from tests.browser.pages import main; main()")
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def faults(page, address):
    page.bring_to_front()  # A tab behind another draws only one frame a second.
    page.wait_for_load_state("networkidle")
    # The API's page repeats one block so often that it alone would take several seconds.
    page.locator(".schema").evaluate_all("all => all.slice(3).forEach(each => each.remove())")
    yield from violations(page)
    if ALSO_IN_DARK.search(address):
        page.emulate_media(color_scheme="dark")
        yield from (f"in dark, {each}" for each in violations(page, "color-contrast"))
        page.emulate_media(color_scheme="light")
    page.set_viewport_size(PHONE)
    if page.evaluate(WIDTH_ONCE_LAID_OUT) > PHONE["width"]:
        yield "on a phone, it scrolls sideways"
    narrow = violations(page, "scrollable-region-focusable", "link-name", "button-name")
    yield from (f"on a phone, {each}" for each in narrow)
    page.set_viewport_size(DESK)


def test_axe_finds_no_violation_on_any_page(site, browser, filled):
    context, found = browser.new_context(viewport=DESK), []
    context.add_init_script(AXE)
    tabs = [context.new_page() for _ in range(TABS)]
    for who, cookies in filled["cookies"].items():
        waiting = [(address, status) for each, address, status in filled["pages"] if each == who]
        # The last visitor's pages would go on asking for changes, and be sent cookies.
        for tab in tabs:
            tab.goto("about:blank")
        context.clear_cookies()
        context.add_cookies([{"name": k, "value": v, "url": site.url} for k, v in cookies.items()])
        for start in range(0, len(waiting), TABS):
            batch = list(zip(tabs, waiting[start:], strict=False))
            for tab, (address, status) in batch:
                answer = tab.goto(site.url + address)
                assert (answer.status, "/sign-in/?next=" in answer.url) == (status, False), address
                assert "text/html" in answer.headers["content-type"], f"Is {address} a page?"
            for tab, (address, _status) in batch:
                found += [f"{address} as {who}: {fault}" for fault in faults(tab, address)]
    context.close()
    assert not found, "\n".join(found)
