from pathlib import Path
from typing import Any

from django.core.management.base import CommandError, CommandParser
from django.utils import translation

from budgets.management.base import OwnCommand
from budgets.management.files import add_evaluation_arguments, evaluate_file
from budgets.reports.budget_report import signed_report
from budgets.reports.errors import ReportError
from mu_site import languages


class Command(OwnCommand):
    help = "Write the signed PDF report of a budget file or a table."

    def add_arguments(self, parser: CommandParser) -> None:
        add_evaluation_arguments(parser)
        parser.add_argument("--output", type=Path, required=True, metavar="OUT.pdf")
        parser.add_argument("--author", default="", help="who the report names as its author")
        parser.add_argument(
            "--revision", default="", help="default: the start of the budget's SHA-256"
        )
        parser.add_argument("--language", choices=languages.codes(), default="en")

    def handle(self, *args: Any, **options: Any) -> None:
        source, output = options["file"], options["output"]
        budget, result = evaluate_file(options)
        if output.exists() and output.samefile(source):
            raise CommandError(f"{output} is the budget file. Name another file for the report.")
        try:
            with translation.override(options["language"]):
                report = signed_report(budget, result, options["author"], options["revision"])
            output.write_bytes(report)
        except ReportError as error:
            raise CommandError(str(error)) from None
        except OSError as error:
            raise CommandError(f"{output} cannot be written: {error.strerror}.") from None
        self.stdout.write(f"Wrote {output}")
