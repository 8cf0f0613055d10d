"""Who may do what at each route. A new route needs a line here, such as `"name": get(MEMBERS)`.

`visiting.Call` lists the options, and `world` the ids that `{name}` can stand for. A method that is
not listed for a route must change nothing and show nothing.
"""

import json

from budgets.models import Approval, Budget, Study
from tests.access.visiting import Call
from tests.access.world import BUDGET_TABLE, PASSWORD, TABLE
from tests.making import document, row

OWNERS = frozenset({"owner"})
WRITERS = OWNERS | {"editor"}
REVIEWERS = WRITERS | {"reviewer"}
MEMBERS = REVIEWERS | {"viewer"}
SIGNED_IN = MEMBERS | {"outsider", "former member"}
ANYONE = SIGNED_IN | {"anonymous"}
ADMINISTRATORS = frozenset({"outsider"})
NOBODY = frozenset()


def get(allowed, query=None, **options):
    return [Call("GET", allowed, query=query or {}, **options)]


def post(allowed, fields=None, changes=True, method="POST", **options):
    return [Call(method, allowed, fields or {}, changes=changes, **options)]


def _archived(ids):
    for kind in (Budget, Study):
        kind.objects.update(archived=True)


def _nothing_in_review(ids):
    Approval.objects.update(status=Approval.Status.WITHDRAWN)


def _approved(ids):
    Approval.objects.update(status=Approval.Status.APPROVED)


def _within(namespace, routes):
    return {f"{namespace}:{name}": calls for name, calls in routes.items()}


_FILE = document(row("a", 2))
_CELL = {"key": "{row}:figure", "text": "2"}
_EDIT = {"edit": json.dumps({"id": "1", "action": "type", "cells": [_CELL]})}
_TRIED = {"cells": json.dumps([{"key": "budget:title", "text": "Tried"}])}
_PAGES = ("table", "scenarios", "distribution", "questions", "question", "set-up")
_BUDGET_DOWNLOADS = ("file", "report", "workbook", "csv", "copied-table")
_STUDY_PAGES = ("analysis", "data", "csv", "report")

_ACCOUNTS = {
    "set-up": get(ANYONE, address={"token": "guess"}, answers=404),
    "sign-in": get(ANYONE),
    "sign-out": post(SIGNED_IN, changes=False),
    "profile": get(SIGNED_IN) + post(SIGNED_IN, {"name": "New"}),
    "change-password": get(SIGNED_IN),
    "new-token": get(SIGNED_IN) + post(SIGNED_IN, {"name": "New"}),
    "revoke-token": post(OWNERS, refusal=404),
    "forgot-password": get(ANYONE),
    "reset-password": get(ANYONE, address={"token": "{reset}"}),
    "people": get(ADMINISTRATORS, shows=True)
    + post(ADMINISTRATORS, {"username": "{username}"}, changes=False, shows=True),
    "invitation": get(ANYONE, address={"token": "{invitation}"}, shows=True)
    + post(ANYONE, address={"token": "{invitation}"}, changes=False, shows=True),
    "workspaces": get(SIGNED_IN) + post(SIGNED_IN, {"name": "New"}),
    "workspace": get(MEMBERS) + post(OWNERS, {"role": "owner"}),
    "approval-rule": post(OWNERS, {"independent": "on"}),
    "member": post(OWNERS, {"role": "viewer"}) + post(OWNERS, {"remove": "1"}),
    "revoke-invitation": post(OWNERS),
}

_SITE = {
    **dict.fromkeys(["healthz", "examples", "verify", "certificate"], get(ANYONE)),
    "language": get(ANYONE, address={"code": "fr"}),
    "home": get(SIGNED_IN) + get(SIGNED_IN, {"news": "all"}),
    "mark-read": post(SIGNED_IN, changes=False),
    "new": post(SIGNED_IN),
    "upload": get(SIGNED_IN) + post(SIGNED_IN, {"pasted": BUDGET_TABLE}),
    "preview": get(OWNERS, refusal=404)
    + post(OWNERS, {"confirm": "1", "revision": 2}, refusal=404),
    "new-study": get(SIGNED_IN) + post(SIGNED_IN, {"pasted": TABLE}),
    "compare": get(ANYONE) + get(MEMBERS, {"from": "{key}/{revision_id}", "to": "{key}"}),
    "compare-studies": get(SIGNED_IN)
    + get(MEMBERS, {"from": "{key}/{revision_id}", "to": "{key}"}),
}

_DOCUMENT = {
    **dict.fromkeys(["revision", "history", "revision-report", "actions"], get(MEMBERS)),
    "name-revision": post(WRITERS, {"name": "New"}),
    "restore-revision": post(WRITERS),
    "archive": post(WRITERS),
    "restore": post(WRITERS, given=_archived),
    "copy": post(MEMBERS),
    "share": get(WRITERS)
    + post(WRITERS)
    + post(WRITERS, {"revision": "{revision_id}"})
    + post(WRITERS, {"revoke": "{link}"})
    + post(OWNERS, {"workspace": "{workspace_id}"}, changes=False)
    + post(OWNERS, {"name": "New"}),
    "approval": get(MEMBERS)
    + post(WRITERS, {"revision": 2, "approvers": "{user_id}"}, given=_nothing_in_review),
    "approve": post(REVIEWERS, {"password": PASSWORD}),
    "issue-approval": post(REVIEWERS, changes=False),
    "decline-approval": post(REVIEWERS, {"reason": "No"}),
    "withdraw-approval": post(WRITERS),
    "withdraw-issued": post(
        REVIEWERS, {"withdrawal-reason": "Slip", "withdrawal-password": PASSWORD}, given=_approved
    ),
}

_REVIEW = {
    **dict.fromkeys(["review", "review-latest"], get(MEMBERS)),
    "start-thread": post(REVIEWERS, {"text": "Why?"}),
    "reply": post(REVIEWERS, {"text": "Because."}) + post(REVIEWERS, {"do": "resolve"}),
    "decide-proposal": post(WRITERS, {"do": "accept"}, changes=False)
    + post(WRITERS, {"do": "decline"})
    + post(NOBODY, {"do": "withdraw"}),
    "try-proposal": post(REVIEWERS),
    "submit-proposal": get(REVIEWERS) + post(REVIEWERS, changes=False, answers=422),
    "discard-what-if": post(REVIEWERS, changes=False),
}

_BUDGET = {
    **dict.fromkeys(_PAGES, get(MEMBERS) + post(WRITERS, _EDIT, refusal=422)),
    **dict.fromkeys(_BUDGET_DOWNLOADS, get(MEMBERS)),
    **dict.fromkeys(
        ["what-if-table", "what-if-scenarios", "what-if-set-up"],
        get(REVIEWERS) + post(REVIEWERS, _EDIT),
    ),
    "what-if-revision": get(MEMBERS),
    "try": post(MEMBERS, _TRIED, changes=False),
    "update": get(WRITERS) + post(WRITERS, {"pasted": BUDGET_TABLE}),
    "rename": post(WRITERS, {"title": "New"}),
    "start-run": post(WRITERS, {"trials": 10000}),
    "cancel-run": post(WRITERS, changes=False),
}

_INTERVENTIONS = {
    "correct": {"result": 0, "was": "1", "text": "2"},
    "exclude": {"result": 0, "reason": "Slip"},
    "include": {"result": 4},
}
_STUDY = {
    **dict.fromkeys(_STUDY_PAGES, get(MEMBERS)),
    "budgets": get(MEMBERS, {"compare": "{budget}"})
    + post(MEMBERS, {"all": "1"})
    + post(WRITERS, {"all": "1", "budget": "{budget}"}),
    "settings": get(WRITERS) + post(WRITERS, {"title": "New", "method": "anova"}),
    "columns": get(WRITERS) + post(WRITERS, {"column0": "1", "column1": "value"}, changes=False),
    **{name: post(WRITERS, fields) for name, fields in _INTERVENTIONS.items()},
    **{f"what-if-{name}": post(REVIEWERS, fields) for name, fields in _INTERVENTIONS.items()},
    **dict.fromkeys(["what-if-analysis", "what-if-data"], get(REVIEWERS)),
}

_LINK = {"address": {"key": "{link}"}, "shows": True}
_LINKED_BUDGET = {
    **dict.fromkeys([*_PAGES, *_BUDGET_DOWNLOADS], get(ANYONE, **_LINK)),
    "try": post(ANYONE, _TRIED, changes=False, **_LINK),
}

_AN_EXAMPLE = {"address": {"key": "nist-e2-temperature"}}
_EXAMPLE = {
    **dict.fromkeys([*_PAGES, *_BUDGET_DOWNLOADS], get(ANYONE, **_AN_EXAMPLE)),
    "try": post(ANYONE, _TRIED, changes=False, **_AN_EXAMPLE),
    "copy": post(SIGNED_IN, **_AN_EXAMPLE),
}
_EXAMPLE_STUDY = {**dict.fromkeys(_STUDY_PAGES, get(ANYONE)), "copy": post(SIGNED_IN)}

_DESIGN = {"factors": "laboratory"}
_API = {
    "api-root": get(ANYONE, answers=404),
    "evaluate": post(SIGNED_IN, body=_FILE, changes=False),
    "analyse": post(SIGNED_IN, body=TABLE, query=_DESIGN, changes=False),
    **dict.fromkeys(["list_budgets", "list_studies"], get(SIGNED_IN)),
    "create_budget": post(SIGNED_IN, body=_FILE),
    "create_study": post(SIGNED_IN, body=TABLE, query=_DESIGN | {"title": "New"}),
    "replace_budget": post(WRITERS, body=_FILE, method="PUT"),
    **dict.fromkeys(["name_revision", "name_study_revision"], post(WRITERS, body={"name": "New"})),
    **dict.fromkeys(
        [
            *("get_budget", "get_result", "get_report", "list_revisions"),
            *("get_revision", "get_revision_result", "get_revision_report"),
            *("get_study", "get_study_result", "get_study_data", "get_study_report"),
            *("list_study_revisions", "get_study_revision_result", "get_study_revision_report"),
        ],
        get(MEMBERS),
    ),
}

AREAS = {
    "site": _ACCOUNTS | _SITE,
    "budget": _within("budget", _DOCUMENT | _REVIEW | _BUDGET),
    "study": _within("study", _DOCUMENT | _REVIEW | _STUDY),
    "links": _within("linked", _LINKED_BUDGET)
    | _within("linked-study", dict.fromkeys(_STUDY_PAGES, get(ANYONE, **_LINK))),
    "examples": _within("example", _EXAMPLE) | _within("example-study", _EXAMPLE_STUDY),
    "api": _within("api", _API)
    | dict.fromkeys(["api-docs", "api-schema"], get(ANYONE))
    | {"api-unknown": get(ANYONE, answers=404)},
}
EXPECTED = {name: calls for area in AREAS.values() for name, calls in area.items()}
