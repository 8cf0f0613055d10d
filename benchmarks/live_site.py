"""A real `serve` process with its own data folder, and a real browser to use it with."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from playwright.sync_api import Browser, Page, Playwright, sync_playwright

from benchmarks.measuring import MANAGE
from benchmarks.postgres import database_for_a_test

USERNAME, PASSWORD = "engineer", "a long test password"
_BROWSERS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
_MACOS_BROWSERS = "/Applications/{0}.app/Contents/MacOS/{0}"


@dataclass
class Site:
    data_dir: Path
    port: int = 0
    set_up_link: str = ""
    database_url: str = field(default_factory=database_for_a_test)  # Empty for SQLite.
    variables: dict[str, str] = field(default_factory=dict)
    command: tuple[str | Path, ...] = (sys.executable, MANAGE)
    _process: subprocess.Popen[str] | None = field(default=None, repr=False)

    @property
    def url(self) -> str:
        return f"http://127.0.0.1:{self.port}"

    @property
    def pid(self) -> int:
        if self._process is None:
            raise RuntimeError("The server is not running.")
        return self._process.pid

    @property
    def _environment(self) -> dict[str, str]:
        own = {"MU_DATA_DIR": str(self.data_dir), "DJANGO_SETTINGS_MODULE": "mu_site.settings"}
        return {**os.environ, **own, "DATABASE_URL": self.database_url, **self.variables}

    def start(self) -> None:
        self._process = subprocess.Popen(
            [*self.command, "serve", "--port", str(self.port)],
            env=self._environment,
            stdout=subprocess.PIPE,
            text=True,
        )
        for line in self._process.stdout or ():
            if found := re.search(r"http://127\.0\.0\.1:(\d+)(/set-up/\S+)?", line):
                self.port, self.set_up_link = int(found[1]), found[0] if found[2] else ""
            if "Ctrl+C" in line:
                return
        raise RuntimeError("The server did not start.")

    def stop(self) -> None:
        if self._process:
            self._process.terminate()
            self._process.communicate()
            self._process = None

    def run(self, *arguments: str | Path) -> subprocess.CompletedProcess[str]:
        command = [*self.command, *arguments]
        return subprocess.run(command, env=self._environment, capture_output=True, text=True)

    def create_first_account(self, page: Page) -> None:
        page.goto(self.set_up_link)
        page.get_by_label("Username").fill(USERNAME)
        page.get_by_label("Password", exact=True).fill(PASSWORD)
        page.get_by_label("Password confirmation").fill(PASSWORD)
        page.get_by_role("button", name="Create the account").click()

    def upload(self, page: Page, budget_file: str) -> None:
        page.goto(f"{self.url}/upload/")
        page.get_by_label("Budget file").set_input_files(
            {"name": "budget.json", "mimeType": "application/json", "buffer": budget_file.encode()}
        )
        page.get_by_role("button", name="Read the table").click()
        page.wait_for_url("**/budgets/*/")


def launch_chromium(playwright: Playwright) -> Browser:
    on_macos = (_MACOS_BROWSERS.format(name) for name in ("Chromium", "Google Chrome"))
    candidates = [os.environ.get("CHROMIUM", ""), *_BROWSERS, *on_macos]
    path = next(filter(None, map(shutil.which, candidates)), None)
    if path is None:
        raise RuntimeError("No Chromium was found. Run `make test`, or name one in CHROMIUM.")
    return playwright.chromium.launch(executable_path=path)


@contextmanager
def signed_in() -> Iterator[tuple[Site, Page]]:
    """A new site, and a page that has just created its first account."""
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        site = Site(Path(folder))
        site.start()
        try:
            page = launch_chromium(playwright).new_page(viewport={"width": 1440, "height": 900})
            site.create_first_account(page)
            yield site, page
        finally:
            site.stop()
