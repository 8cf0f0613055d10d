"""Critical values at 5 % and 1 % for p cells of n results (ISO 5725-2, tables of clause 8)."""

import math

from scipy.special import fdtri, stdtrit

from budgets.calculator.studies.result import Critical

DOUBLE_GRUBBS_CELLS = range(4, 41)
"""Where the approximation is within 0.002 of the standard's table, which ends there too."""
# With so few cells, the approximation would accuse up to twice as often as it says.
# These are quantiles of 2 × 10⁷ simulated studies each.
_DOUBLE_GRUBBS_OF_FEW = {
    4: Critical(0.00019, 0.0000076),
    5: Critical(0.0090, 0.00175),
    6: Critical(0.0349, 0.0116),
    7: Critical(0.0709, 0.0308),
}


def mandel_h(p: int) -> Critical:
    return Critical(_deviate(p, 0.05), _deviate(p, 0.01))


def grubbs(p: int) -> Critical:
    return Critical(_deviate(p, 0.05 / p), _deviate(p, 0.01 / p))


def mandel_k(p: int, n: int) -> Critical:
    return Critical(math.sqrt(p * _share(p, n, 0.05)), math.sqrt(p * _share(p, n, 0.01)))


def cochran(p: int, n: int) -> Critical:
    return Critical(_share(p, n, 0.05 / p), _share(p, n, 0.01 / p))


def double_grubbs(p: int) -> Critical:
    """A statistic below these is significant."""
    return _DOUBLE_GRUBBS_OF_FEW.get(p) or Critical(
        _remainder(p, 0.05, -2.8580 + 0.8833 * p + 0.0322 * p**2),
        _remainder(p, 0.01, -3.6613 + 0.9558 * p + 0.0388 * p**2),
    )


def _deviate(p: int, alpha: float) -> float:
    t = -float(stdtrit(p - 2, alpha / 2))
    return (p - 1) * t / math.sqrt(p * (p - 2 + t * t))


def _share(p: int, n: int, alpha: float) -> float:
    return 1 / (1 + (p - 1) / float(fdtri(n - 1, (p - 1) * (n - 1), 1 - alpha)))


def _remainder(p: int, alpha: float, pairs: float) -> float:
    quantile = float(fdtri(2, p - 3, (1 - alpha / 2) ** (1 / pairs)))
    return 1 / (1 + 2 * quantile / (p - 3))
