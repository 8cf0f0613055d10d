"""The answers about stored budgets and studies, and refusals."""

from datetime import datetime
from typing import Any, Literal

from pydantic import BaseModel

from budgets.calculator.studies.data import Method


class Answer(BaseModel, use_attribute_docstrings=True):
    pass


class Error(Answer):
    code: str = ""
    """For programs. Absent where the server is busy or has failed."""
    field: str
    """The key of the file, the parameter or the header at fault, such as quantities[wind].dof."""
    message: str


class Refusal(Answer):
    """Every answer with a status of 400 or more."""

    errors: list[Error]


def answering(schema: Any, status: int = 200) -> dict[Any, Any]:
    return {status: schema, 422: Refusal}


class Entry(Answer):
    id: str
    title: str
    unit: str
    revision: int
    """The number of its last change."""
    changed_at: datetime
    archived: bool
    workspace: str
    role: Literal["owner", "editor", "reviewer", "viewer"]
    """Yours, in its workspace."""


class BudgetEntry(Entry):
    expanded: float
    """U, in the budget's unit."""


class SavedBudget(BudgetEntry):
    notices: list[str]
    """What was assumed or skipped in reading the file."""


class RevisionEntry(Answer):
    """A named revision, which never changes."""

    id: int
    name: str
    revision: int
    """The number of the last change at the time."""
    author: str
    made_at: datetime
    approval: Literal["in-review", "approved", "superseded", "declined", "withdrawn"] | None


class StudyEntry(Entry):
    description: str
    method: Method
    factors: list[str]
    """Outermost first. Empty until its columns have been chosen."""
    results: int
    """How many are analysed."""


class Page(Answer):
    count: int
    """On all pages."""
    next: str | None
    """The address of the next page."""


class BudgetPage(Page):
    items: list[BudgetEntry]


class RevisionPage(Page):
    items: list[RevisionEntry]


class StudyPage(Page):
    items: list[StudyEntry]
