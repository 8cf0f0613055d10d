"""A precision study as plain tables."""

from collections.abc import Iterator, Sequence

from budgets.calculator.messages import excerpt
from budgets.calculator.studies.result import LevelResult, StudyResult
from budgets.exchange.study_table import Layout, Results, Table
from budgets.presentation.notation import NO_BREAK, Notation
from budgets.presentation.study_words import TESTS, law, listed_rows, rung_name
from budgets.presentation.terminal import aligned

_MOST_CELLS = 50


def study_text(table: Table, layout: Layout, results: Results, result: StudyResult) -> str:
    notation = Notation()
    blocks = ["\n".join(_reading(table, layout, results, result))]
    for level in result.levels:
        blocks += _level(level, layout.factors, notation)
    if result.dependence:
        rows = [
            [rung_name(layout.factors, rung), f"{law(each.best, notation)} ({each.best.form})"]
            for rung, each in enumerate(result.dependence)
        ]
        blocks.append(aligned(["Precision", "Against the level m"], rows, 2))
    if result.findings:
        blocks.append("\n".join(["Findings", *(f"- {each.message}" for each in result.findings)]))
    return "\n\n".join(blocks).replace(NO_BREAK, " ")


def _reading(table: Table, layout: Layout, results: Results, result: StudyResult) -> Iterator[str]:
    sheet = f" on sheet “{excerpt(table.name)}”" if table.name else ""
    columns = ", ".join(map(excerpt, layout.values))
    yield f"{len(results.lines)} results of {columns}{sheet}, by {result.method.upper()}"
    if results.missing:
        lines = sorted({each.line for each in results.missing})
        yield f"Missing results: {len(results.missing)}, in {_rows(lines)}"
    if results.skipped:
        yield f"Skipped as notes, summaries or headers: {_rows(results.skipped)}"


def _rows(lines: Sequence[int]) -> str:
    listed = listed_rows(lines)
    return f"row {listed}" if len(lines) == 1 else f"rows {listed}"


def _level(level: LevelResult, factors: tuple[str, ...], notation: Notation) -> Iterator[str]:
    figure, spread = notation.significant, level.precision[-1].standard
    name = "" if level.level is None else f"Level {excerpt(level.level)}: "
    yield f"{name}n = {level.n}, mean {notation.beside(level.mean, spread)}"
    yield aligned(
        ["Component", "df", "Mean square", "Estimated variance", "Variance used", "Share"],
        [
            [
                *(each.factor, str(each.df), figure(each.mean_square, 4)),
                *(figure(each.raw_variance, 4), figure(each.variance, 4)),
                notation.percent(each.share),
            ]
            for each in level.components
        ],
    )
    yield aligned(
        ["Precision", "Held", "s", "95 % interval of s", "Limit", "U", "dof"],
        [
            [
                *(rung_name(factors, rung), ", ".join(factors[: len(factors) - rung]) or "nothing"),
                *(figure(step.standard), f"{figure(step.low)} to {figure(step.high)}"),
                *(figure(step.limit), figure(step.expanded), notation.dof(step.dof)),
            ]
            for rung, step in enumerate(level.precision)
        ],
        2,
    )
    yield from _screening(level, factors[0], notation)
    if trueness := level.trueness:
        yield (
            f"Bias against {notation.exact(trueness.reference)}: {figure(trueness.bias)}, "
            f"95 % interval {figure(trueness.low)} to {figure(trueness.high)}"
        )


def _screening(level: LevelResult, factor: str, notation: Notation) -> Iterator[str]:
    def statistic(value: float | None, verdict: str = "") -> str:
        return "–" if value is None else f"{verdict} {notation.fixed(value, 3)}".strip()

    cells, spread = level.screening.cells, level.precision[-1].standard
    if len(cells) > _MOST_CELLS:
        marked = tuple(cell for cell in cells if cell.h_verdict or cell.k_verdict)
        yield f"Of {len(cells)} cells, {len(marked)} stand out by h or k. --json lists them all."
        cells = marked[:_MOST_CELLS]
    rows = [
        [
            *(cell.name, str(cell.n), notation.beside(cell.mean, spread)),
            "–" if cell.deviation is None else notation.significant(cell.deviation),
            *(statistic(cell.h, cell.h_verdict), statistic(cell.k, cell.k_verdict)),
        ]
        for cell in cells
    ]
    if rows:
        yield aligned([factor, "n", "Mean", "s", "h", "k"], rows)
    tests = [
        [
            *(
                str(TESTS[test.name]),
                ", ".join(test.cells),
                statistic(test.statistic, test.verdict),
            ),
            *map(statistic, (test.critical.at_5, test.critical.at_1)),
        ]
        for test in level.screening.tests
    ]
    if tests:
        yield aligned(["Test", "About", "Statistic", "Critical, 5 %", "Critical, 1 %"], tests, 2)
