"""The shape of each distribution, centred on its estimate and in units of u."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from budgets.calculator.distributions import HALF_NORMAL_DEVIATION, HALF_NORMAL_MEAN
from budgets.calculator.inputs import Input

Array = NDArray[np.float64]


class Shape(ABC):
    """Has mean 0 and standard deviation 1; but Student's t has scale 1 (JCGM 101, 6.4.9)."""

    @abstractmethod
    def density(self, z: Array) -> Array: ...


@dataclass(frozen=True)
class Normal(Shape):
    def density(self, z: Array) -> Array:
        return np.exp(-z * z / 2) / math.sqrt(2 * math.pi)


@dataclass(frozen=True)
class Trapezoid(Shape):
    """Rectangular at beta = 1, and triangular at beta = 0."""

    beta: float

    @property
    def half_width(self) -> float:
        return math.sqrt(6 / (1 + self.beta**2))

    def density(self, z: Array) -> Array:
        slope_width = max(self.half_width * (1 - self.beta), 1e-12)
        rise = np.clip((self.half_width - np.abs(z)) / slope_width, 0, 1)
        return rise / (self.half_width * (1 + self.beta))


@dataclass(frozen=True)
class Arcsine(Shape):
    def density(self, z: Array) -> Array:
        inside = z * z < 2
        return np.where(inside, 1 / (math.pi * np.sqrt(np.where(inside, 2 - z * z, 1))), 0.0)


@dataclass(frozen=True)
class Curvilinear(Shape):
    """A rectangle whose half-width is itself spread evenly over ±d (JCGM 101, 6.4.3)."""

    d: float

    @property
    def half_width(self) -> float:
        return math.sqrt(3 - self.d**2 / 3)

    def density(self, z: Array) -> Array:
        shortest, longest = max(self.half_width - self.d, 1e-12), self.half_width + self.d
        return np.asarray(np.log(longest / np.clip(np.abs(z), shortest, longest)) / (4 * self.d))


@dataclass(frozen=True)
class StudentT(Shape):
    dof: float

    def density(self, z: Array) -> Array:
        dof = self.dof
        peak = math.lgamma((dof + 1) / 2) - math.lgamma(dof / 2) - math.log(dof * math.pi) / 2
        return np.exp(peak - (dof + 1) / 2 * np.log1p(z * z / dof))


@dataclass(frozen=True)
class HalfNormal(Shape):
    direction: int

    def density(self, z: Array) -> Array:
        distance = HALF_NORMAL_MEAN + self.direction * z * HALF_NORMAL_DEVIATION
        return np.where(distance >= 0, 2 * HALF_NORMAL_DEVIATION * Normal().density(distance), 0.0)


@dataclass(frozen=True)
class Exponential(Shape):
    def density(self, z: Array) -> Array:
        return np.where(z >= -1, np.exp(-np.abs(z + 1)), 0.0)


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


def shape_of(row: Input) -> Shape:
    """The shape of a row whose standard uncertainty is above 0."""
    quantity, standard = row.quantity, row.standard_uncertainty or 1.0
    match "t" if row.form == "readings" else quantity.distribution:
        case "curvilinear" if (quantity.d or 0.0) > 1e-6 * standard:
            return Curvilinear((quantity.d or 0.0) / standard)
        case "rectangular" | "curvilinear":
            return Trapezoid(1.0)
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
