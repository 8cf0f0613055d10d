"""The editor after years of changes and comments, and the home page of a busy working group."""

import http.client
from urllib.parse import urlsplit

from playwright.sync_api import Page

from benchmarks.editor import TARGETS, budget_of, measure_editing, measure_report
from benchmarks.live_site import Site, signed_in
from benchmarks.measuring import heading, percentile_95, report, seconds

CHANGES, COMMENTS, BUDGETS = 10_000, 500, 1000


def _fill(site: Site, call: str) -> None:
    done = site.run("shell", "-c", f"from benchmarks import years_of_work; years_of_work.{call}")
    if done.returncode:
        raise RuntimeError(done.stderr)


def _answer_time(site: Site, page: Page, path: str, showing: str) -> float:
    cookies = "; ".join(f"{each['name']}={each['value']}" for each in page.context.cookies())
    connection = http.client.HTTPConnection("127.0.0.1", site.port)

    def load() -> None:
        connection.request("GET", path, headers={"Cookie": cookies})
        if showing.encode() not in connection.getresponse().read():
            raise RuntimeError(f"{path} does not show “{showing}”.")

    load()
    return percentile_95([1000 * seconds(load) for _ in range(40)])


def main() -> None:
    with signed_in() as (site, page):
        for rows in TARGETS:
            heading(f"{rows} rows, {CHANGES:,} history entries, {COMMENTS} comments")
            site.upload(page, budget_of(rows))
            path = urlsplit(page.url).path
            _fill(site, f"age_budget({path.split('/')[2]!r}, {CHANGES}, {COMMENTS})")
            page.reload()
            measure_editing(site, page, rows)
            measure_report(page, rows)
            for name, showing in (("review", "Proposals"), ("history", "Revision")):
                time = _answer_time(site, page, f"{path}{name}/", showing)
                report(f"server, the {name} page, 95th percentile", time, "ms")

        heading(f"{BUDGETS:,} budgets, all with news")
        _fill(site, f"add_budgets({BUDGETS})")
        time = _answer_time(site, page, "/", "What is new")
        report("server, the home page, 95th percentile", time, "ms", 100)


if __name__ == "__main__":
    main()
