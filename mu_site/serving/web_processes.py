"""Waitress, in one process or in several on one port."""

import gc
import multiprocessing
import os
import signal
import socket
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import wait
from multiprocessing.process import BaseProcess

from django.db import connections
from waitress.server import create_server

from mu_site.serving.children import CAN_FORK, follow_parent
from mu_site.serving.dispatching import BODY_BYTES, THREADS, Dispatcher

_MOST_BY_DEFAULT = 4
_CONNECTIONS = 500


def usual_count() -> int:
    return min(len(os.sched_getaffinity(0)), _MOST_BY_DEFAULT) if CAN_FORK else 1


def listen(host: str, port: int, count: int) -> list[socket.socket]:
    """One socket for each process. Raises OSError."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    alone = socket.create_server((host, port), family=family)  # Fails if the port is taken.
    if count == 1 or not CAN_FORK:
        return [alone]
    # Linux spreads connections evenly over these. On one socket, one process can win them all.
    with alone:
        address = (host, alone.getsockname()[1])
    return [socket.create_server(address, family=family, reuse_port=True) for _ in range(count)]


def _serve(application: Dispatcher, listener: socket.socket) -> None:
    application.background.start_ahead()
    if multiprocessing.parent_process():
        follow_parent()
    create_server(
        application,
        sockets=[listener],
        threads=THREADS,
        connection_limit=_CONNECTIONS,
        asyncore_use_poll=True,
        # Up to here, the application says in its own words that a file is too large.
        max_request_body_size=4 * BODY_BYTES,
        clear_untrusted_proxy_headers=False,
    ).run()


def serve(
    application: Dispatcher, listeners: list[socket.socket], started: Callable[[], None]
) -> None:
    """Returns on Ctrl+C or SIGTERM. `started` may start threads, which must not precede a fork."""
    # A container's first process ignores the signal unless it has a handler.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    connections.close_all()
    # What is loaded by now stays, and a request frees its own objects. Sweeping stalls edits.
    gc.freeze()
    gc.set_threshold(50_000)
    sys.setswitchinterval(0.0005)  # Beside a long request, an edit waits this long at each query.
    if not CAN_FORK:
        started()
        _serve(application, listeners[0])
        return

    def start(listener: socket.socket) -> BaseProcess:
        context = multiprocessing.get_context("fork")
        process = context.Process(target=_serve, args=(application, listener))
        process.start()
        return process

    processes = [start(listener) for listener in listeners]
    try:
        with suppress(KeyboardInterrupt):
            started()
            while True:
                # A dead process's sentinel stays open in its children for a moment.
                wait([each.sentinel for each in processes], timeout=1)
                time.sleep(0.2)
                processes = [
                    each if each.is_alive() else start(listener)
                    for each, listener in zip(processes, listeners, strict=True)
                ]
    finally:
        for process in processes:
            process.kill()
