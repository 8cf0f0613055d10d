"""Reading the files that commands are given, with errors that name them."""

import sys
from argparse import ArgumentTypeError
from contextlib import suppress
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError, CommandParser

from budgets.calculator import Budget, BudgetError, Result, evaluate, read_budget
from budgets.calculator.limits import FILE_BYTES
from budgets.calculator.text_encoding import encoding_notice
from budgets.management.progress import progress_bar

_MOST_PROBLEMS = 20


def read_file(path: Path, limit: int) -> bytes:
    """At most one byte more than the limit, which is enough for the reader to refuse it."""
    try:
        with path.open("rb") as file:
            return file.read(limit + 1)
    except OSError as error:
        raise CommandError(f"{path} cannot be read: {error.strerror}.") from None


def refusal(path: Path, error: BudgetError) -> CommandError:
    lines = [str(problem) for problem in error.problems[:_MOST_PROBLEMS]]
    if more := len(error.problems[_MOST_PROBLEMS:]):
        lines.append(f"… and {more} more.")
    return CommandError("\n  ".join([f"{path} is refused.", *lines]))


def _trials(text: str) -> int | str:
    if text == "adaptive":
        return text
    with suppress(ValueError):
        if (number := float(text)).is_integer():
            return int(number)
    raise ArgumentTypeError(f"{text!r} is neither a whole number nor 'adaptive'")


def add_evaluation_arguments(parser: CommandParser) -> None:
    parser.add_argument("file", type=Path)
    parser.add_argument(
        "--trials", type=_trials, metavar="N|adaptive", help="run Monte Carlo as well"
    )
    parser.add_argument("--seed", type=int, help="for Monte Carlo; default: a new one")


def evaluate_file(options: dict[str, Any]) -> tuple[Budget, Result]:
    """Evaluate as the options of `add_evaluation_arguments` say."""
    path, trials, seed = options["file"], options["trials"], options["seed"]
    if seed is not None and trials is None:
        raise CommandError("--seed would be ignored without --trials.")
    try:
        budget = read_budget(content := read_file(path, FILE_BYTES))
        if notice := encoding_notice(content):
            print(f"{path}: {notice}", file=sys.stderr)
        with progress_bar("Monte Carlo") as progress:
            return budget, evaluate(budget, trials=trials, seed=seed, progress=progress)
    except BudgetError as error:
        raise refusal(path, error) from None
