"""The sheets for what the rows share: the set-up, the model, correlations and readings."""

from collections.abc import Iterator
from itertools import zip_longest

from budgets.calculator.correlation import clusters_of
from budgets.calculator.model import Model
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
    given,
    position_of,
    ref,
)
from budgets.exchange.live.marks import CELL_LENGTH
from budgets.exchange.live.notes import notes
from budgets.exchange.live.plan import Plan
from budgets.exchange.live.result_formulas import Situation

_SPARE_READINGS = 5


def set_up_sheet(plan: Plan) -> Sheet:
    name = plan.gettext("Set-up")
    blocks: list[Block] = [Text(name, "title"), *_fields(plan)]
    for title, table in (
        (plan.gettext("Constants"), _constants(plan)),
        (plan.gettext("Indicators"), _indicators(plan)),
        (plan.gettext("Groups"), _groups(plan)),
    ):
        if table.records:
            blocks += [Text(title, "section"), table]
    return Sheet(name, [*blocks, *notes(plan)])


def _fields(plan: Plan) -> Iterator[Block]:
    budget, model = plan.budget, plan.result.situation.model
    for key in ("description", "source"):
        yield Field(key, getattr(budget, key), plan.term(f"budget.{key}"), "text")
    yield Text(plan.gettext("Measurand"), "section")
    for key in ("symbol", "name", "unit"):
        value = getattr(budget.measurand, key)
        yield Field(f"measurand.{key}", value, plan.term(f"budget.{key}"), "text")
    if model is None or model.is_implicit:
        label = plan.term("budget.guess" if model else "budget.value")
        yield Field("measurand.value", budget.measurand.value, label, "number")
    yield Field("repeats", budget.repeats, plan.term("budget.repeats"), "number")
    yield Field("coverage.k", budget.coverage.k, plan.term("result.k"), "number")
    label = plan.gettext("Or the coverage probability")
    yield Field("coverage.probability", budget.coverage.probability, label, "probability")


def _name(plan: Plan) -> Column:
    return Column("name", "", plan.term("budget.name"), "text", 30)


def _constants(plan: Plan) -> Table:
    value = Column("value", "", plan.gettext("Value"), "number", 18)
    records: list[Record] = [
        {"name": name, "was": name, "value": number}
        for name, number in plan.budget.constants.items()
    ]
    return Table("constants", [_name(plan), value, *finding_columns("constants")], records)


def _indicators(plan: Plan) -> Table:
    situations = [Situation(plan, number) for number in range(len(plan.situations))]
    records: list[Record] = [
        {"name": name, "was": name, "weight": weight, "expression": weight}
        | {"value": plan.result.situation.weights[name]}
        | {each.own("weight"): Formula(each.weight(weight)) for each in situations}
        for name, weight in plan.budget.indicators.items()
    ]
    columns = [
        _name(plan),
        Column("weight", "", plan.gettext("Weight"), "number", 18),
        Column("value", "{weight.0}", plan.gettext("Value"), "estimate", 18),
        *finding_columns("indicators"),
        *(Column(key) for key in ("expression", *(each.own("weight") for each in situations))),
    ]
    return Table("indicators", columns, records)


def _groups(plan: Plan) -> Table:
    scenarios = [Situation(plan, number) for number in range(1, len(plan.situations))]
    records = []
    for index, group in enumerate(plan.result.groups):
        name = plan.group_names[group.key]
        record: Record = {"name": name, "was": name, "key": group.key, "share": group.share}
        record |= {"own": group.standard_uncertainty, "cumulative": group.cumulative}
        for each in scenarios:
            # A copy of this line is a new group, for which no scenario has a factor.
            factor = given(each.setting(f"group.{index}"), 1)
            record[each.own("stated")] = Formula(
                f"IF({{position}}={ref(f'@group.{index}')},{factor},1)"
            )
        records.append(record)

    def standard(key: str, comparison: str) -> Column:
        def inside(members: str) -> str:
            return f"({ref(members)}>0)*({ref(members)}{comparison}{{position}})"

        variance = f"SUMPRODUCT({inside('rows:member')}*{{rows:contribution.0}}^2)"
        if plan.budget.correlations:
            both = f"{inside('links:one.member')}*{inside('links:other.member')}"
            variance = f"MAX(0,{variance}+SUMPRODUCT({both}*{{links:covariance.0}}))"
        heading, scale = plan.in_unit(plan.term(f"result.{key}")), plan.result.standard_uncertainty
        return Column(key, f"SQRT({variance})", heading, "result", 18, scale=scale)

    columns = [
        _name(plan),
        standard("own", "="),
        standard("cumulative", "<="),
        Column(
            "share",
            "SUMIF({rows:member},{position},{rows:share})",
            plan.term("row.share"),
            "share",
            18,
        ),
        *finding_columns("groups"),
        Column("key"),
        *(
            column
            for each in scenarios
            for column in (Column(each.own("stated")), each.group_factor())
        ),
    ]
    return Table("groups", columns, records)


def model_sheet(plan: Plan, model: Model) -> Sheet:
    values = {each.symbol: each.estimate for each in plan.result.intermediates}
    records: list[Record] = []
    for at, (equation, text) in enumerate(zip(model.equations, plan.budget.model, strict=True)):
        value = Formula("{@measurand.0}", plan.result.estimate)
        if equation.defines != model.target:
            value = Formula(f"INDEX({{working:value.0}},{at + 2})", values[equation.defines])
        records.append({"name": text[:CELL_LENGTH], "was": text[:CELL_LENGTH], "value": value})
    columns = [
        Column("name", "", plan.gettext("Equation"), "text", 90),
        Column("value", "", plan.gettext("Value"), "estimate", 20),
        Column("was"),
    ]
    name = plan.gettext("Model")
    return Sheet(name, [Text(name, "title"), Table("model", columns, records)])


def correlation_sheet(plan: Plan) -> Sheet:
    result, paired = plan.result, plan.wording.choices["paired"]["paired"]
    clusters = clusters_of(result.situation.links)
    sets = {link: number for number, each in enumerate(clusters, 1) for link in each.links}
    records: list[Record] = []
    for link in result.situation.links:
        first, second = (result.quantities[row].symbol for row in link[:2])
        r: Value = paired if link.paired else link.r
        record: Record = {"first": first, "second": second, "r": r, "was": f"{first} {second}"}
        record |= {"used": link.r, "share": result.covariance_share(link), "set": sets.get(link, 0)}
        records.append(record)
    share = "IF({@standard.0}=0,0,{covariance.0}/{@standard.0}^2)"
    columns = [
        Column("first", "", plan.gettext("Row"), "text", 24),
        Column("second", "", plan.gettext("Correlated with"), "text", 24),
        Column("r", "", "r", "number", 14),
        Column("used", "{r.0}", plan.gettext("Value"), "result", 14, scale=1),
        Column("share", share, plan.term("row.share"), "share", 14),
        *finding_columns("links"),
        Column("set"),
        Column("paired", "IF(ISNUMBER(MATCH({r},{paired:word},0)),1,0)"),
        Column("one", position_of("{first}", "rows", "symbol")),
        Column("other", position_of("{second}", "rows", "symbol")),
        *(
            Column(f"{end}.member", f"IF({ref(end)}=0,0,INDEX({{rows:member}},{ref(end)}))")
            for end in ("one", "other")
        ),
        Column(
            "relinked",
            'IF(AND(EXACT({first}&" "&{second},{was}),({set}>0)=OR({paired}=1,{r.0}<>0)),0,1)',
        ),
        *(c for n in range(len(plan.situations)) for c in Situation(plan, n).link_columns()),
    ]
    name = plan.gettext("Correlations")
    return Sheet(name, [Text(name, "title"), Table("links", columns, records, is_main=True)])


def readings_sheet(plan: Plan) -> Sheet:
    columns = [Column(f"series.{n}", "", name, "number", 16) for n, name in enumerate(plan.series)]
    keys = [column.key for column in columns]
    records: list[Record] = [
        dict(zip(keys, line, strict=True)) for line in zip_longest(*plan.series.values())
    ]
    records += ({} for _ in range(_SPARE_READINGS))
    name = plan.gettext("Readings")
    return Sheet(name, [Text(name, "title"), Table("readings", columns, records)])
