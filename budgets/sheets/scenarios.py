"""Scenarios side by side: what each sets, and what follows from it."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from budgets.models.draft import Record
from budgets.presentation.charts import scenario_groups, scenario_totals
from budgets.presentation.intervals import Intervals
from budgets.presentation.summary import summarise
from budgets.presentation.table import sections
from budgets.presentation.vocabulary import BASES, BUDGET_TERMS, RESULT_TERMS, Term
from budgets.sheets.controls import Control, Figure, Kind
from budgets.sheets.sheet import Region, Sheet


class Entry(NamedTuple):
    """Where one line meets one scenario."""

    control: Control | None = None
    figure: Figure | None = None
    override: dict[str, Any] | None = None


class Line(NamedTuple):
    id: str
    term: Term
    whole: Figure | str
    entries: list[Entry]


class _Matrix:
    def __init__(self, region: Region) -> None:
        self.region, self.sheet = region, region.sheet
        self.scenarios = self.sheet.draft.parts("scenarios")
        self.evaluations = self.sheet.result.scenarios

    def control(
        self, scenario: Record, field: str, kind: Kind = "number", hint: str = ""
    ) -> Control:
        name = self.region.id_of(f"{scenario['id']}:name")
        return self.region.control(
            f"{scenario['id']}:{field}",
            kind,
            labelled_by=f"line-{field} {name}",
            hint=hint,
            choices=BASES if kind == "choice" else None,
        )

    def setting(self, field: str, term: Term, whole: str, kind: Kind = "number") -> Line:
        entries = [Entry(self.control(each, field, kind, whole)) for each in self.scenarios]
        return Line(field, term, self.region.figure(f"whole:{field}", whole), entries)

    def results(self) -> Iterator[Line]:
        sheet = self.sheet
        summaries = [
            summarise(sheet.budget, each, sheet.notation)
            for each in (sheet.result, *self.evaluations)
        ]
        shown = {"expanded_in_full": RESULT_TERMS["expanded"], "standard": RESULT_TERMS["standard"]}
        if sheet.budget.coverage.probability:
            shown |= {"k": RESULT_TERMS["k"], "dof": RESULT_TERMS["dof"]}
        if any(each.estimate for each in (sheet.result, *self.evaluations)):
            shown["statement"] = Term(_("Result"))
        for name, term in shown.items():
            whole, *others = (
                self.region.figure(f"{column}:{name}", getattr(summary, name), name)
                for column, summary in enumerate(summaries)
            )
            yield Line(name, term, whole, [Entry(figure=figure) for figure in others])
        if sheet.result.distribution:
            every = (sheet.result, *self.evaluations)
            exact = [Intervals(sheet.budget, each, sheet.notation).exact() for each in every]
            whole, *others = (
                self.region.figure(f"{column}:exact", figures[0].text if figures else "—", "exact")
                for column, figures in enumerate(exact)
            )
            yield Line("exact", Term(exact[0][0].label), whole, [Entry(figure=x) for x in others])

    def settings(self) -> Iterator[Line]:
        sheet = self.sheet
        if sheet.budget.groups:
            yield self.setting("basis", RESULT_TERMS["basis"], str(BASES["own"].label), "choice")
        yield self.setting("repeats", BUDGET_TERMS["repeats"], str(sheet.budget.repeats))
        for constant in sheet.draft.parts("constants"):
            value = sheet.notation.exact(constant["value"])
            yield self.setting(f"constants.{constant['id']}", Term(constant["name"]), value)
        yield self.setting("note", Term(_("Note")), "", "text")

    def factor_line(self, field: str, label: str, sizes: list[float | None]) -> Line:
        formatted = self.sheet.table.in_result_unit
        whole, *others = (
            self.region.figure(f"{column}:{field}", "—" if size is None else formatted(size))
            for column, size in enumerate(sizes)
        )
        entries = [
            Entry(self.control(scenario, field, hint="1"), figure)
            for scenario, figure in zip(self.scenarios, others, strict=True)
        ]
        return Line(field, Term(label), whole, entries)

    def groups(self) -> Iterator[Line]:
        every = (self.sheet.result, *self.evaluations)
        for index, group in enumerate(self.sheet.draft.parts("groups")):
            sizes: list[float | None] = [each.groups[index].standard_uncertainty for each in every]
            label = self.sheet.budget.groups[index].label
            yield self.factor_line(f"groups.{group['id']}", label, sizes)

    def rows(self, indexes: list[int]) -> Iterator[Line]:
        records = self.sheet.draft.parts("quantities")
        for index in indexes:
            row_id = records[index]["id"]
            results = [each.quantities[index] for each in (self.sheet.result, *self.evaluations)]
            sizes = [result.contribution if result.assessed else None for result in results]
            line = self.factor_line(f"factors.{row_id}", results[0].input.quantity.label, sizes)
            for column, scenario in enumerate(self.scenarios):
                mark = "overridden" if row_id in scenario["overrides"] else ""
                sign = self.region.figure(f"{scenario['id']}:overrides.{row_id}", "", mark)
                override = {"row": row_id, "scenario": scenario["id"], "sign": sign}
                line.entries[column] = line.entries[column]._replace(override=override)
            yield line


def add_scenarios(sheet: Sheet) -> None:
    region = sheet.region("scenario_matrix")
    matrix, unit = _Matrix(region), sheet.budget.measurand.unit
    if not matrix.scenarios:
        region.context = {"heads": []}
        return
    heads = [
        {
            "id": each["id"],
            "name": region.control(f"{each['id']}:name", "wrapping", labelled_by="line-name"),
        }
        for each in matrix.scenarios
    ]
    results, settings, groups = (
        list(matrix.results()),
        list(matrix.settings()),
        list(matrix.groups()),
    )
    rows = [(each.label, list(matrix.rows(each.rows))) for each in sections(sheet.budget)]
    lines = [*results, *settings, *groups, *(line for _label, lines in rows for line in lines)]
    region.layout += [unit, *(label for label, _lines in rows), *(str(x.term.label) for x in lines)]
    region.context = {
        "heads": heads,
        "width": len(heads) + 2,
        "unit": unit,
        "results": results,
        "settings": settings,
        "groups": groups,
        "rows": rows,
    }


def add_scenario_charts(sheet: Sheet) -> None:
    charts = sheet.region("scenario_charts")
    if not sheet.result.scenarios:
        return
    charts.context = {
        "totals": scenario_totals(sheet.budget, sheet.result, sheet.notation),
        "by_group": scenario_groups(sheet.budget, sheet.result, sheet.notation),
    }
