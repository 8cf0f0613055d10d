from typing import Any

from django.core.management.base import CommandError

from budgets.management.base import OwnCommand
from budgets.validation.record import validate


class Command(OwnCommand):
    help = "Work out published examples, and print their figures beside ours. Needs no database."

    def handle(self, *args: Any, **options: Any) -> None:
        record = validate()
        self.stdout.write(record.text)
        if record.disagreements:
            raise CommandError("\n  ".join(["These figures disagree:", *record.disagreements]))
