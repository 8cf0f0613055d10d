from pathlib import Path
from typing import Any

from django.core.management.base import CommandError, CommandParser

from budgets.calculator import Budget, BudgetError, budget_text, evaluate
from budgets.management.base import OwnCommand
from budgets.management.files import add_weights_argument, budget_in, refusal
from budgets.presentation.exports import csv_table, workbook

_KINDS = (".json", ".csv", ".xlsx")


class Command(OwnCommand):
    help = "Convert between a budget file, CSV and a live workbook. Needs no database."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("source", type=Path, metavar="IN", help="a budget file, or any table")
        parser.add_argument("output", type=Path, metavar="OUT", help=", ".join(_KINDS))
        add_weights_argument(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        source, output = options["source"], options["output"]
        if output.suffix.lower() not in _KINDS:
            raise CommandError(f"{output} must end in one of {', '.join(_KINDS)}.")
        budget = budget_in(source, options["weights"])
        try:
            if output.exists() and output.samefile(source):
                raise CommandError(f"{output} is the file to convert. Name another file.")
            output.write_bytes(self._content(budget, output))
        except BudgetError as error:
            raise refusal(source, error) from None
        except OSError as error:
            raise CommandError(f"{output} cannot be written: {error.strerror}.") from None
        self.stdout.write(f"Wrote {output}")

    def _content(self, budget: Budget, output: Path) -> bytes:
        result, kind = evaluate(budget), output.suffix.lower()
        if kind == ".json":
            return budget_text(budget).encode()
        if kind == ".xlsx":
            return workbook(budget, result)
        content, losses = csv_table(budget, result)
        for loss in losses:
            self.stderr.write(f"{output}: {loss}", str)
        return content
