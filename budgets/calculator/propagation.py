"""The law of propagation of uncertainty (JCGM 100, section 5 and annex G)."""

import math
from collections.abc import Iterable, Mapping, Sequence

from budgets.calculator.distributions import coverage_factor
from budgets.calculator.inputs import Input
from budgets.calculator.messages import BudgetError, gettext_noop, problem
from budgets.calculator.result import Evaluation, GroupResult, QuantityResult
from budgets.calculator.rounding import round_result
from budgets.calculator.schema import Budget, Coverage, Scenario


def propagate(
    budget: Budget, inputs: Sequence[Input], weights: Mapping[str, float], scenario: Scenario | None
) -> Evaluation:
    repeats = (scenario and scenario.repeats) or budget.repeats
    row_factors = scenario.factors if scenario else {}
    by_group = group_factors(budget, scenario)

    terms = []
    for row in inputs:
        quantity = row.quantity
        sensitivity = 1.0 if quantity.sensitivity is None else quantity.sensitivity
        runs = repeats if quantity.nature == "random" else 1
        factor = row_factors.get(quantity.symbol, 1.0) * by_group.get(quantity.group, 1.0)
        contribution = sensitivity * (row.standard_uncertainty or 0.0) * factor / math.sqrt(runs)
        terms.append((row, sensitivity, runs, factor, contribution + 0.0))

    combined = math.hypot(*(term[-1] for term in terms))
    quantities = tuple(
        QuantityResult(*term, (term[-1] / combined) ** 2 if combined else 0.0) for term in terms
    )
    shifts = [row.sensitivity * row.input.estimate for row in quantities]
    estimate = math.fsum([budget.measurand.value, *shifts])
    dof = effective_dof((row.share, row.input.dof) for row in quantities)
    k = _coverage_factor(budget.coverage, dof)
    if not math.isfinite(k * combined):
        template = gettext_noop("The uncertainty is too large to compute. Check the exponents.")
        raise BudgetError(problem("overflow", ("quantities",), template))

    members: dict[str | None, list[QuantityResult]] = {}
    for result in quantities:
        members.setdefault(result.input.quantity.group, []).append(result)
    groups, cumulative = [], 0.0
    for group in budget.groups:
        rows = members.get(group.key, [])
        own = math.hypot(*(row.contribution for row in rows))
        cumulative = math.hypot(cumulative, own)
        share = math.fsum(row.share for row in rows)
        groups.append(GroupResult(group.key, own, cumulative, share, by_group[group.key]))

    return Evaluation(
        name=scenario.name if scenario else None,
        estimate=estimate,
        bias=math.fsum(shifts),
        standard_uncertainty=combined,
        dof=dof,
        coverage_factor=k,
        expanded_uncertainty=k * combined,
        rounded=round_result(estimate, k * combined),
        weights=weights,
        quantities=quantities,
        groups=tuple(groups),
        ungrouped=math.hypot(*(row.contribution for row in members.get(None, []))),
    )


def group_factors(budget: Budget, scenario: Scenario | None) -> dict[str | None, float]:
    """The factor on each group's own rows.

    On the cumulative basis a factor applies to a group with all those inside it, so an inner
    group collects the factors of the outer ones in quadrature.
    """
    stated = [scenario.groups.get(group.key, 1.0) if scenario else 1.0 for group in budget.groups]
    if scenario and scenario.basis == "cumulative":
        stated = [math.hypot(*stated[index:]) for index in range(len(stated))]
    return {group.key: factor for group, factor in zip(budget.groups, stated, strict=True)}


def effective_dof(shares_and_dofs: Iterable[tuple[float, float]]) -> float:
    """Welch-Satterthwaite (JCGM 100, G.4.1), in shares so that no fourth power underflows."""
    total = math.fsum(share * share / dof for share, dof in shares_and_dofs)
    return 1 / total if total else math.inf


def _coverage_factor(coverage: Coverage, dof: float) -> float:
    if coverage.probability is None:
        return coverage.k or 0.0
    if 1 <= dof < 1e15:
        # Rounded down (G.6.4), though not from a 20.999999999 that stands for 21.
        dof = math.floor(dof * (1 + 1e-12))
    return coverage_factor(coverage.probability, dof)
