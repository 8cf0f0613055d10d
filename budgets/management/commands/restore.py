from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import CommandParser

from budgets.backups.keys import PKCS12_FILE
from budgets.backups.restoring import restore
from budgets.management.base import OwnCommand
from budgets.management.storage import contents, failures_in_words


class Command(OwnCommand):
    help = "Bring back everything from a backup, onto either database. Stop the server first."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")
        parser.add_argument(
            "--replace", action="store_true", help="overwrite the data that is here"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        with failures_in_words("Nothing was restored."):
            manifest, keys = restore(options["file"], options["replace"])
        made_at = manifest["made_at"][:16].replace("T", " ")
        self.stdout.write(f"Restored the backup of {made_at} UTC ({contents(manifest['rows'])}).")
        if PKCS12_FILE in keys and not settings.SIGNING_PKCS12:
            self.stdout.write(
                "To sign with your organisation's key again, set MU_SIGNING_PASSWORD and "
                f"MU_SIGNING_PKCS12={settings.DATA_DIR / PKCS12_FILE}"
            )
