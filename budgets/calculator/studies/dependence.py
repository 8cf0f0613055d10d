"""How precision depends on the level (ISO 5725-2:1994, 7.5)."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from budgets.calculator.studies.nesting import Floats
from budgets.calculator.studies.result import Dependence, Fit, LevelResult

# A form displaces a simpler one only with less than this part of its misfit.
_CLEARLY_BETTER = 2 / 3
_ROUNDING = 1e-9


def dependences(levels: Sequence[LevelResult]) -> tuple[Dependence, ...]:
    if len(levels) < 2:
        return ()
    means = [level.mean for level in levels]
    return tuple(
        dependence(rung[0].factor, means, [step.standard for step in rung])
        for rung in zip(*(level.precision for level in levels), strict=True)
    )


def dependence(factor: str, means: Sequence[float], standards: Sequence[float]) -> Dependence:
    m, s = np.array(means, np.float64), np.array(standards, np.float64)
    if not s.any():
        none = Fit("constant", 0.0, 0.0, 0.0)
        return Dependence(factor, (none,), none)
    # Levels that all but coincide overflow a slope or a power. Such a fit is dropped.
    with np.errstate(all="ignore"):
        judged = [fit._replace(misfit=_misfit(fit, m, s)) for fit in _candidates(m, s)]
    fits = tuple(fit for fit in judged if math.isfinite(fit.misfit))
    best = fits[0]
    for forms in (("proportional",), ("linear", "power")):
        rivals = [fit for fit in fits if fit.form in forms]
        rival = min(rivals, key=lambda fit: fit.misfit, default=best)
        if rival.misfit < _CLEARLY_BETTER * best.misfit - _ROUNDING:
            best = rival
    return Dependence(factor, fits, best)


def _candidates(m: Floats, s: Floats) -> Iterator[Fit]:
    yield Fit("constant", float(s.mean()), 0.0, 0.0)
    if m.min() == m.max():
        return
    if m.min() > 0 or m.max() < 0:
        yield Fit("proportional", 0.0, float(np.mean(s / m)), 0.0)
    if len(m) < 3 or s.min() == 0:
        return
    # Weights are 1/s²: first of the observed s, then of the fitted, which the standard makes final.
    a, b = _line(m, s, (s.min() / s) ** 2)
    if (fitted := a + b * m).min() > 0:
        yield Fit("linear", *_line(m, s, (fitted.min() / fitted) ** 2), 0.0)
    if m.min() > 0:
        a, b = _line(np.log(m), np.log(s), np.ones(len(m)))
        yield Fit("power", float(np.exp(a)), b, 0.0)


def _line(x: Floats, y: Floats, weights: Floats) -> tuple[float, float]:
    """The intercept and slope by weighted least squares."""
    x_mean, y_mean = np.average(x, weights=weights), np.average(y, weights=weights)
    span = np.ptp(x)
    across = (x - x_mean) / span
    slope = np.sum(weights * across * (y - y_mean)) / np.sum(weights * across**2) / span
    return float(y_mean - slope * x_mean), float(slope)


def _misfit(fit: Fit, m: Floats, s: Floats) -> float:
    """Infinite unless the fit gives a positive deviation at every level."""
    fitted = fit.a * m**fit.b if fit.form == "power" else fit.a + fit.b * m
    if not (np.isfinite(fitted).all() and fitted.min() > 0):
        return math.inf
    left = len(m) - (2 if fit.form in ("linear", "power") else 1)
    return math.sqrt(np.sum((s / fitted - 1) ** 2) / left)
