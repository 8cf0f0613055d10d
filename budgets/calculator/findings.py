"""What a reviewer should be told about a budget that can be evaluated."""

import math
from collections.abc import Iterator

from budgets.calculator.forms import DERIVED_KEYS
from budgets.calculator.messages import Message, excerpt, gettext_noop, said_of_scenario
from budgets.calculator.numerals import same_unit
from budgets.calculator.printed_findings import about, printed_findings, quoted
from budgets.calculator.result import Evaluation, Finding, MonteCarlo, Result
from budgets.calculator.rounding import denoised, exact, fixed, significant
from budgets.calculator.schema import Budget


def row_findings(whole: Evaluation) -> Iterator[Finding]:
    yield from printed_findings(whole)
    yield from _rows_that_add_nothing(whole)
    for row in whole.quantities:
        if row.contribution and row.input.dof < 1:
            template = gettext_noop(
                "%(row)s has under one degree of freedom, so its u is barely known and a k for "
                "a probability can be enormous: get more data, or give k yourself."
            )
            yield about(row, "few-dof", template)


def unit_findings(budget: Budget, whole: Evaluation) -> Iterator[Finding]:
    """Units are labels. In a sum, only a sensitivity can convert one."""
    unit = budget.measurand.unit
    for row in () if budget.model else whole.quantities:
        own = row.input.quantity.unit
        if not own or own == unit or abs(row.sensitivity) != 1:
            continue
        if not same_unit(own, unit := unit or own):
            template = gettext_noop(
                "%(row)s is in %(own)s, but is added to figures in %(unit)s as it stands: "
                "convert it, or give the sensitivity that does."
            )
            values = {"row": quoted(row), "own": own, "unit": unit}
            yield Finding("unit-differs", row.symbol, Message(template, values))


def scenario_findings(whole: Evaluation, scenario: Evaluation) -> Iterator[Finding]:
    """What holds of a scenario's own figures, and is not said of the whole budget already."""

    def cautions(evaluation: Evaluation) -> list[Finding]:
        return [*_rows_that_add_nothing(evaluation), *model_findings(evaluation)]

    said = {(each.code, each.subject) for each in cautions(whole)}
    messages = [
        each.message for each in cautions(scenario) if (each.code, each.subject) not in said
    ]
    for before, row in zip(whole.quantities, scenario.quantities, strict=True):
        is_unstated = row.input.quantity.estimate is None and row.input.form not in DERIVED_KEYS
        if before.input.form in DERIVED_KEYS and before.input.estimate and is_unstated:
            template = gettext_noop(
                "%(row)s has lost the estimate %(estimate)s that its figures gave, and now has "
                "0: give the override an estimate."
            )
            values: dict[str, object] = {
                "row": quoted(row),
                "estimate": exact(denoised(before.input.estimate)),
            }
            messages.append(Message(template, values))
    for message in messages:
        yield Finding("in-scenario", scenario.name, said_of_scenario(scenario.name, message))


def _rows_that_add_nothing(whole: Evaluation) -> Iterator[Finding]:
    for row in whole.quantities:
        stated = row.input.quantity.uncertainty
        if stated is None:
            template = gettext_noop(
                "%(row)s is not assessed, so the result leaves it out: give it a figure, "
                "or 0 if it is negligible."
            )
            yield about(row, "not-assessed", template)
        elif stated.percent and row.input.estimate == 0:
            template = gettext_noop(
                "%(row)s is a percentage of an estimate of 0, so it adds nothing: "
                "enter the estimate."
            )
            yield about(row, "percent-of-zero", template)


def double_counting(
    budget: Budget, cumulative: Evaluation, counted_once: Evaluation
) -> Iterator[Finding]:
    """Compare a scenario on the cumulative basis with the same factors on own values."""
    for index, (group, result) in enumerate(zip(budget.groups, cumulative.groups, strict=True)):
        times = sum(1 for outer in counted_once.groups[index:] if outer.factor)
        if times > 1 and result.standard_uncertainty:
            template = gettext_noop(
                "“%(scenario)s” adds cumulative values, so “%(group)s” enters %(times)s times "
                "and U is %(cumulative)s%(unit)s: on the groups’ own values, each enters once "
                "and U is %(own)s%(unit)s."
            )
            values = {
                "scenario": cumulative.name,
                "group": group.label,
                "times": times,
                "cumulative": significant(cumulative.expanded_uncertainty),
                "own": significant(counted_once.expanded_uncertainty),
                "unit": f"\u00a0{budget.measurand.unit}".rstrip(),
            }
            yield Finding("double-counted", cumulative.name, Message(template, values))
            return


def model_findings(whole: Evaluation) -> Iterator[Finding]:
    model, linear, rows = whole.situation.model, whole.situation.linear, whole.quantities
    if model and linear:
        for row in (row for row in rows if row.input.standard_uncertainty and not row.sensitivity):
            if row.symbol in model.uses:
                template = gettext_noop(
                    "%(row)s has no first-order effect at these estimates, so U leaves it out: "
                    "check by Monte Carlo whether it matters."
                )
            else:
                template = gettext_noop(
                    "%(row)s is not used by the model, so U leaves it out: "
                    "put it in an equation, or delete the row."
                )
            yield about(row, "zero-sensitivity", template)
        for text in dict.fromkeys(excerpt(span.text) for span in linear.corners):
            template = gettext_noop(
                "%(text)s has a corner or a step right at the estimates, so no slope describes "
                "it: use the Monte Carlo result."
            )
            yield Finding("not-smooth", None, Message(template, {"text": text}))
    stated = (link for link in whole.situation.links if link.r and not link.paired)
    if any(math.isfinite(rows[row].input.dof) for link in stated for row in link[:2]):
        template = gettext_noop(
            "Stated correlations link rows with finite degrees of freedom, so each linked set "
            "counts with the smallest of them: take the effective degrees of freedom as "
            "approximate."
        )
        yield Finding("dof-approximate", None, Message(template))


def _is_near_normal(result: Result) -> bool:
    """Then y ± 2u covers 95.4 to 96.7 %, and an edit need not wait for the convolution."""
    return result.is_sum_of_independent_rows and all(
        row.share <= 0.5
        and row.input.form != "readings"
        and row.input.quantity.distribution in ("normal", "rectangular", "triangular")
        for row in result.quantities
        if row.contribution
    )


def distribution_findings(result: Result) -> Iterator[Finding]:
    run, covered = result.monte_carlo, None
    if result.coverage_factor == 2 and result.probability == 0.95 and not _is_near_normal(result):
        if result.distribution:
            covered = result.distribution.within(result.expanded_uncertainty)
        elif run:
            covered = run.covered
    if covered is not None and result.expanded_uncertainty and not 0.93 <= covered <= 0.98:
        template = gettext_noop(
            "y ± U covers %(covered)s\u00a0%% of the output’s distribution, not the 95\u00a0%% "
            "that k\u00a0=\u00a02 suggests: state the interval from the distribution instead."
        )
        values = {"covered": fixed(100 * covered, 1)}
        yield Finding("coverage-doubtful", None, Message(template, values))
    for each in (result, *result.scenarios):
        if each.monte_carlo and each.monte_carlo.undefined:
            yield Finding("undefined-trials", each.name, undefined_trials(each.monte_carlo))


def undefined_trials(run: MonteCarlo) -> Message:
    template = gettext_noop(
        "%(undefined)s of %(trials)s trials have no result, and the Monte Carlo figures describe "
        "only the others: narrow the rows or change the model. In the first: %(cause)s"
    )
    values = {"undefined": run.undefined, "trials": run.trials, "cause": run.undefined_cause}
    return Message(template, values)
