"""The entry point of every command."""

import gc
import os
import sys
from importlib import import_module

from budgets import VERSION

# These only turn a file into figures. Without the site they start faster and touch no state.
STANDALONE_COMMANDS = ("convert", "evaluate", "study", "validate")


def _overview() -> str:
    """Django would list ours among forty of its own."""
    import django
    from django.core.management import get_commands, load_command_class

    django.setup()
    ours = sorted(name for name, app in get_commands().items() if app == "budgets")
    lines = [f"  {name:<10}{load_command_class('budgets', name).help}" for name in ours]
    heading = f"MU Budgets {VERSION}. Add --help to a command to see its options."
    return "\n".join([heading, "", *lines])


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")

    if sys.argv[1:] in (["--version"], ["version"]):  # Django would give its own.
        print(VERSION)
        return

    if len(sys.argv) > 1 and sys.argv[1] in STANDALONE_COMMANDS:
        gc.set_threshold(1_000_000)  # Sweeping while modules load takes a sixth of the time.
        from django.conf import settings

        settings.configure(USE_I18N=False)
        command = import_module(f"budgets.management.commands.{sys.argv[1]}").Command()
        command.run_from_argv(sys.argv)
        gc.freeze()
        return

    from django.core.management import execute_from_command_line
    from django.db import OperationalError

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "mu_site.settings")
    if sys.argv[1:] in ([], ["help"], ["--help"], ["-h"]):
        print(_overview())
        return
    try:
        execute_from_command_line(sys.argv)
    except OperationalError as error:
        if "--traceback" in sys.argv:
            raise
        raise SystemExit(f"The database cannot be used: {error}") from None
