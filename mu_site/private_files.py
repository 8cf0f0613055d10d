"""Secrets that are made on first use and kept in the data folder."""

import os
import tempfile
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path


def read_or_create(path: Path, make: Callable[[], bytes]) -> bytes:
    """The file's content. If two processes make it at once, both get the first one's."""
    if not path.exists():
        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        # A temporary file is readable by its owner alone, and a link never overwrites.
        with tempfile.NamedTemporaryFile(dir=path.parent) as complete:
            complete.write(make())
            complete.flush()
            os.fsync(complete.fileno())
            with suppress(FileExistsError):
                os.link(complete.name, path)
    return path.read_bytes()
