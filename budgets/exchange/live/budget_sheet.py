"""The first sheet: the result, and the table as the working group prints it."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from budgets.calculator.result import Evaluation, QuantityResult
from budgets.calculator.schema import QuantityFields
from budgets.exchange.live.layout import (
    Block,
    Column,
    Field,
    Formula,
    Record,
    Sheet,
    Table,
    Text,
    Value,
    finding_columns,
    ref,
)
from budgets.exchange.live.marks import INFINITE, NOTHING
from budgets.exchange.live.plan import Plan
from budgets.exchange.live.result_formulas import Situation
from budgets.exchange.live.row_columns import (
    computed_cells,
    hiding_unused,
    remark_columns,
    row_record,
    stating_columns,
)
from budgets.exchange.live.row_formulas import RowFormulas

_DECIMALS = "1-INT(LOG10(ROUND({@expanded.0},1-INT(LOG10({@expanded.0})))))"
_ROUNDED = f'FIXED({{@estimate.0}},{_DECIMALS},TRUE)&" ± "&FIXED({{@expanded.0}},{_DECIMALS},TRUE)'
_FIGURES = f'IFERROR(SUBSTITUTE({_ROUNDED},"-","−"),{{@estimate.0}}&" ± "&{{@expanded.0}})'
_STATEMENT = (
    '{@measurand.symbol}&" = "&'
    f'IF({{@measurand.unit}}="",{_FIGURES},"("&{_FIGURES}&") "&{{@measurand.unit}})'
)


def result_values(evaluation: Evaluation) -> dict[str, Value]:
    return {
        "estimate": evaluation.estimate,
        "standard": evaluation.standard_uncertainty,
        "dof": evaluation.dof if evaluation.dof < float("inf") else INFINITE,
        "k": evaluation.coverage_factor,
        "expanded": evaluation.expanded_uncertainty,
    }


def budget_sheet(plan: Plan, warnings: str) -> Sheet:
    budget, records = plan.budget, _records(plan)
    statement = f"{budget.measurand.symbol} = {plan.wording.statement}"
    legend = plan.gettext(
        "Blue figures are inputs: change one, and the black ones follow. "
        "The Set-up sheet says how to add rows, and what is not live."
    )
    blocks: list[Block] = [
        Field("title", budget.title, style="title"),
        Field("statement", Formula(_STATEMENT, statement), style="statement"),
        Field("warnings", Formula(warnings, " "), style="warning"),
        Table("rows", _columns(plan, records), records, is_main=True),
        *_results(plan),
        Text(),
        Text(legend),
    ]
    if budget.indicators:
        blocks.append(
            Text(plan.gettext("The indicators’ figures and the impact are peak-to-peak."))
        )
    return Sheet(plan.gettext("Budget"), blocks)


def _records(plan: Plan) -> list[Record]:
    places = {group.key: at for at, group in enumerate(plan.budget.groups)}
    rows = sorted(
        plan.result.quantities,
        key=lambda row: places.get(row.input.quantity.group or "", len(places)),
    )
    groups = {group.key: group for group in plan.result.groups}
    records = []
    for row in rows:
        record = _record(plan, row) | {"own": " ", "cumulative": " "}
        if group := groups.pop(row.input.quantity.group or "", None):
            record |= {"own": group.standard_uncertainty, "cumulative": group.cumulative}
        records.append(record)
    return records


def _record(plan: Plan, row: QuantityResult) -> Record:
    quantity = row.input.quantity
    keys = set(QuantityFields.model_fields).difference(
        () if quantity.compensable else ["compensable"]
    )
    if row.input.form == "readings":
        quantity = quantity.model_copy(update={"distribution": "t"})
    return {
        **row_record(plan, quantity, keys, row.symbol),
        **computed_cells(row.input),
        "symbol": row.symbol,
        "was": row.symbol,
        "coefficient": row.sensitivity,
        "contribution": row.contribution if row.assessed else NOTHING,
        "share": row.share if row.assessed else NOTHING,
    }


def _columns(plan: Plan, records: list[Record]) -> list[Column]:
    budget, rows, formulas = plan.budget, plan.result.quantities, RowFormulas(plan)
    total = plan.result.standard_uncertainty

    def assessed(formula: str) -> str:
        return f'IF({{kind}}="none","{NOTHING}",{formula})'

    def of_group(key: str) -> Column:
        is_first = "AND({member}>0,MATCH({member},{rows:member},0)={position})"
        formula = f'IF({is_first},INDEX({ref(f"groups:{key}")},{{member}})," ")'
        return Column(
            key, formula, plan.in_unit(plan.term(f"result.{key}")), "subtotal", 12, scale=total
        )

    variance = "{contribution.0}^2"
    if budget.correlations:
        halves = (
            f"SUMIF({ref(f'links:{end}')},{{position}},{{links:covariance.0}})/2"
            for end in ("one", "other")
        )
        variance = f"({variance}+{'+'.join(halves)})"
    sensitivity = Column("sensitivity", "", plan.term("row.sensitivity"), "number", 12)
    if budget.model:
        sensitivity = replace(sensitivity, key="coefficient", formula="{slope.0}", style="result")
    contribution = plan.in_unit(plan.term("row.contribution"))
    share = f"IF({{@standard.0}}=0,0,{variance}/{{@standard.0}}^2)"
    columns = [
        Column("group", "", plan.term("row.group"), "text", _width(plan.group_names.values(), 22)),
        Column(
            "name",
            "",
            plan.term("row.name"),
            "text",
            _width((each.name for each in budget.quantities), 42),
        ),
        Column(
            "symbol",
            "",
            plan.term("row.symbol"),
            "text",
            _width((each.symbol for each in rows), 20),
        ),
        *stating_columns(plan, formulas),
        sensitivity,
        Column(
            "contribution", assessed("{contribution.0}"), contribution, "result", 13, scale=total
        ),
        Column("share", assessed(share), plan.term("row.share"), "share", 9),
        *(map(of_group, ("own", "cumulative")) if budget.groups else ()),
        *remark_columns(plan),
        *finding_columns("rows"),
        *formulas.helpers(Situation(plan, 0).weights()),
        *(c for n in range(len(plan.situations)) for c in Situation(plan, n).row_columns()),
    ]
    if budget.correlations:
        sets = (f"({ref(f'links:{end}')}={{position}})*{{links:set}}" for end in ("one", "other"))
        columns.append(Column("set", f"SUMPRODUCT(MAX({','.join(sets)}))"))

    forms = {row.input.form for row in rows}
    unused = {
        "nature": all(row.input.quantity.nature != "random" for row in rows),
        "impact": not budget.indicators,
        "unit": plan.is_plain,
        "contribution": plan.is_plain,
        "divided_by": forms <= {None, "standard"},
        "expectation": forms.isdisjoint({"limits", "readings", "scale"}),
    }
    shown = {"name", "symbol", "form", "distribution", "standard", "share", "note"}
    shown.update(formulas.indicators or ["figure"])
    return hiding_unused(columns, records, shown, [key for key in unused if unused[key]])


def _width(texts: Iterable[str], most: int) -> int:
    return min(max(12, 3 + max(map(len, texts), default=0)), most)


def _results(plan: Plan) -> Iterator[Field]:
    formulas, values = Situation(plan, 0).totals(), result_values(plan.result)
    total = plan.result.standard_uncertainty
    under = "standard" if plan.is_plain else "contribution"
    for key, label, style, scale in (
        ("standard", plan.in_unit(plan.term("result.standard")), "result", total),
        ("dof", plan.term("result.dof"), "result", 30),
        ("k", plan.term("result.k"), "result", 3),
        ("expanded", plan.in_unit(plan.term("result.expanded")), "total", total),
        ("estimate", plan.in_unit(plan.term("row.estimate")), "result", total),
    ):
        yield Field(f"{key}.0", Formula(formulas[key], values[key]), label, style, under, scale)
    for number, scenario in enumerate(plan.result.scenarios, 1):
        # Deleting the scenario's line leaves no error on the printed page.
        shown = (
            f'IF(ISERROR({ref(f"@scenario.{number}")}),"{NOTHING}",{ref(f"@expanded.{number}")})'
        )
        label = plan.in_unit(plan.gettext("U of the scenario “%(name)s”") % {"name": scenario.name})
        formula = Formula(shown, scenario.expanded_uncertainty)
        yield Field(f"shown.{number}", formula, label, "result", under, total)
