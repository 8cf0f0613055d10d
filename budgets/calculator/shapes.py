"""The shape of each distribution, centred on its estimate and in units of u.

SciPy is imported where it is used: it takes as long to load as all the rest of `evaluate`.
"""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from statistics import NormalDist
from typing import Any

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from budgets.calculator.distributions import (
    HALF_NORMAL_DEVIATION,
    HALF_NORMAL_MEAN,
    coverage_factor,
)
from budgets.calculator.inputs import Input

Array = NDArray[Any]


def normal_reach(tail: float) -> float:
    return -NormalDist().inv_cdf(tail)


def _sinc(x: Array) -> Array:
    return np.sinc(x / math.pi)


def _lower_tail(normal: Array) -> Array:
    """The probability beyond each value on its own side, which keeps its digits far out."""
    from scipy.special import ndtr

    return np.asarray(ndtr(-np.abs(normal)))


class Shape(ABC):
    """Has mean 0 and standard deviation 1; but Student's t has scale 1 (JCGM 101, 6.4.9)."""

    @abstractmethod
    def density(self, z: Array) -> Array: ...

    @abstractmethod
    def characteristic(self, t: Array) -> Array:
        """The mean of exp(itZ), for t above 0."""

    @abstractmethod
    def reach(self, tail: float) -> tuple[float, float]:
        """How far below and above 0 it extends, but for this probability on each side."""

    @abstractmethod
    def draw(self, random: Generator, count: int) -> Array: ...

    @abstractmethod
    def from_normal(self, normal: Array) -> Array:
        """The values at the same quantiles as these standard normal ones."""


@dataclass(frozen=True)
class Normal(Shape):
    def density(self, z: Array) -> Array:
        return np.asarray(np.exp(-z * z / 2) / math.sqrt(2 * math.pi))

    def characteristic(self, t: Array) -> Array:
        return np.asarray(np.exp(-t * t / 2))

    def reach(self, tail: float) -> tuple[float, float]:
        return normal_reach(tail), normal_reach(tail)

    def draw(self, random: Generator, count: int) -> Array:
        return random.standard_normal(count)

    def from_normal(self, normal: Array) -> Array:
        return normal


@dataclass(frozen=True)
class Trapezoid(Shape):
    """The sum of two rectangles. Rectangular itself at beta = 1, and triangular at beta = 0."""

    beta: float

    @property
    def half_widths(self) -> tuple[float, float]:
        whole = math.sqrt(6 / (1 + self.beta**2))
        return whole * (1 + self.beta) / 2, whole * (1 - self.beta) / 2

    def density(self, z: Array) -> Array:
        wide, narrow = self.half_widths
        return np.asarray(
            np.clip((wide + narrow - np.abs(z)) / max(2 * narrow, 1e-12), 0, 1) / (2 * wide)
        )

    def characteristic(self, t: Array) -> Array:
        wide, narrow = self.half_widths
        return _sinc(wide * t) * _sinc(narrow * t) if narrow else _sinc(wide * t)

    def reach(self, tail: float) -> tuple[float, float]:
        return sum(self.half_widths), sum(self.half_widths)

    def draw(self, random: Generator, count: int) -> Array:
        wide, narrow = self.half_widths
        values = random.random(count)  # Scaled in place, which is twice as fast as `uniform`.
        values *= 2 * wide
        values -= wide
        return values + random.uniform(-narrow, narrow, count) if narrow else values

    def from_normal(self, normal: Array) -> Array:
        (wide, narrow), tail = self.half_widths, _lower_tail(normal)
        on_slope = wide + narrow - np.sqrt(8 * wide * narrow * tail)
        return np.copysign(
            np.where(2 * wide * tail < narrow, on_slope, wide * (1 - 2 * tail)), normal
        )


@dataclass(frozen=True)
class Arcsine(Shape):
    def density(self, z: Array) -> Array:
        inside = z * z < 2
        return np.where(inside, 1 / (math.pi * np.sqrt(np.where(inside, 2 - z * z, 1))), 0.0)

    def characteristic(self, t: Array) -> Array:
        from scipy.special import j0

        return np.asarray(j0(math.sqrt(2) * t))

    def reach(self, tail: float) -> tuple[float, float]:
        return math.sqrt(2), math.sqrt(2)

    def draw(self, random: Generator, count: int) -> Array:
        return math.sqrt(2) * np.sin(random.uniform(-math.pi / 2, math.pi / 2, count))

    def from_normal(self, normal: Array) -> Array:
        return np.asarray(np.copysign(math.sqrt(2) * np.cos(math.pi * _lower_tail(normal)), normal))


@dataclass(frozen=True)
class Curvilinear(Shape):
    """A rectangle whose half-width is itself spread evenly over ±d (JCGM 101, 6.4.3)."""

    d: float

    @property
    def half_widths(self) -> tuple[float, float]:
        middle = math.sqrt(3 - self.d**2 / 3)
        return max(middle - self.d, 1e-12), middle + self.d

    def density(self, z: Array) -> Array:
        shortest, longest = self.half_widths
        return np.asarray(np.log(longest / np.clip(np.abs(z), shortest, longest)) / (4 * self.d))

    def characteristic(self, t: Array) -> Array:
        from scipy.special import sici

        shortest, longest = self.half_widths
        return np.asarray((sici(longest * t)[0] - sici(shortest * t)[0]) / (2 * self.d * t))

    def reach(self, tail: float) -> tuple[float, float]:
        return self.half_widths[1], self.half_widths[1]

    def draw(self, random: Generator, count: int) -> Array:
        return random.uniform(*self.half_widths, count) * random.uniform(-1, 1, count)

    def from_normal(self, normal: Array) -> Array:
        shortest, longest = self.half_widths
        z = np.linspace(longest, shortest, 2049)
        tails = (longest - z - z * np.log(longest / z)) / (4 * self.d)
        sizes = np.interp(_lower_tail(normal), np.append(tails, 0.5), np.append(z, 0.0))
        return np.asarray(np.copysign(sizes, normal))


@dataclass(frozen=True)
class StudentT(Shape):
    dof: float

    def density(self, z: Array) -> Array:
        dof = self.dof
        peak = math.lgamma((dof + 1) / 2) - math.lgamma(dof / 2) - math.log(dof * math.pi) / 2
        return np.asarray(np.exp(peak - (dof + 1) / 2 * np.log1p(z * z / dof)))

    def characteristic(self, t: Array) -> Array:
        # A normal whose precision is chi-squared, summed over the logarithm s of that precision.
        # The closed form, a Bessel function, overflows for many degrees of freedom.
        half, width = self.dof / 2, math.sqrt(2 / self.dof)
        lowest = max(-25 / half - 7 * width, 2 * math.log(max(float(t.min()), 1e-30)) - 5)
        step = 0.4 * min(1.0, width)
        total = np.zeros(t.shape)
        for s in np.arange(lowest, math.log1p(30 / half + 8 * width), step):
            log_weight = half * (math.log(half) + s - math.exp(s)) - math.lgamma(half)
            total += np.exp(log_weight - t * t * (math.exp(-s) / 2))
        return total * step

    def reach(self, tail: float) -> tuple[float, float]:
        distance = coverage_factor(1 - 2 * tail, self.dof)
        return distance, distance

    def draw(self, random: Generator, count: int) -> Array:
        return random.standard_t(self.dof, count)

    def from_normal(self, normal: Array) -> Array:
        from scipy.special import stdtrit

        return np.asarray(np.copysign(stdtrit(self.dof, _lower_tail(normal)), normal))


@dataclass(frozen=True)
class HalfNormal(Shape):
    direction: int

    def _standardised(self, distance: Array) -> Array:
        return (distance - HALF_NORMAL_MEAN) * (self.direction / HALF_NORMAL_DEVIATION)

    def density(self, z: Array) -> Array:
        distance = HALF_NORMAL_MEAN + self.direction * z * HALF_NORMAL_DEVIATION
        return np.where(distance >= 0, 2 * HALF_NORMAL_DEVIATION * Normal().density(distance), 0.0)

    def characteristic(self, t: Array) -> Array:
        from scipy.special import wofz

        scaled = t * (self.direction / HALF_NORMAL_DEVIATION)
        return np.asarray(wofz(scaled / math.sqrt(2)) * np.exp(-1j * HALF_NORMAL_MEAN * scaled))

    def reach(self, tail: float) -> tuple[float, float]:
        near, far = np.abs(self._standardised(np.array([0, normal_reach(tail / 2)]))).tolist()
        return (near, far) if self.direction > 0 else (far, near)

    def draw(self, random: Generator, count: int) -> Array:
        return self._standardised(np.abs(random.standard_normal(count)))

    def from_normal(self, normal: Array) -> Array:
        from scipy.special import ndtr, ndtri

        return self._standardised(-ndtri(ndtr(-self.direction * normal) / 2))


@dataclass(frozen=True)
class Exponential(Shape):
    def density(self, z: Array) -> Array:
        return np.where(z >= -1, np.exp(-np.abs(z + 1)), 0.0)

    def characteristic(self, t: Array) -> Array:
        return np.asarray(np.exp(-1j * t) / (1 - 1j * t))

    def reach(self, tail: float) -> tuple[float, float]:
        return 1.0, -math.log(tail) - 1

    def draw(self, random: Generator, count: int) -> Array:
        return random.standard_exponential(count) - 1

    def from_normal(self, normal: Array) -> Array:
        from scipy.special import log_ndtr

        return np.asarray(-log_ndtr(-normal) - 1)


@dataclass(frozen=True)
class Lognormal(Shape):
    variation: float
    """u over the estimate."""

    @property
    def log_deviation(self) -> float:
        return math.sqrt(math.log1p(self.variation**2))

    def density(self, z: Array) -> Array:
        sigma, inside = self.log_deviation, z * self.variation > -1
        excess = np.where(inside, z * self.variation, 0.0)
        normal = Normal().density(np.log1p(excess) / sigma + sigma / 2)
        return np.where(inside, normal * self.variation / (sigma * (1 + excess)), 0.0)

    def characteristic(self, t: Array) -> Array:
        # No closed form. Along a path above the real axis the integrand decays and does not swing.
        lift = min(2.0, math.pi / 2 / self.log_deviation)
        step = lift / 6
        path = np.arange(-8, 8, step) + 1j * lift
        total = np.zeros(t.shape, complex)
        for weight, value in zip(Normal().density(path), self.from_normal(path), strict=True):
            total += weight * np.exp(1j * value * t)
        return total * step

    def reach(self, tail: float) -> tuple[float, float]:
        below, above = self.from_normal(np.array([-1, 1]) * normal_reach(tail)).tolist()
        return -below, max(above, 0.0)

    def draw(self, random: Generator, count: int) -> Array:
        return self.from_normal(random.standard_normal(count))

    def from_normal(self, normal: Array) -> Array:
        sigma = self.log_deviation
        return np.asarray(np.expm1(sigma * normal - sigma**2 / 2) / self.variation)


RECTANGLE = Trapezoid(1.0)


def shape_of(row: Input) -> Shape:
    """The shape of a row whose standard uncertainty is above 0."""
    quantity, standard = row.quantity, row.standard_uncertainty or 1.0
    match "t" if row.form == "readings" else quantity.distribution:
        case "curvilinear" if (quantity.d or 0.0) > 1e-6 * standard:
            return Curvilinear((quantity.d or 0.0) / standard)
        case "rectangular" | "curvilinear":
            return RECTANGLE
        case "triangular" | "trapezoidal":
            return Trapezoid(quantity.beta or 0.0)
        case "u-shaped":
            return Arcsine()
        case "t" if row.dof < 1e6:
            return StudentT(row.dof)
        case "half-normal":
            return HalfNormal(-1 if quantity.side == "lower" else 1)
        case "exponential":
            return Exponential()
        case "lognormal" if standard > 1e-9 * row.estimate > 0:
            return Lognormal(min(standard / row.estimate, 1e100))
        case _:
            return Normal()
