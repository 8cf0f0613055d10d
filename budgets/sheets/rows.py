"""A row's cells, which the table and the side panel both show."""

from django.utils.translation import gettext as _

from budgets.calculator.result import QuantityResult
from budgets.forms.row_cells import applies
from budgets.models.draft import Record
from budgets.presentation.table import divisor_text
from budgets.presentation.vocabulary import Term
from budgets.sheets.controls import Control, Kind
from budgets.sheets.sheet import Region

_KINDS: dict[str, Kind] = {
    "name": "wrapping",
    "symbol": "line",
    "unit": "line",
    "clause": "line",
    "note": "text",
    "compensable": "flag",
    "percent": "flag",
    **dict.fromkeys(("group", "form", "distribution", "nature", "side"), "choice"),
}


class RowControls:
    def __init__(self, region: Region) -> None:
        self.region = region
        self.cells, self.notation = region.sheet.cells.rows, region.sheet.notation
        self._choices: dict[str, dict[str, Term] | None] = {}
        self._not_assessed = _("not assessed")

    def choices(self, field: str) -> dict[str, Term] | None:
        if field not in self._choices:
            choices = self.cells.choices(field)
            if choices:
                choices = {value: Term(str(term.label)) for value, term in choices.items()}
                self.region.layout += (str(term.label) for term in choices.values())
            self._choices[field] = choices
        return self._choices[field]

    def control(
        self, prefix: str, row: Record, result: QuantityResult, field: str, labelled_by: str = ""
    ) -> Control:
        """The cell `prefix + field`. One that does not apply is locked, and shows what follows."""
        locked, kind = not applies(row, field), _KINDS.get(field, "number")
        return self.region.control(
            prefix + field,
            kind,
            text=self.cells.text(row, field),
            labelled_by=labelled_by,
            hint=self._hint(result, field, locked),
            mark="locked" if locked else "",
            choices=self.choices(field) if kind == "choice" else None,
        )

    def _hint(self, result: QuantityResult, field: str, locked: bool) -> str:
        resolved = result.input
        match field:
            case "name":
                return result.symbol
            case "figure" if not locked and not result.assessed:
                return self._not_assessed
            case "estimate":
                return self.notation.beside(resolved.estimate, resolved.standard_uncertainty)
            case "divisor":
                return divisor_text(resolved.divisor, self.notation)
            case "dof":
                return self.notation.dof(resolved.dof)
            case "sensitivity":
                return "1"
        return ""
