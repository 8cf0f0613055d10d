import json
from argparse import ArgumentTypeError
from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser

from budgets.calculator.limits import FILE_BYTES
from budgets.calculator.messages import BudgetError
from budgets.calculator.studies import analyse
from budgets.exchange.grids import read_grids
from budgets.exchange.study_options import named_layout, read_reference, references_by_level
from budgets.exchange.study_table import find_table, read_results
from budgets.management.base import OwnCommand
from budgets.management.files import read_file, refusal


def _reference(text: str) -> float | dict[str, float]:
    try:
        return read_reference(text)
    except BudgetError as error:
        raise ArgumentTypeError(str(error)) from None


class Command(OwnCommand):
    help = "Analyse a precision study from a CSV, TSV, xlsx, xls or ods file. Needs no database."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")
        parser.add_argument("--factors", required=True, metavar="A,B", help="outermost first")
        parser.add_argument(
            "--value",
            default="",
            metavar="COLUMN",
            help="or several, with commas, for repetitions; default: the numeric column left",
        )
        parser.add_argument("--level", metavar="COLUMN", help="analyse each level by itself")
        parser.add_argument("--method", choices=["anova", "reml"], default="anova")
        parser.add_argument(
            "--reference",
            type=_reference,
            metavar="X",
            help="the accepted value, for trueness: a number, or LEVEL=number,...",
        )
        parser.add_argument("--json", action="store_true", help="print the result as JSON")

    def handle(self, *args: Any, **options: Any) -> None:
        path = options["file"]
        try:
            table = find_table(read_grids(read_file(path, FILE_BYTES)))
            layout = named_layout(table, options["factors"], options["value"], options["level"])
            results = read_results(table, layout)
            if isinstance(reference := options["reference"], dict):
                reference = references_by_level(reference, results.data.levels)
            result = analyse(results.data, options["method"], reference)
        except BudgetError as error:
            raise refusal(path, error) from None
        if options["json"]:
            reading = {"missing": len(results.missing), "skipped": list(results.skipped)}
            self.stdout.write(json.dumps(result.as_json() | reading, indent=2, allow_nan=False))
        else:
            from budgets.presentation.study_terminal import study_text  # --json starts faster.

            self.stdout.write(study_text(table, layout, results, result))
