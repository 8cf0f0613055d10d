"""Keeping one worker process alive for as long as the server is."""

import os
import subprocess
import sys
import threading
import time

from django.conf import settings

_WORKER = "from mu_site.cli import main; main()"
_SECONDS_BEFORE_RESTART = 2


def _supervise() -> None:
    while True:
        worker = subprocess.Popen(
            [sys.executable, "-c", _WORKER, "worker", "--follow-parent"],
            cwd=settings.BASE_DIR,
            env={**os.environ, "MU_DATA_DIR": str(settings.DATA_DIR)},
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            start_new_session=True,  # Ctrl+C ends the server, and that ends the worker.
        )
        with worker:
            worker.wait()
        time.sleep(_SECONDS_BEFORE_RESTART)


def keep_a_worker_running() -> None:
    threading.Thread(target=_supervise, daemon=True).start()
