"""A page's cells and figures, gathered region by region."""

import weakref
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from hashlib import blake2b
from typing import Any, NamedTuple

from django.template.loader import render_to_string
from django.utils.html import format_html
from django.utils.safestring import SafeString

from budgets.forms.cells import Cells
from budgets.forms.study_rows import Origin, origins
from budgets.models.to_file import evaluated
from budgets.presentation.notation import Notation
from budgets.presentation.table import Table
from budgets.presentation.vocabulary import Term
from budgets.sheets.controls import Control, Figure, Kind
from budgets.sheets.opened import Opened


class View(NamedTuple):
    """What the reader has chosen to see, from the page's query string."""

    row: str = ""
    scenario: str = ""
    all_columns: bool = False


class Field(NamedTuple):
    """A control with its label and its line of help."""

    control: Control
    label: object
    help: object


class Sheet:
    def __init__(self, opened: Opened, view: View) -> None:
        self.opened, self.view = opened, view
        self.draft, self.editable = opened.draft, opened.editable
        self.in_question = False
        """Whether the regions that are added from here on make up a question's page."""
        self.budget, self.result = evaluated(self.draft)
        self.notation = Notation.current()
        self.cells = Cells(self.draft, self.notation)
        self.regions: dict[str, Region] = {}

    @cached_property
    def table(self) -> Table:
        return Table(self.budget, self.result, self.notation)

    @cached_property
    def origins(self) -> list[Origin]:
        stored = None if self.opened.by_link else self.opened.stored  # A link opens no study.
        return origins(stored, self.draft) if stored else []

    @cached_property
    def stale_rows(self) -> set[str]:
        return {row["id"] for origin in self.origins for row in origin.stale}

    def region(self, name: str) -> "Region":
        """Start the region that `templates/editor/NAME.html` draws."""
        # Weak, or each request would leave thousands of cells for the cycle collector.
        self.regions[name] = Region(weakref.proxy(self), name, self.in_question)
        return self.regions[name]

    def state(self) -> dict[str, dict[str, str]]:
        """The text, mark and hint of every cell and figure, for the page to patch itself with."""
        controls = [each for region in self.regions.values() for each in region.controls]
        shown: list[Control | Figure] = [*controls]
        shown += (each for region in self.regions.values() for each in region.figures)
        return {
            "texts": {each.key: each.text for each in shown},
            "marks": {each.key: each.mark for each in shown if each.mark},
            "hints": {each.key: each.hint for each in controls if each.hint},
        }


@dataclass
class Region:
    """A stretch of the page that is replaced as a whole, and only when it has to be.

    One that holds cells is replaced when its layout changes, never because of their text:
    replacing a cell would take it from under the hands of whoever is typing.
    """

    sheet: Sheet
    name: str
    in_question: bool
    """Then its cells take figures from those who may not edit too, without saving them."""
    context: dict[str, Any] = field(default_factory=dict)
    layout: list[str] = field(default_factory=list)
    """Whatever the template prints that is neither a cell nor a figure, and can change."""
    controls: list[Control] = field(default_factory=list)
    figures: list[Figure] = field(default_factory=list)

    def control(
        self,
        key: str,
        kind: Kind,
        *,
        text: str | None = None,
        labelled_by: str = "",
        hint: str = "",
        mark: str = "",
        choices: Mapping[str, Term] | None = None,
    ) -> Control:
        if text is None:
            text = self.sheet.cells.text(key)
        editable = self.sheet.editable or self.in_question
        control = Control(
            self.id_of(key), key, kind, text, editable, labelled_by, hint, mark, choices
        )
        self.controls.append(control)
        return control

    def id_of(self, key: str) -> str:
        return f"{self.name}-{key}"

    def figure(self, key: str, text: str, mark: str = "") -> Figure:
        self.figures.append(Figure(f"{key}=", text, mark))
        return self.figures[-1]

    @cached_property
    def _content(self) -> str:
        if not self.context:  # The page has no use for this region just now.
            return SafeString()
        context = {"editable": self.sheet.editable, **self.context}
        return render_to_string(f"editor/{self.name}.html", context)

    @cached_property
    def signature(self) -> str:
        keys = [each.key for each in self.controls] + [each.key for each in self.figures]
        # The page cannot patch a cell that is only read, and nobody is typing in one.
        read_only = [str(each) for each in self.controls if not each.editable]
        layout = "\n".join([*keys, *read_only, *self.layout, str(self.sheet.editable)])
        if not keys:
            layout = self._content
        return blake2b(layout.encode(), digest_size=8).hexdigest()

    def html(self, out_of_band: bool = False) -> SafeString:
        return format_html(
            '<div id="region-{}" data-region="{}" data-signature="{}"{}>{}</div>',
            *(self.name, self.name, self.signature),
            SafeString(' hx-swap-oob="true"' if out_of_band else ""),
            self._content,
        )
