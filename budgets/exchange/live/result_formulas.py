"""`calculator.propagation` as a spreadsheet's formulas, for the whole budget or one scenario.

The helper columns and fields of scenario n end in `.n`. Helper columns have no heading, so that
their ranges hold nothing but numbers.
"""

from collections.abc import Iterator

from budgets.calculator.formulas.parser import parse_expression
from budgets.exchange.live.expressions import inline_formula
from budgets.exchange.live.layout import Column, given, ref
from budgets.exchange.live.marks import INFINITE
from budgets.exchange.live.plan import Plan
from budgets.exchange.live.row_formulas import RowFormulas, coverage_factor, meaning, readings

TARGETS_PER_SCENARIO = 100_000
NUMERIC_STANDARD = "IF(ISTEXT({standard}),0,{standard})"


class Situation:
    def __init__(self, plan: Plan, number: int) -> None:
        self.plan, self.number, self.budget = plan, number, plan.budget
        self.changes_rows = bool(number and plan.changes_rows)
        self.changes_constants = bool(number and plan.scenario_constants)

    def own(self, key: str) -> str:
        return f"{key}.{self.number}"

    def of_rows(self, key: str) -> str:
        """The rows' column that holds `mean`, `inverse` or `series` as this situation has it."""
        return self.column(key) if self.changes_rows else ref(f"rows:{key}")

    def column(self, key: str, table: str = "rows") -> str:
        return ref(f"{table}:{self.own(key)}")

    def total(self, key: str) -> str:
        return ref(f"@{self.own(key)}")

    def setting(self, key: str) -> str:
        """A cell of the scenario's line."""
        return f"INDEX({ref(f'scenarios:{key}')},{self.total('scenario')})"

    def constant(self, name: str) -> str:
        if name not in self.budget.constants:
            return "PI()"
        index = list(self.budget.constants).index(name)
        usual = f"INDEX({{constants:value}},{ref(f'@constant.{index}')})"
        if self.changes_constants and name in self.plan.scenario_constants:
            return given(self.setting(f"constant.{index}"), usual)
        return usual

    def weights(self) -> list[str]:
        number = self.number if self.changes_constants else 0
        column = ref(f"indicators:weight.{number}")
        count = len(self.budget.indicators)
        return [f"INDEX({column},{ref(f'@indicator.{index}')})" for index in range(count)]

    def weight(self, stated: float | str) -> str:
        """In the indicator's line. An expression that was retyped cannot be followed."""
        worked_out = "NA()"
        if isinstance(stated, str):
            formula = inline_formula(parse_expression(stated), self.constant)
            worked_out = f"IF(EXACT({{weight}},{{expression}}),{formula},NA())"
        return f"IF(ISNUMBER({{weight}}),{{weight}},{worked_out})"

    def _changed(self, key: str, usual: str = "") -> str:
        """What the scenario's own line for the row says, if there is one."""
        usual, change = usual or ref(key), ref(self.own("change"))
        if not self.changes_rows:
            return usual
        return f"IF({change}=0,{usual},INDEX({ref(f'changes:{key}')},{change}))"

    def row_columns(self) -> Iterator[Column]:
        own, changed = self.own, self._changed
        if self.changes_rows:
            target = f"{self.total('scenario')}*{TARGETS_PER_SCENARIO}+{{position}}"
            yield Column(own("change"), f"IFERROR(MATCH({target},{{changes:target}},0),0)")
            yield from (Column(own(key), changed(key)) for key in ("mean", "inverse", "series"))

        standard = NUMERIC_STANDARD
        if self.changes_constants and self.budget.indicators:
            formulas, size = RowFormulas(self.plan), ref(own("size"))
            yield Column(own("size"), formulas.size(self.weights()))
            standard = f'IF({{kind}}="indicators",{size}/{formulas.divisor(size)},{standard})'

        if self.budget.model:
            worked = self.plan.model_situation(self.number)
            slope = f"SUMIF({{working:row}},{{position}},{ref(f'working:slope.{worked}')})"
            if (model := self.plan.result.situation.model) and model.is_implicit:
                slope = f"-{slope}/{ref(f'@steepness.{worked}')}"
        else:
            slope = changed("slope", "1*" + given("{sensitivity}", 1))
        yield Column(own("slope"), slope)

        repeats = given("{@repeats}", 1)
        spread = changed("spread", standard)
        if self.number:
            repeats = given(self.setting("repeats"), repeats)
        if self.number and self.budget.groups:
            member = changed("member")
            spread += f"*IF({member}=0,1,INDEX({self.column('factor', 'groups')},{member}))"
        runs = f"IF({changed('random')}=1,SQRT({repeats}),1)"
        yield Column(own("contribution"), f"{ref(own('slope'))}*{spread}/{runs}")

    def group_factor(self) -> Column:
        stated = self.own("stated")
        outer = f"SQRT(SUMPRODUCT(({{groups:position}}>={{position}})*{ref(f'groups:{stated}')}^2))"
        basis = meaning(self.setting("basis"), "basis", "own")
        return Column(self.own("factor"), f'IF({basis}="cumulative",{outer},{ref(stated)})')

    def link_columns(self) -> Iterator[Column]:
        own, contributions = self.own, self.column("contribution")
        paired = "NA()"
        if self.plan.series:
            series = self.of_rows("series")
            one, other = (readings(f"INDEX({series},{end})") for end in ("{one}", "{other}"))
            same_count = f"IF(COUNT({one})=COUNT({other}),CORREL({one},{other}),NA())"
            paired = f"IF(STDEV({one})*STDEV({other})=0,0,{same_count})"
        yield Column(own("r"), f"IF({{one}}*{{other}}=0,0,IF({{paired}}=1,{paired},1*{{r}}))")
        product = f"INDEX({contributions},{{one}})*INDEX({contributions},{{other}})"
        yield Column(own("covariance"), f"IF({ref(own('r'))}=0,0,2*{ref(own('r'))}*{product})")

        # Linked rows count as one, with the smallest of their degrees of freedom.
        inside, standard = "({rows:set}={set})", self.total("standard")
        covariances = f"SUMIF({{links:set}},{{set}},{self.column('covariance', 'links')})"
        share = f"(SUMPRODUCT({inside}*{contributions}^2)+{covariances})/{standard}^2"
        inverse = self.of_rows("inverse")
        largest = f"SUMPRODUCT(MAX({inside}*({contributions}<>0)*{inverse}))"
        term = f"({share})^2*{largest}/COUNTIF({{links:set}},{{set}})"
        yield Column(own("welch"), f"IF(OR({{set}}=0,{standard}=0),0,{term})")

    def totals(self) -> dict[str, str]:
        """The formula of each field of the result."""
        contributions, standard = self.column("contribution"), self.total("standard")
        welch, dof, k = map(self.total, ("welch", "whole_dof", "k"))
        variance = f"SUMSQ({contributions})"
        terms = f"({contributions}/{standard})^4*{self.of_rows('inverse')}"
        sum_of_terms = f"SUMPRODUCT({terms})"
        if self.budget.correlations:
            variance = f"MAX(0,{variance}+SUM({self.column('covariance', 'links')}))"
            linked = f"SUM({self.column('welch', 'links')})"
            sum_of_terms = f"SUMPRODUCT({terms}*({{rows:set}}=0))+{linked}"
        means = self.of_rows("mean")
        estimate = f"{given('{@measurand.value}', 0)}+SUMPRODUCT({self.column('slope')},{means})"
        if self.budget.model:
            estimate = ref(f"@measurand.{self.plan.model_situation(self.number)}")
        stated_k, probability = "{@coverage.k}", "{@coverage.probability}"
        one_of = f'IF(({stated_k}="")=({probability}=""),NA(),'
        return {
            "estimate": estimate,
            "standard": f"SQRT({variance})",
            "welch": f"IF({standard}=0,0,{sum_of_terms})",
            "dof": f'IF({welch}=0,"{INFINITE}",1/{welch})',
            "whole_dof": f"IF({welch}=0,0,IF({welch}>1+1E-12,1/{welch},INT((1+1E-12)/{welch})))",
            "k": one_of + given(stated_k, coverage_factor(probability, dof)) + ")",
            "expanded": f"{k}*{standard}",
        }
