"""The same work in suncal, MetroloPy and GTC. Each function returns what it found, to compare."""

import math

import GTC
import metrolopy
import suncal

Interval = tuple[float, float]
Rows = list[tuple[str, float]]
"""Each row's distribution, normal or rectangular, and its standard uncertainty."""

TRIALS = 1_000_000
_MASS_NORMALS = {"mR": (100000, 0.05), "dmR": (1.234, 0.02)}
_MASS_RECTANGLES = {"ra": (1.2, 0.1), "rW": (8000, 1000), "rR": (8000, 50)}


def _metrolopy_interval(output: metrolopy.gummy) -> Interval:
    output.p, output.cimethod = 0.95, "symmetric"
    output.sim(TRIALS)
    low, high = output.cisim
    return float(low), float(high)


def _suncal_interval(model: suncal.Model) -> Interval:
    interval = model.monte_carlo(samples=TRIALS).expanded(conf=0.95)["y"]
    return float(interval.low), float(interval.high)


def metrolopy_sum(rows: Rows) -> Interval:
    terms = [
        metrolopy.gummy(0, u)
        if shape == "normal"
        else metrolopy.gummy(metrolopy.UniformDist(center=0, half_width=u * math.sqrt(3)))
        for shape, u in rows
    ]
    return _metrolopy_interval(sum(terms[1:], terms[0]))


def suncal_sum(rows: Rows) -> Interval:
    model = suncal.Model("y = " + " + ".join(f"x{index}" for index in range(len(rows))))
    for index, (shape, u) in enumerate(rows):
        stated = {"std": u} if shape == "normal" else {"dist": "uniform", "a": u * math.sqrt(3)}
        model.var(f"x{index}").measure(0).typeb(**stated)
    return _suncal_interval(model)


def metrolopy_mass() -> Interval:
    mass, added = (metrolopy.gummy(*each) for each in _MASS_NORMALS.values())
    air, weight, reference = (
        metrolopy.gummy(metrolopy.UniformDist(center=centre, half_width=half_width))
        for centre, half_width in _MASS_RECTANGLES.values()
    )
    buoyancy = 1 + (air - 1.2) * (1 / weight - 1 / reference)
    return _metrolopy_interval((mass + added) * buoyancy - 100000)


def suncal_mass() -> Interval:
    model = suncal.Model("y = (mR + dmR)*(1 + (ra - 1.2)*(1/rW - 1/rR)) - 100000")
    for name, (estimate, u) in _MASS_NORMALS.items():
        model.var(name).measure(estimate).typeb(std=u)
    for name, (estimate, half_width) in _MASS_RECTANGLES.items():
        model.var(name).measure(estimate).typeb(dist="uniform", a=half_width)
    return _suncal_interval(model)


def gtc_sum(rows: Rows) -> float:
    """The total, and each row's contribution to it."""
    terms = [GTC.ureal(0, u) for _shape, u in rows]
    total = sum(terms[1:], terms[0])
    contributions = [GTC.component(total, term) for term in terms]
    return float(total.u) if contributions and total.df else math.nan
