"""What the analysis of a study gives. No figure here is ever NaN or infinite."""

from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from budgets.calculator.result import Finding
from budgets.calculator.studies.data import Method

Verdict = Literal["", "straggler", "outlier"]


class Component(NamedTuple):
    factor: str
    df: int
    mean_square: float
    raw_variance: float
    """As estimated, so perhaps negative."""
    variance: float
    share: float
    """Of the sum of the variances."""
    dof: float | None
    """Satterthwaite's, of this variance by itself. None if the variance is 0."""


class Step(NamedTuple):
    """One rung of the ladder: this factor varies, with all inside it, and the others are held."""

    factor: str
    standard: float
    limit: float
    expanded: float
    dof: float
    low: float
    high: float
    """With `low`, the 95 % confidence interval of the standard deviation."""


class Trueness(NamedTuple):
    reference: float
    bias: float
    low: float
    high: float


class Cell(NamedTuple):
    """One group of the outermost factor. A statistic that cannot be had is None."""

    name: str
    n: int
    mean: float
    deviation: float | None
    h: float | None
    k: float | None
    h_verdict: Verdict
    k_verdict: Verdict


class Critical(NamedTuple):
    at_5: float
    at_1: float


class OutlierTest(NamedTuple):
    name: Literal["cochran", "grubbs_low", "grubbs_high", "double_low", "double_high"]
    statistic: float
    critical: Critical
    cells: tuple[str, ...]
    """The one or two that it is about."""
    verdict: Verdict


class Screening(NamedTuple):
    cells: tuple[Cell, ...]
    h_critical: Critical | None
    k_critical: Critical | None
    tests: tuple[OutlierTest, ...]
    """Without those that have too few cells. A finding names them."""

    @property
    def accusations(self) -> list[OutlierTest]:
        """One outlier fails the double test by itself, which then says nothing of its neighbour."""
        failed = [test for test in self.tests if test.verdict]
        singles = (test for test in failed if test.name.startswith("grubbs"))
        outlying = {test.cells[0] for test in singles if test.verdict == "outlier"}
        return [test for test in failed if len(test.cells) == 1 or test.cells[0] not in outlying]


@dataclass(frozen=True)
class LevelResult:
    level: str | None
    n: int
    mean: float
    components: tuple[Component, ...]
    """Outermost first, then the residual."""
    precision: tuple[Step, ...]
    """The residual first."""
    trueness: Trueness | None
    screening: Screening
    indexes: tuple[int, ...]
    """Of this level's results in the data."""
    residuals: tuple[float, ...]
    """Each of those results, less the mean of its innermost group."""


class Fit(NamedTuple):
    """How s depends on the level m: a; b·m; a + b·m; or a·m^b."""

    form: Literal["constant", "proportional", "linear", "power"]
    a: float
    b: float
    misfit: float
    """The root mean square of the relative residuals, over the degrees of freedom left."""

    def at(self, level: float) -> float:
        return self.a * float(level**self.b) if self.form == "power" else self.a + self.b * level


class Dependence(NamedTuple):
    factor: str
    """The rung of the ladder that it is about."""
    fits: tuple[Fit, ...]
    """Those that the levels allow."""
    best: Fit


@dataclass(frozen=True)
class StudyResult:
    method: Method
    levels: tuple[LevelResult, ...]
    dependence: tuple[Dependence, ...]
    """One for each rung, in the ladder's order. Empty with a single level."""
    findings: tuple[Finding, ...]
    """Each one's subject is its level."""

    def as_json(self) -> dict[str, Any]:
        """The result in plain lists, dicts and numbers, as `study --json` prints it."""
        return {
            "method": self.method,
            "levels": [_level_json(level) for level in self.levels],
            "dependence": [
                {
                    "factor": each.factor,
                    "fits": [fit._asdict() for fit in each.fits],
                    "best": each.best.form,
                }
                for each in self.dependence
            ],
            "findings": [finding.as_json() for finding in self.findings],
        }


def _level_json(level: LevelResult) -> dict[str, Any]:
    return {
        "level": level.level,
        "n": level.n,
        "mean": level.mean,
        "components": [component._asdict() for component in level.components],
        "precision": [step._asdict() for step in level.precision],
        **({"trueness": level.trueness._asdict()} if level.trueness else {}),
        "screening": _screening_json(level.screening),
    }


def _screening_json(screening: Screening) -> dict[str, Any]:
    tests: dict[str, OutlierTest] = {test.name: test for test in screening.tests}
    cochran = tests.get("cochran")
    return {
        "cochran": cochran
        and {
            "statistic": cochran.statistic,
            **_critical_json(cochran.critical),
            "cells": list(cochran.cells),
            "verdict": cochran.verdict,
        },
        "grubbs": _grubbs_json(tests) if "grubbs_low" in tests else None,
        "h": screening.h_critical and _critical_json(screening.h_critical),
        "k": screening.k_critical and _critical_json(screening.k_critical),
        "cells": [cell._asdict() for cell in screening.cells],
    }


def _grubbs_json(tests: dict[str, OutlierTest]) -> dict[str, Any]:
    double = tests.get("double_low")
    by_key = {
        "low": tests["grubbs_low"],
        "high": tests["grubbs_high"],
        "double_low": double,
        "double_high": tests.get("double_high"),
    }
    return {
        **{key: test and test.statistic for key, test in by_key.items()},
        **_critical_json(tests["grubbs_low"].critical),
        "double_critical_5": double and double.critical.at_5,
        "double_critical_1": double and double.critical.at_1,
        "cells": {key: test and list(test.cells) for key, test in by_key.items()},
        "verdicts": {key: test and test.verdict for key, test in by_key.items()},
    }


def _critical_json(critical: Critical) -> dict[str, float]:
    return {"critical_5": critical.at_5, "critical_1": critical.at_1}
