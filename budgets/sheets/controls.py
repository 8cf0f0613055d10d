"""The HTML of one cell. Written out here because a template for each cell is ten times slower."""

from collections.abc import Mapping
from dataclasses import dataclass
from html import escape
from typing import Literal

from django.utils.safestring import SafeString

from budgets.presentation.vocabulary import Term

Kind = Literal["line", "number", "wrapping", "text", "choice", "flag"]


@dataclass(slots=True)
class Figure:
    """Computed text, which each edit brings up to date."""

    key: str
    text: str
    mark: str = ""

    def __str__(self) -> SafeString:
        mark = f' data-mark="{self.mark}"' if self.mark else ""
        return SafeString(f'<span data-figure="{self.key}"{mark}>{escape(self.text)}</span>')


@dataclass(slots=True)
class Control:
    """A cell that can be typed in, or its plain text for those who may only read."""

    id: str
    key: str
    kind: Kind
    text: str
    editable: bool
    labelled_by: str = ""
    hint: str = ""
    mark: str = ""
    choices: Mapping[str, Term] | None = None

    def __str__(self) -> SafeString:
        return SafeString(self._input() if self.editable else self._plain())

    def _plain(self) -> str:
        text = self.text
        if self.choices is not None:
            text = str(self.choices[text].label)
        elif self.kind == "flag":
            text = "✓" if text else ""
        style = f"plain {self.kind}" if text else f"plain {self.kind} hint"
        style += " overridden" if self.mark == "overridden" else ""
        return f'<span id="{self.id}" class="{style}">{escape(text or self.hint)}</span>'

    def _input(self) -> str:
        common = f'id="{self.id}" class="{self.kind}" data-cell="{self.key}" autocomplete="off"'
        if self.labelled_by:
            common += f' aria-labelledby="{self.labelled_by}"'
        if self.mark:
            common += f' data-mark="{self.mark}"' + (" readonly" if self.mark == "locked" else "")
        if self.choices is not None:
            options = "".join(
                f'<option value="{value}"{" selected" if value == self.text else ""}>'
                f"{escape(str(term.label))}</option>"
                for value, term in self.choices.items()
            )
            return f"<select {common}>{options}</select>"
        if self.kind == "flag":
            return f'<input type="checkbox" {common}{" checked" if self.text else ""}>'
        if self.hint:
            common += f' placeholder="{escape(self.hint)}"'
        if self.kind != "text" or self.key.endswith(":model"):
            common += ' spellcheck="false"'
        if self.kind in ("wrapping", "text"):
            return f'<textarea rows="1" {common}>\n{escape(self.text)}</textarea>'
        return f'<input type="text" {common} value="{escape(self.text)}">'
