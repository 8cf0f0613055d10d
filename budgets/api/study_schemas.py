"""A study's result, described. The calculator writes it, and a test holds the two together."""

from typing import Literal

from budgets.api.result_schemas import Finding
from budgets.api.schemas import Answer
from budgets.calculator.studies.data import Method
from budgets.calculator.studies.result import Verdict


class Component(Answer):
    factor: str
    df: int
    mean_square: float
    raw_variance: float
    """As estimated, so perhaps negative."""
    variance: float
    share: float
    dof: float | None
    """Satterthwaite's. Null if the variance is 0."""


class Precision(Answer):
    """This factor varies, with all inside it, and the others are held."""

    factor: str
    standard: float
    limit: float
    expanded: float
    dof: float
    low: float
    """With high, the 95 % confidence interval of the standard deviation."""
    high: float


class Trueness(Answer):
    reference: float
    bias: float
    low: float
    high: float


class Critical(Answer):
    """Beyond the 5 % value is a straggler, and beyond the 1 % value an outlier."""

    critical_5: float
    critical_1: float


class Cochran(Critical):
    statistic: float
    cells: list[str]
    verdict: Verdict


class Grubbs(Critical):
    low: float
    high: float
    double_low: float | None
    double_high: float | None
    double_critical_5: float | None
    double_critical_1: float | None
    cells: dict[str, list[str] | None]
    """By statistic."""
    verdicts: dict[str, Verdict | None]


class Cell(Answer):
    """One group of the outermost factor, with Mandel's h and k."""

    name: str
    n: int
    mean: float
    deviation: float | None
    h: float | None
    k: float | None
    h_verdict: Verdict
    k_verdict: Verdict


class Screening(Answer):
    """A test that has too few cells is null."""

    cochran: Cochran | None
    grubbs: Grubbs | None
    h: Critical | None
    k: Critical | None
    cells: list[Cell]


class Level(Answer):
    level: str | None
    n: int
    mean: float
    components: list[Component]
    """Outermost first, then the residual."""
    precision: list[Precision]
    """The residual first."""
    trueness: Trueness | None = None
    screening: Screening


class Fit(Answer):
    """How s depends on the level m: a; b·m; a + b·m; or a·m^b."""

    form: Literal["constant", "proportional", "linear", "power"]
    a: float
    b: float
    misfit: float


class Dependence(Answer):
    factor: str
    fits: list[Fit]
    best: str


class StudyResult(Answer):
    """The same as the study command prints with --json."""

    method: Method
    levels: list[Level]
    dependence: list[Dependence]
    findings: list[Finding]
    missing: int
    """Results that the table lacks."""
    skipped: list[int]
    """Rows of the table that hold no results."""
    excluded: int = 0
    """Results of a stored study that someone has excluded."""
