import json
from typing import Any

from django.core.management.base import CommandParser

from budgets.management.base import OwnCommand
from budgets.management.files import add_evaluation_arguments, evaluate_file


class Command(OwnCommand):
    help = "Evaluate a budget file or a table. Needs no database."

    def add_arguments(self, parser: CommandParser) -> None:
        add_evaluation_arguments(parser)
        parser.add_argument("--json", action="store_true", help="print the result as JSON")

    def handle(self, *args: Any, **options: Any) -> None:
        budget, result = evaluate_file(options)
        if options["json"]:
            self.stdout.write(json.dumps(result.as_json(), indent=2, allow_nan=False))
        else:
            from budgets.presentation.terminal import result_text  # --json starts faster without.

            self.stdout.write(result_text(budget, result))
