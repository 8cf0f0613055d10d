"""What a reader of a study should know. Only a person excludes data (ISO 5725-2:1994, 7.3.2)."""

from collections.abc import Iterator

from budgets.calculator.messages import Message, excerpt, gettext_noop
from budgets.calculator.result import Finding
from budgets.calculator.rounding import fixed, significant
from budgets.calculator.studies.critical_values import DOUBLE_GRUBBS_CELLS
from budgets.calculator.studies.refusals import at_level
from budgets.calculator.studies.result import Critical, LevelResult, Screening, Verdict

_Note = tuple[str, Message]

_TESTS = {
    "h": gettext_noop("Mandel’s h"),
    "k": gettext_noop("Mandel’s k"),
    "cochran": gettext_noop("Cochran’s test"),
    "grubbs_low": gettext_noop("Grubbs’ test of the lowest mean"),
    "grubbs_high": gettext_noop("Grubbs’ test of the highest mean"),
    "double_low": gettext_noop("Grubbs’ test of the two lowest means"),
    "double_high": gettext_noop("Grubbs’ test of the two highest means"),
}
_ACCUSATIONS = {
    ("straggler", 1): gettext_noop(
        "“%(cell)s” is a straggler by %(test)s: %(statistic)s is beyond the 5 %% value, "
        "%(critical)s."
    ),
    ("outlier", 1): gettext_noop(
        "“%(cell)s” is an outlier by %(test)s: %(statistic)s is beyond the 1 %% value, "
        "%(critical)s."
    ),
    ("straggler", 2): gettext_noop(
        "“%(cell)s” and “%(other)s” are stragglers by %(test)s: %(statistic)s is below the "
        "5 %% value, %(critical)s."
    ),
    ("outlier", 2): gettext_noop(
        "“%(cell)s” and “%(other)s” are outliers by %(test)s: %(statistic)s is below the "
        "1 %% value, %(critical)s."
    ),
}


def findings(level: LevelResult) -> list[Finding]:
    notes = [*_of_components(level), *_suspects(level.screening), *_left_out(level.screening)]
    return [Finding(code, level.level, at_level(level.level, message)) for code, message in notes]


def _of_components(level: LevelResult) -> Iterator[_Note]:
    for component in level.components:
        if component.raw_variance < 0:
            text = gettext_noop(
                "The variance of “%(factor)s” is estimated as %(variance)s, and is set to zero. "
                "Its effect is too small for this study to show."
            )
            variance = significant(component.raw_variance)
            values = {"factor": excerpt(component.factor), "variance": variance}
            yield "negative-component", Message(text, values)
    if level.precision[0].standard == 0:
        text = gettext_noop(
            "Repeated results are all equal, so the repeatability comes out as zero. "
            "Record more digits, or allow for the resolution in the budget."
        )
        yield "no-scatter", Message(text)


def _suspects(screening: Screening) -> Iterator[_Note]:
    for test in screening.accusations:
        yield _accusation(test.name, test.cells, test.statistic, test.critical, test.verdict)
    for cell in screening.cells:
        if cell.h_verdict and cell.h is not None and screening.h_critical:
            yield _accusation("h", (cell.name,), cell.h, screening.h_critical, cell.h_verdict)
        if cell.k_verdict and cell.k is not None and screening.k_critical:
            yield _accusation("k", (cell.name,), cell.k, screening.k_critical, cell.k_verdict)


def _accusation(
    test: str, cells: tuple[str, ...], statistic: float, critical: Critical, verdict: Verdict
) -> _Note:
    limit = critical.at_1 if verdict == "outlier" else critical.at_5
    decimals = 3 if len(cells) == 1 else 4
    values = {
        "cell": excerpt(cells[0]),
        "other": excerpt(cells[-1]),
        "test": Message(_TESTS[test]),
        "statistic": fixed(statistic, decimals),
        "critical": fixed(limit if statistic >= 0 else -limit, decimals),
    }
    return verdict, Message(_ACCUSATIONS[verdict, len(cells)], values)


def _left_out(screening: Screening) -> Iterator[_Note]:
    made = {test.name for test in screening.tests}
    reasons = []
    if screening.k_critical is None:
        reasons.append(
            gettext_noop(
                "Mandel’s k and Cochran’s test are left out: they need two cells with repetitions."
            )
        )
    elif "cochran" not in made:
        reasons.append(
            gettext_noop("Mandel’s k and Cochran’s test are left out: no cell has any scatter.")
        )
    if screening.h_critical is None:
        reasons.append(
            gettext_noop(
                "Grubbs’ tests and the critical values of Mandel’s h are left out: "
                "they need at least three cells."
            )
        )
    elif "grubbs_low" not in made:
        reasons.append(
            gettext_noop("Mandel’s h and Grubbs’ tests are left out: all cell means are equal.")
        )
    elif "double_low" not in made:
        reasons.append(
            gettext_noop(
                "Grubbs’ double test is left out: it is for %(least)s to %(most)s cells, "
                "and there are %(count)s."
            )
        )
    least, most = DOUBLE_GRUBBS_CELLS[0], DOUBLE_GRUBBS_CELLS[-1]
    for text in reasons:
        values = {"least": least, "most": most, "count": len(screening.cells)}
        yield "test-left-out", Message(text, values)
