import json

import pytest
from playwright.sync_api import expect, sync_playwright

from benchmarks.live_site import Site, launch_chromium

expect.set_options(timeout=15_000)


# Playwright runs an event loop, beside which Django refuses to use the database. So it lives
# only as long as one module of browser tests.
@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield launch_chromium(playwright)


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    site = Site(tmp_path_factory.mktemp("site"))
    site.start()
    yield site
    site.stop()


@pytest.fixture(scope="module")
def session(browser, site):
    page = browser.new_page()
    site.create_first_account(page)
    return page.context.storage_state()


@pytest.fixture
def page(browser, session):
    context = browser.new_context(storage_state=session, viewport={"width": 1440, "height": 900})
    faults = []
    context.on("weberror", lambda error: faults.append(error.error))
    context.on("console", lambda said: "Content Security" in said.text and faults.append(said.text))
    yield context.new_page()
    context.close()
    assert not faults


@pytest.fixture
def opened(site, page):
    def open_in_editor(document):
        site.upload(page, json.dumps(document))
        return page

    return open_in_editor
