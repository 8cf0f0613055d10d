import gc
from importlib import import_module
from typing import Any

from django.conf import settings
from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.core.wsgi import get_wsgi_application
from waitress.server import create_server

from budgets.management.supervising import keep_a_worker_running
from budgets.reports.errors import ReportError
from budgets.reports.keys import signing_identity
from budgets.reports.layout import warm_up
from budgets.reports.verifying import REPORT_BYTES
from mu_site.accounts.first_account import set_up_path


class Command(BaseCommand):
    help = "Bring the database up to date, then serve the application and run its worker."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--port", type=int, default=8000, help="0 picks a free one")
        parser.add_argument("--host", default="127.0.0.1", help="the address to listen on")

    def handle(self, *args: Any, **options: Any) -> None:
        host, port = options["host"], options["port"]
        if not 0 <= port <= 65535:
            raise CommandError(f"--port takes a number from 0 to 65535, not {port}.")
        call_command("migrate", verbosity=0, interactive=False)
        try:
            signing_identity()
        except ReportError as error:
            raise CommandError(str(error)) from None
        import_module(settings.ROOT_URLCONF)
        try:
            warm_up()
        except ReportError as error:
            self.stderr.write(str(error))
        try:
            server: Any = create_server(
                get_wsgi_application(),
                host=host,
                port=port,
                threads=8,
                max_request_body_size=REPORT_BYTES + 2**20,
            )
        except (OSError, ValueError) as error:
            raise CommandError(
                f"Cannot listen on {host}, port {port}: {error}. Choose another with --port."
            ) from None

        keep_a_worker_running()
        port = getattr(server, "effective_port", port)
        address = f"http://{'127.0.0.1' if host == '0.0.0.0' else host}:{port}"
        self.stdout.write(f"MU Budgets is at {address}/ and keeps its data in {settings.DATA_DIR}")
        if path := set_up_path():
            self.stdout.write(
                f"Create the first account with this one-time link:\n  {address}{path}"
            )
        self.stdout.write("Stop it with Ctrl+C.")
        self.stdout.flush()
        # What is loaded by now stays, and a request frees its own objects. Sweeping stalls edits.
        gc.freeze()
        gc.set_threshold(50_000)
        server.run()
