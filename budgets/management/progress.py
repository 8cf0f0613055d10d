"""Progress on standard error, for work that turns out to take a while."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from django.core.management.base import CommandError

_WIDTH = 30


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[float], None]]:
    """A bar on a terminal; elsewhere a line every few seconds. Ctrl+C cancels the work."""
    on_terminal = sys.stderr.isatty()
    pause = 0.1 if on_terminal else 3.0
    due, shown = time.monotonic() + pause, False

    def show(fraction: float) -> None:
        nonlocal due, shown
        if time.monotonic() < due:
            return
        due, shown = time.monotonic() + pause, True
        line = f"{label} [{'#' * int(_WIDTH * fraction):.<{_WIDTH}}] {fraction:4.0%}"
        print(line, end="\r" if on_terminal else "\n", file=sys.stderr, flush=True)

    try:
        yield show
    except KeyboardInterrupt:
        raise CommandError("Cancelled.", returncode=130) from None
    finally:
        if shown and on_terminal:
            print("\x1b[K", end="", file=sys.stderr, flush=True)
