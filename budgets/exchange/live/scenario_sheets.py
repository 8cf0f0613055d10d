"""The sheets of the scenarios: one line for each, and one for each row that one changes."""

from collections.abc import Iterator
from dataclasses import replace

from budgets.calculator.schema import QuantityFields
from budgets.exchange.live.budget_sheet import result_values
from budgets.exchange.live.layout import (
    Column,
    Formula,
    Record,
    Sheet,
    Table,
    Text,
    finding_columns,
    given,
    position_of,
    ref,
    required,
)
from budgets.exchange.live.marks import NOTHING, UNCERTAINTY_KEYS
from budgets.exchange.live.plan import Plan, series_name
from budgets.exchange.live.result_formulas import NUMERIC_STANDARD, TARGETS_PER_SCENARIO, Situation
from budgets.exchange.live.row_columns import (
    computed_cells,
    hiding_unused,
    remark_columns,
    row_record,
    stating_columns,
)
from budgets.exchange.live.row_formulas import RowFormulas

_INHERITED = ("group", "estimate", "distribution", "beta", "d", "side", "dof", "nature")


def scenario_sheet(plan: Plan) -> Sheet:
    budget, total = plan.budget, plan.result.standard_uncertainty
    groups = {key: f"group.{index}" for index, key in enumerate(plan.group_names)}
    constants = {name: f"constant.{index}" for index, name in enumerate(budget.constants)}
    records = []
    for number, scenario in enumerate(budget.scenarios, 1):
        record: Record = {"name": scenario.name, "was": scenario.name, "note": scenario.note}
        record |= {
            "basis": plan.wording.choices["basis"][scenario.basis],
            "repeats": scenario.repeats,
        }
        record |= {column: scenario.groups.get(key, 1.0) for key, column in groups.items()}
        record |= {constants[name]: value for name, value in scenario.constants.items()}
        # A copy of this line is a new scenario, which has no formulas behind it.
        is_own = f"{{position}}={ref(f'@scenario.{number}')}"
        for key, value in result_values(plan.situations[number]).items():
            record[key] = Formula(f'IF({is_own},{ref(f"@{key}.{number}")},"{NOTHING}")', value)
        records.append(record)
    columns = [
        Column("name", "", plan.gettext("Scenario"), "text", 30),
        Column("basis", "", plan.term("result.basis"), "word", 12, not groups, "basis"),
        *(Column(groups[key], "", name, "number", 11) for key, name in plan.group_names.items()),
        Column("repeats", "", plan.term("budget.repeats"), "number", 10),
        *(Column(constants[name], "", name, "number", 10) for name in plan.scenario_constants),
        Column("estimate", "", plan.in_unit(plan.term("row.estimate")), "result", 14, scale=total),
        Column("standard", "", plan.in_unit("u"), "result", scale=total),
        Column("dof", "", "ν", "result", 8, scale=30),
        Column("k", "", "k", "result", 7, scale=3),
        Column("expanded", "", plan.in_unit("U"), "total", scale=total),
        Column("note", "", plan.term("row.note"), "text", 40),
        *finding_columns("scenarios"),
    ]
    legend = plan.gettext(
        "Under a group’s name stands the factor on its u. An empty cell takes the budget’s value."
    )
    name, table = plan.gettext("Scenarios"), Table("scenarios", columns, records, is_main=True)
    return Sheet(name, [Text(name, "title"), table, Text(legend)])


def _changes(plan: Plan) -> Iterator[Record]:
    pairs = zip(plan.budget.scenarios, plan.result.scenarios, strict=True)
    for scenario, evaluation in pairs:
        rows = {row.symbol: row.input for row in evaluation.quantities}
        for symbol in scenario.factors | scenario.overrides:
            fields = scenario.overrides.get(symbol, QuantityFields())
            stated = row_record(
                plan, fields, fields.model_fields_set, series_name(symbol, scenario)
            )
            yield {
                **{key: NOTHING if each in (None, "") else each for key, each in stated.items()},
                **computed_cells(rows[symbol]),
                "scenario": scenario.name,
                "symbol": symbol,
                "was": f"{symbol} {scenario.name}",
                "factor": scenario.factors.get(symbol),
            }


def _inputs(plan: Plan, formulas: RowFormulas) -> Iterator[Column]:
    """The row as the scenario sees it. Its uncertainty is replaced as a whole or not at all."""

    def usual(key: str) -> str:
        return given(f"INDEX({ref(f'rows:{key}')},{{row}})", '""')

    uncertainty = (*UNCERTAINTY_KEYS, *formulas.indicators)
    yield Column("restated", f'{"&".join(map(ref, uncertainty))}<>""')
    for key in uncertainty:
        own = given(ref(key), '""')
        yield Column(f"seen.{key}", f"IF({{restated}},{own},{usual(key)})")
    for key in (*_INHERITED, *(() if plan.budget.model else ["sensitivity"])):
        yield Column(f"seen.{key}", f'IF({ref(key)}="{NOTHING}","",{given(ref(key), usual(key))})')
    if not plan.budget.model:
        yield Column("slope", "1*" + given("{seen.sensitivity}", 1))


def changes_sheet(plan: Plan) -> Sheet:
    formulas, records = RowFormulas(plan, "seen."), list(_changes(plan))
    scenarios = [Situation(plan, number) for number in range(1, len(plan.situations))]
    # Which of the scenarios that have formulas this line belongs to.
    number = "+".join(
        f"IFERROR(({{line}}={each.total('scenario')})*{each.number},0)" for each in scenarios
    )
    weights = [
        Column(f"weight.{index}", f"CHOOSE({{number}},{','.join(each)})")
        for index, each in enumerate(zip(*(each.weights() for each in scenarios), strict=True))
    ]
    sensitivity = Column("sensitivity", "", plan.term("row.sensitivity"), "number", 12)
    columns = [
        Column("scenario", "", plan.gettext("Scenario"), "text", 30),
        Column("symbol", "", plan.term("row.symbol"), "text", 18),
        Column("factor", "", plan.gettext("Factor on u"), "number", 10),
        Column("group", "", plan.term("row.group"), "text", 19),
        Column("name", "", plan.term("row.name"), "text", 30),
        *stating_columns(plan, formulas),
        *(() if plan.budget.model else [sensitivity]),
        *(replace(column, printed=True) for column in remark_columns(plan)),
        *finding_columns("changes"),
        Column("line", position_of("{scenario}", "scenarios")),
        Column("number", number),
        Column("found", position_of("{symbol}", "rows", "symbol")),
        Column("row", required("{found}")),
        Column("target", f"{{line}}*{TARGETS_PER_SCENARIO}+{{found}}"),
        *weights,
        *_inputs(plan, formulas),
        *formulas.helpers([ref(column.key) for column in weights]),
        Column("spread", f"{NUMERIC_STANDARD}*{given('{factor}', 1)}"),
    ]
    shown = ("factor", "form", "figure", "distribution")
    columns = hiding_unused(columns, records, shown, ("impact", "expectation", "divided_by"))
    legend = plan.gettext(
        "An empty cell takes the budget’s value, and — takes it away. "
        "To replace a row’s figure, also choose how it is stated."
    )
    name, table = (
        plan.gettext("Rows in scenarios"),
        Table("changes", columns, records, is_main=True),
    )
    return Sheet(name, [Text(name, "title"), table, Text(legend)])
