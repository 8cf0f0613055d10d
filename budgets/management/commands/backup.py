from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import CommandError, CommandParser

from budgets.backups.saving import back_up
from budgets.management.base import OwnCommand
from budgets.management.storage import contents, failures_in_words


class Command(OwnCommand):
    help = "Write everything, keys included, to one file. People can go on editing meanwhile."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")

    def handle(self, *args: Any, **options: Any) -> None:
        path = options["file"]
        if not path.parent.is_dir():
            raise CommandError(f"{path} cannot be written: there is no folder {path.parent}.")
        with failures_in_words("No backup was written."):
            rows = back_up(path)
        self.stdout.write(f"Wrote {path} ({contents(rows)}). It holds keys, so keep it private.")
        if not rows.get("accounts.user"):
            self.stderr.write(
                "This installation has no account. If you expected some, check DATABASE_URL, "
                f"and that {settings.DATA_DIR} is the data folder."
            )
