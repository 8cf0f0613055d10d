"""Every kind of page, with something on it. `main` runs inside a site, and fills it."""

import json
from urllib.parse import urlencode

from django.urls import reverse

from budgets.calculator import parse_budget
from budgets.models import Budget, threads
from budgets.models.changes import create_budget
from budgets.sheets.questions.registry import LABELLING, REDUCING, SECTIONS
from budgets.views.access import open_budget
from tests.access.expectations import ANYONE, EXPECTED
from tests.access.visiting import all_routes
from tests.access.world import World
from tests.making import EVERY_KEY, document, row

NOT_PAGES = {
    *("language", "actions"),
    *("healthz", "certificate", "api-schema", "api-unknown", "revision", "what-if-revision"),
    *("review-latest", "file", "report", "revision-report", "workbook", "csv", "copied-table"),
}
# These show a budget's or a study's own templates, read-only. `_variants` has one of each.
READ_ONLY = {"linked", "linked-study", "example", "example-study"}

_MEASURED = document(
    row("wind", 3, compensable=True),
    row("track", 4, nature="random"),
    measures=[{"name": "Screen", "rows": ["wind"], "factor": 0.5, "cost": 2}],
    questions={"target": {"expanded": 9}, "label": {"range": 3}},
)


def _routed(world):
    """Whatever answers a GET, so a new page is audited without being listed here."""
    for name, route in all_routes().items():
        space, _colon, own_name = name.rpartition(":")
        if space in {"api", *READ_ONLY} or own_name in NOT_PAGES:
            continue
        assert name in EXPECTED, f"Give {name} a line in tests/access/expectations.py."
        ids = world.ours.ids["study" if "stud" in name else "budget"]
        for call in [each for each in EXPECTED[name] if each.method == "GET"][-1:]:
            parts = {
                part: call.address.get(part, f"{{{part}}}").format(**ids) for part in route.parts
            }
            query = urlencode({key: text.format(**ids) for key, text in call.query.items()})
            able = "owner" if "owner" in call.allowed else "outsider"
            who = "anonymous" if call.allowed == ANYONE else able
            yield who, f"{reverse(name, kwargs=parts)}?{query}".rstrip("?"), call.answers or 200


def _variants(world):
    """The states of a page that its route's plainest call does not show."""
    owner, ids = world.people["owner"].user, world.ours.ids
    budget, study = f"/budgets/{ids['budget']['key']}/", f"/studies/{ids['study']['key']}/"
    full, measured = (create_budget(owner, parse_budget(each)) for each in (EVERY_KEY, _MEASURED))
    first_row = open_budget(owner, full.pk).draft.parts("quantities")[0]["id"]
    threads.start_thread(owner, Budget, full.pk, first_row, "Why?")
    for page in (f"?row={first_row}", "scenarios/", "distribution/", "set-up/", "approval/"):
        yield "owner", full.get_absolute_url() + page, 200
    for question in (each for _term, questions in SECTIONS for each in questions):
        if question in (*REDUCING, *LABELLING):
            yield "owner", reverse("budget:question", args=[measured.pk, question.key]), 200
        else:
            yield (
                "anonymous",
                reverse("example:question", args=["pass-by-limit", question.key]),
                200,
            )
    yield "reviewer", f"{budget}?row={ids['budget']['row']}", 200
    yield "viewer", f"{study}review/?closed", 200
    yield "viewer", f"{budget}share/", 403
    yield "former member", "/", 200
    yield "anonymous", reverse("linked:table", args=[ids["budget"]["link"]]), 200
    yield "anonymous", reverse("linked-study:data", args=[ids["study"]["link"]]), 200
    yield "anonymous", reverse("example:table", args=["gum-h2-resistance"]), 200
    yield "anonymous", reverse("example-study:analysis"), 200
    yield "anonymous", "/compare/?from=r51-2021&to=r51-2022", 200
    yield "anonymous", "/verify/?code=unknown", 404
    yield "anonymous", "/nowhere/", 404


def main():
    world = World()
    cookies = {who: person.cookies if person else {} for who, person in world.people.items()}
    print(json.dumps({"cookies": cookies, "pages": [*_routed(world), *_variants(world)]}))
