import os
import sys
import threading
from typing import Any

from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandParser


def _exit_when_input_closes() -> None:
    os.read(sys.stdin.fileno(), 1)
    os._exit(0)


class Command(BaseCommand):
    help = "Carry out long work, such as Monte Carlo runs. `serve` starts one by itself."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "--follow-parent",
            action="store_true",
            help="stop when standard input closes, as it does however the parent ends",
        )

    def handle(self, *args: Any, **options: Any) -> None:
        if options["follow_parent"]:
            threading.Thread(target=_exit_when_input_closes, daemon=True).start()
        if hasattr(os, "nice"):
            os.nice(10)  # Editing goes first.
        call_command("prune_db_task_results", verbosity=0)
        call_command("db_worker", "--no-startup-delay", "--no-reload", interval=0.3, verbosity=0)
