import gc
import json
import re
import uuid

import pytest
from django.test import Client
from hypothesis import settings as hypothesis_settings

from budgets.calculator import parse_budget
from budgets.models import Budget
from budgets.models.changes import create_budget
from budgets.models.storage import load_draft
from budgets.models.to_file import evaluated
from mu_site.accounts.models import User

hypothesis_settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
hypothesis_settings.load_profile("seeded")


def pytest_collection_finish():
    """Sweeping all that has been imported, again and again, would take a seventh of the time."""
    gc.freeze()
    gc.set_threshold(100_000)


class Editor:
    """Edits a stored budget through the requests that its page would send."""

    def __init__(self, user, budget_id):
        self.id, self.url = budget_id, f"/budgets/{budget_id}/"
        self.client = Client()
        self.client.force_login(user)

    @property
    def draft(self):
        stored = Budget.objects.get(pk=self.id)
        stored.changed_at = None  # Read the tables, not what the last edit left in memory.
        return load_draft(stored)

    @property
    def budget(self):
        return evaluated(self.draft).budget

    @property
    def result(self):
        return evaluated(self.draft).result

    def row(self, symbol):
        return next(row for row in self.budget.quantities if row.symbol == symbol)

    def part(self, name):
        """The id of the row with this symbol, group with this key, or other part with this name."""
        named = (
            (record.get("symbol") or record.get("key") or record["name"], record["id"])
            for record in self.draft.records.values()
            if record["id"] != "budget"
        )
        return next((part_id for each, part_id in named if each == name), name)

    def key(self, cell):
        """`{wind}:figure.{Lwot}` with its names turned into ids."""
        return re.sub(r"\{([^}]+)\}", lambda name: self.part(name[1]), cell)

    def send(self, action, **fields):
        edit = {"id": uuid.uuid4().hex, "action": action, **fields}
        response = self.client.post(self.url, {"edit": json.dumps(edit)})
        assert response.status_code in (200, 422)
        return json.loads(re.search(r'application/json">(.*)</script>', response.text)[1])

    def type(self, cell, text, was=None):
        """Returns the reason if the text is refused."""
        key = self.key(cell)
        refused = self.send("type", cells=[{"key": key, "text": text, "was": was}])["refused"]
        return refused[key]["message"] if refused else None


@pytest.fixture
def user(db):
    return User.objects.create_user("engineer", name="Test Engineer")


@pytest.fixture
def signed_in(client, user):
    client.force_login(user)
    return client


@pytest.fixture
def editing(user):
    def store(content):
        budget = parse_budget(content) if isinstance(content, dict) else content
        return Editor(user, create_budget(user, budget).pk)

    return store
