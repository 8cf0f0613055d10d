"""The entry point of every command."""

import gc
import os
import sys
from importlib import import_module

from budgets import VERSION
from mu_site.frame_room import with_frame_room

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


def _run_standalone(name: str) -> None:
    gc.set_threshold(1_000_000)  # Sweeping while modules load takes a sixth of the time.
    from django.conf import settings

    settings.configure(USE_I18N=False)
    import_module(f"budgets.management.commands.{name}").Command().run_from_argv(sys.argv)


def _run_in_the_site() -> None:
    gc.set_threshold(100_000)  # Likewise, but these may run for months.
    from django.core.management import execute_from_command_line
    from django.db import OperationalError

    try:
        execute_from_command_line(sys.argv)
    except OperationalError as error:
        if "--traceback" in sys.argv:
            raise
        raise SystemExit(f"The database cannot be used: {error}") from None


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "mu_site.settings")
    try:
        match sys.argv[1:]:
            case ["--version" | "version"]:  # Django would give its own.
                print(VERSION)
            case [] | ["help" | "--help" | "-h"]:
                print(_overview())
            case [name, *_] if name in STANDALONE_COMMANDS:
                with_frame_room(_run_standalone, name)
            case _:
                with_frame_room(_run_in_the_site)
        sys.stdout.flush()
    except BrokenPipeError:  # As after `| head`. Python would try to flush again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        raise SystemExit(1) from None
    gc.freeze()  # Or Python sweeps everything once more as it exits.
