import os
import signal
import sys
import threading
from argparse import SUPPRESS
from typing import Any

from django.core.management.base import CommandParser

from budgets.management.base import OwnCommand
from budgets.management.worker_loop import Worker


class Command(OwnCommand):
    help = "Carry out Monte Carlo runs. `serve` starts one worker by itself."

    def add_arguments(self, parser: CommandParser) -> None:
        # For `serve` alone: stop when standard input closes, as it does however the parent ends.
        parser.add_argument("--follow-parent", action="store_true", help=SUPPRESS)

    def handle(self, *args: Any, **options: Any) -> None:
        worker = Worker()

        def stop(*cause: object) -> None:
            worker.stopping = True

        def stop_when_input_closes() -> None:
            os.read(sys.stdin.fileno(), 1)
            stop()

        if hasattr(os, "nice"):
            os.nice(10)  # Editing goes first.
        signal.signal(signal.SIGINT, stop)
        signal.signal(signal.SIGTERM, stop)
        if options["follow_parent"]:
            threading.Thread(target=stop_when_input_closes, daemon=True).start()
        worker.work()
