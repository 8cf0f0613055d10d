"""Trying other figures on a question's page, for whoever may not edit. Nothing is stored.

The page sends all the cells that it has tried with each request, so the server keeps no state.
"""

from dataclasses import replace
from typing import Annotated

from django.core.exceptions import BadRequest
from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_POST
from pydantic import Field, TypeAdapter, ValidationError

from budgets.forms.typing_in import TypedCell, write_cells
from budgets.models.draft import Draft
from budgets.sheets.opened import Opened
from budgets.views.editor import page_update

_CELLS: TypeAdapter[list[TypedCell]] = TypeAdapter(
    Annotated[list[TypedCell], Field(max_length=500)]
)


@require_POST
def try_figures(request: HttpRequest, opened: Opened, page: str) -> HttpResponse:
    try:
        earlier, latest = (
            _CELLS.validate_json(request.POST.get(name, "[]")) for name in ("tried", "cells")
        )
    except ValidationError:
        raise BadRequest("The edit is malformed.") from None
    # One of these that the budget no longer takes falls away, and its cell shows what holds.
    write_cells(opened.draft, earlier, [], "")
    opened = replace(opened, draft=Draft(opened.draft.records))  # Only the latest count as edits.
    return page_update(request, opened, page, write_cells(opened.draft, latest, [], ""))
