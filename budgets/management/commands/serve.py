from importlib import import_module
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser

from budgets.management.storage import back_up_and_migrate
from budgets.management.supervising import keep_a_worker_running
from budgets.reports.errors import ReportError
from budgets.reports.keys import signing_identity
from budgets.reports.layout import load_weasyprint
from mu_site.accounts.first_account import set_up_path
from mu_site.serving import web_processes
from mu_site.wsgi import application

_MOST_PROCESSES = 64


class Command(BaseCommand):
    help = "Bring the database up to date, then serve the application and run its worker."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--port", type=int, default=8000, help="0 picks a free one")
        parser.add_argument("--host", default="127.0.0.1", help="the address to listen on")
        parser.add_argument(
            "--processes",
            type=int,
            default=web_processes.usual_count(),
            help="web processes, on Linux; by default one for each core, up to four",
        )
        parser.add_argument(
            "--no-worker", action="store_true", help="leave Monte Carlo runs to separate workers"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        host, port, processes = options["host"], options["port"], options["processes"]
        if not 0 <= port <= 65535:
            raise CommandError(f"--port takes a number from 0 to 65535, not {port}.")
        if not 1 <= processes <= _MOST_PROCESSES:
            raise CommandError(
                f"--processes takes a number from 1 to {_MOST_PROCESSES}, not {processes}."
            )
        try:
            listeners = web_processes.listen(host, port, processes)
        except (OSError, ValueError) as error:
            raise CommandError(
                f"Cannot listen on {host}, port {port}: {error}. Choose another with --port."
            ) from None
        self._prepare()
        port, set_up = listeners[0].getsockname()[1], set_up_path()

        def started() -> None:
            if not options["no_worker"]:
                keep_a_worker_running()
            self._announce(host, port, set_up)

        web_processes.serve(application, listeners, started)

    def _prepare(self) -> None:
        back_up_and_migrate(self.stdout)
        try:
            signing_identity()
        except ReportError as error:
            raise CommandError(str(error)) from None
        import_module(settings.ROOT_URLCONF)
        try:
            load_weasyprint()
        except ReportError as error:
            self.stderr.write(str(error))

    def _announce(self, host: str, port: int, set_up: str | None) -> None:
        name = "127.0.0.1" if host == "0.0.0.0" else f"[{host}]" if ":" in host else host
        address = f"http://{name}:{port}"
        self.stdout.write(f"MU Budgets is at {address}/ and keeps its data in {settings.DATA_DIR}")
        if set_up:
            self.stdout.write(
                f"Create the first account with this one-time link:\n  {address}{set_up}"
            )
        self.stdout.write("Stop it with Ctrl+C.")
        self.stdout.flush()
