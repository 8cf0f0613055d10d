"""Reading the files that commands are given, with errors that name them."""

from pathlib import Path

from django.core.management.base import CommandError

from budgets.calculator import Budget, BudgetError, Result, evaluate, read_budget
from budgets.calculator.limits import FILE_BYTES

_MOST_PROBLEMS = 20


def read_file(path: Path, limit: int) -> bytes:
    """At most one byte more than the limit, which is enough for the reader to refuse it."""
    try:
        with path.open("rb") as file:
            return file.read(limit + 1)
    except OSError as error:
        raise CommandError(f"{path} cannot be read: {error.strerror}.") from None


def evaluate_file(path: Path) -> tuple[Budget, Result]:
    try:
        budget = read_budget(read_file(path, FILE_BYTES))
        return budget, evaluate(budget)
    except BudgetError as error:
        lines = [str(problem) for problem in error.problems[:_MOST_PROBLEMS]]
        if more := len(error.problems[_MOST_PROBLEMS:]):
            lines.append(f"… and {more} more.")
        raise CommandError("\n  ".join([f"{path} is refused.", *lines])) from None
