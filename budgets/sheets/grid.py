"""The budget table: rows under their groups, with only the columns that the budget uses."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from budgets.calculator.result import QuantityResult
from budgets.models.draft import Record
from budgets.presentation.table import sections
from budgets.presentation.vocabulary import RESULT_TERMS, ROW_TERMS, Term
from budgets.sheets.controls import Control, Figure
from budgets.sheets.rows import RowControls
from budgets.sheets.sheet import Region, Sheet

_WORD_COLUMNS = ("name", "symbol", "unit", "form", "distribution", "nature")


class Column(NamedTuple):
    field: str
    term: Term
    unit: str = ""

    @property
    def style(self) -> str:
        name = "indicator" if self.field.startswith("figure.") else self.field.replace(".", "-")
        return f"col-{name}" if self.field in _WORD_COLUMNS else f"col-{name} figure"


class Row(NamedTuple):
    id: str
    cells: list[Control]
    figures: list[tuple[Figure, Figure | None]]
    """Each computed figure, and the printed one under it where they differ."""


def _typed_columns(sheet: Sheet) -> Iterator[Column]:
    rows, everything = sheet.draft.parts("quantities"), sheet.view.all_columns
    results, indicators = sheet.result.quantities, sheet.draft.parts("indicators")
    forms = {row["uncertainty"]["form"] for row in rows}
    single_figures = bool(forms - {"indicators"}) or not indicators
    used = {
        "name": True,
        "symbol": True,
        "estimate": sheet.table.is_model or any(result.input.estimate for result in results),
        "unit": not sheet.table.one_unit,
        "form": single_figures,
        "figure": single_figures,
        "distribution": True,
        "divisor": "expanded" in forms or any("divisor" in row["uncertainty"] for row in rows),
        "sensitivity": any(result.sensitivity != 1 for result in results),
        "dof": "readings" in forms or any(row["dof"] for row in rows),
        "nature": sheet.budget.repeats > 1 or any(row["nature"] == "random" for row in rows),
    }
    unit = sheet.budget.measurand.unit if sheet.table.one_unit else ""
    spread = _("%(unit)s p-p") % {"unit": unit}
    for field, in_use in used.items():
        if field == "distribution":
            for indicator in indicators:
                explanation = _("The peak-to-peak deviation of this indicator.")
                yield Column(
                    f"figure.{indicator['id']}", Term(indicator["name"], explanation), spread
                )
        if (in_use or everything) and not (field == "sensitivity" and sheet.table.is_model):
            yield Column(field, ROW_TERMS[field], unit if field in ("estimate", "figure") else "")


def _computed_columns(sheet: Sheet) -> Iterator[Column]:
    table, unit = sheet.table, sheet.budget.measurand.unit
    own_unit = unit if table.one_unit else ""
    if table.shows_impact:
        yield Column("impact", ROW_TERMS["impact"], own_unit)
    yield Column("standard", ROW_TERMS["standard"], own_unit)
    if table.is_model:
        yield Column("coefficient", ROW_TERMS["coefficient"])
    if table.shows_contribution:
        yield Column("contribution", ROW_TERMS["contribution"], unit)
    yield Column("share", ROW_TERMS["share"])
    if table.shows_printed_share:
        yield Column("printed.share", ROW_TERMS["printed.share"])


def add_grid(sheet: Sheet) -> None:
    region = sheet.region("grid")
    typed, computed = list(_typed_columns(sheet)), list(_computed_columns(sheet))
    controls = RowControls(region)
    records, groups = sheet.draft.parts("quantities"), sheet.draft.parts("groups")

    def row_at(index: int) -> Row:
        record, result = records[index], sheet.result.quantities[index]
        prefix = f"{record['id']}:"
        name = region.id_of(f"{prefix}name")
        cells = [
            controls.control(prefix, record, result, each.field, f"column-{each.field} {name}")
            for each in typed
        ]
        return Row(record["id"], cells, list(_row_figures(region, record, result, computed)))

    bodies = []
    for section in sections(sheet.budget):
        body: dict[str, Any] = {"id": "", "label": section.label}
        region.layout.append(f"{section.label} {len(section.rows)}")
        body["rows"] = [row_at(index) for index in section.rows]
        if section.group is not None:
            body["id"] = group_id = groups[section.group]["id"]
            figures = sheet.table.group(sheet.result.groups[section.group])
            for name, text in figures._asdict().items():
                body[name] = region.figure(f"{group_id}:{name}", text)
        bodies.append(body)

    region.layout += (f"{each.term.label} {each.unit}" for each in (*typed, *computed))
    before_total = len(typed) + [each.field for each in computed].index("share") - 1
    total = sheet.table.in_result_unit(sheet.result.standard_uncertainty)
    region.context = {
        "columns": [*typed, *computed],
        "bodies": bodies,
        "width": len(typed) + len(computed) + 1,
        "before_total": before_total,
        "after_share": 1 + sheet.table.shows_printed_share,
        "total": region.figure("budget:total", total),
        "terms": RESULT_TERMS,
    }


def _row_figures(
    region: Region, record: Record, result: QuantityResult, columns: list[Column]
) -> Iterator[tuple[Figure, Figure | None]]:
    table = region.sheet.table
    figures = table.row(result)
    for column in columns:
        key, note = f"{record['id']}:{column.field}", None
        if column.field == "printed.share":
            yield region.figure(key, table.printed_share(result), "printed"), None
            continue
        if column.field in record["printed"] and column.field != "share":
            note = region.figure(f"{key}.printed", table.misprint(result, column.field), "misprint")
        if column.field == "standard" and record["id"] in region.sheet.stale_rows:
            note = region.figure(f"{key}.printed", _("study changed"), "misprint")
        mark = f"shade-{figures.shade}" if column.field == "share" else ""
        yield region.figure(key, getattr(figures, column.field), mark), note
