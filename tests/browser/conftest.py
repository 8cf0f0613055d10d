import json
import sqlite3
from contextlib import closing

import psycopg
import pytest
from playwright.sync_api import expect, sync_playwright

from benchmarks.live_site import PASSWORD, USERNAME, Site, launch_chromium

expect.set_options(timeout=15_000)

# This frees their names, hides all that they made, and opens the set-up link again.
_RETIRE_EVERYONE = "UPDATE accounts_user SET username = '-' || id, password = '!', email = ''"


def submit(context, address, **fields):
    """Send a form without drawing its page. Returns where that leads."""
    (token,) = (each["value"] for each in context.cookies() if each["name"] == "mu_csrf")
    form = {"csrfmiddlewaretoken": token, **fields}
    answer = context.request.post(address, form=form, max_redirects=0)
    assert answer.status == 302, answer.text()
    return answer.headers["location"]


# Playwright runs an event loop, beside which Django refuses to use the database. So it lives
# only until a test of another folder comes.
@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright, launch_chromium(playwright) as browser:
        yield browser


@pytest.fixture(scope="session")
def _server(tmp_path_factory):
    settings = {"DJANGO_SETTINGS_MODULE": "tests.browser.served_settings"}
    site = Site(tmp_path_factory.mktemp("site"), variables=settings)
    site.start()
    yield site, site.set_up_link
    site.stop()


@pytest.fixture(scope="module")
def site(_server):
    """The one server, with no account that an earlier module made."""
    site, site.set_up_link = _server
    if site.database_url:
        database = psycopg.connect(site.database_url)
    else:
        database = sqlite3.connect(site.data_dir / "budgets.sqlite3", timeout=20)
    with closing(database):
        database.execute(_RETIRE_EVERYONE)
        database.commit()
    return site


@pytest.fixture(scope="module")
def session(browser, site):
    with browser.new_context() as context:
        context.request.get(site.set_up_link)
        submit(context, site.set_up_link, username=USERNAME, password1=PASSWORD, password2=PASSWORD)
        return context.storage_state()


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
        page.goto(
            site.url + submit(page.context, f"{site.url}/upload/", pasted=json.dumps(document))
        )
        return page

    return open_in_editor
