"""The record of a validation, as Markdown that also reads well in a terminal."""

import platform
from collections.abc import Iterator
from datetime import date
from importlib.metadata import version
from typing import NamedTuple

from budgets import VERSION
from budgets.validation.budget_cases import BUDGETS, CONFORMITY, MODELS, MONTE_CARLO, SEED, TRIALS
from budgets.validation.comparing import Case, Comparison
from budgets.validation.label_cases import LABELS
from budgets.validation.study_cases import STUDIES

SECTIONS = {
    "Budgets": BUDGETS,
    "Models": MODELS,
    "Monte Carlo": MONTE_CARLO,
    "Precision studies": STUDIES,
    "Decisions": CONFORMITY + LABELS,
}

_INTRODUCTION = f"""\
# Validation

A laboratory under ISO/IEC 17025 must show that its software calculates correctly. This page sets
published examples beside the results of MU Budgets. To make it on your own installation, after
installing and after each upgrade:

```sh
mu-budgets validate > validation.md    # in a checkout: .venv/bin/python manage.py validate
```

It needs no database, and exits with status 1 if any figure disagrees.

- The tolerance is half a unit of the last published digit. It is wider for Monte Carlo, which runs
  {TRIALS:,} trials from seed {SEED}, and where a source rounds or approximates on the way.
- A **misprint** is a published figure that does not follow from its own table. Ours is then held
  against the figure that does, in brackets.
- The published figures were transcribed from a summary of their sources, so check those that you
  rely on against your own copy.
- Nested designs and REML are not covered here, since their published data cannot be shipped. Nor
  are spreadsheets, reports, and the questions that have no published example, such as the margin
  at approval. `make test` covers those."""
_HEADER = ("Figure", "Published", "Ours", "Tolerance", "Verdict")


class Record(NamedTuple):
    text: str
    disagreements: list[str]


def _cells(comparison: Comparison) -> tuple[str, ...]:
    figure = comparison.figure
    decimals = max(0, 1 - min(figure.last_place, figure.allowed.adjusted() + 1))
    verdict = "misprint" if figure.corrected else "agrees"
    return (
        figure.name,
        f"{figure.published} ({figure.corrected})" if figure.corrected else figure.published,
        f"{comparison.ours:.{decimals}f}",
        f"{figure.allowed:f}",
        verdict if comparison.agrees else "**DISAGREES**",
    )


def _table(comparisons: list[Comparison]) -> str:
    rows = [_HEADER, *map(_cells, comparisons)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    rows.insert(1, tuple("-" * width for width in widths))
    return "\n".join(f"| {' | '.join(map(str.ljust, row, widths))} |" for row in rows)


def _body(compared: dict[Case, list[Comparison]]) -> Iterator[str]:
    for heading, cases in SECTIONS.items():
        yield f"## {heading}"
        for case in cases:
            yield f"### {case.title}"
            yield f"{case.source}. {case.note}".strip()
            yield _table(compared[case])


def validate() -> Record:
    compared = {case: case.compare() for cases in SECTIONS.values() for case in cases}
    every = [(case, each) for case, comparisons in compared.items() for each in comparisons]
    wrong = [f"{case.title}: {each.figure.name}" for case, each in every if not each.agrees]
    misprints = sum(bool(each.figure.corrected) for _, each in every)
    outcome = (
        f"**{len(wrong)} of {len(every)} figures DISAGREE.**"
        if wrong
        else f"**All {len(every)} figures of {len(compared)} examples agree**, {misprints} of them "
        "with the correction of a misprint."
    )
    installation = (
        f"Run on {date.today()} with MU Budgets {VERSION}, Python {platform.python_version()}, "
        f"NumPy {version('numpy')} and SciPy {version('scipy')}, on {platform.system()} "
        f"{platform.machine()}."
    )
    return Record("\n\n".join([_INTRODUCTION, outcome, installation, *_body(compared)]), wrong)
