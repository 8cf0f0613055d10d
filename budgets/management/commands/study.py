import json
import math
import re
from argparse import ArgumentTypeError
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from budgets.calculator.limits import FILE_BYTES
from budgets.calculator.messages import BudgetError
from budgets.calculator.studies import analyse
from budgets.exchange.cells import label, quantity
from budgets.exchange.grids import read_grids
from budgets.exchange.study_table import Table, choose_layout, find_table, read_results
from budgets.management.files import read_file, refusal


def _number(text: str) -> float:
    number = quantity(text)
    if number is None or not math.isfinite(number.value):
        raise ArgumentTypeError(f"{text!r} is not a number")
    if number.comma_is_ambiguous:
        raise ArgumentTypeError(f"{text!r} is ambiguous: write it without a comma")
    return float(number.value)


def _reference(text: str) -> float | dict[str, float]:
    if "=" not in text:
        return _number(text)
    references = {}
    for pair in text.split(","):
        level, equals, number = pair.rpartition("=")
        if not equals:
            raise ArgumentTypeError(f"{pair!r} is not LEVEL=number; write decimals with a point")
        if label(level) in references:
            raise ArgumentTypeError(f"level {level!r} is given twice")
        references[label(level)] = _number(number)
    return references


def _names(text: str, table: Table) -> list[str]:
    """A list with commas, though a column's own name may hold one."""
    own = [re.escape(name) for name in table.columns if "," in name]
    found = re.findall("|".join([*(rf"\s*{name}" for name in own), "[^,]+"]), text, re.IGNORECASE)
    return [name for name in found if name.strip()]


class Command(BaseCommand):
    help = "Analyse a precision study from a CSV, TSV, xlsx, xls or ods file. Needs no database."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)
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
            factors, values = _names(options["factors"], table), _names(options["value"], table)
            layout = choose_layout(table, factors, values, options["level"])
            results = read_results(table, layout)
            result = analyse(results.data, options["method"], options["reference"])
        except BudgetError as error:
            raise refusal(path, error) from None
        if options["json"]:
            reading = {"missing": len(results.missing), "skipped": list(results.skipped)}
            self.stdout.write(json.dumps(result.as_json() | reading, indent=2, allow_nan=False))
        else:
            from budgets.presentation.study_terminal import study_text  # --json starts faster.

            self.stdout.write(study_text(table, layout, results, result))
