"""Processes of low priority that answer costly requests, which would otherwise slow every edit."""

import multiprocessing
import os
import sys
import threading
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from functools import cache
from io import BytesIO
from typing import Any, NamedTuple

from django.core.handlers.wsgi import WSGIHandler
from django.core.wsgi import get_wsgi_application

from mu_site.frame_room import with_frame_room
from mu_site.serving.children import CAN_FORK, follow_parent

PROCESSES = 2
_PLAIN = (str, int, tuple)


class Answer(NamedTuple):
    status: str
    headers: list[tuple[str, str]]
    body: bytes


@cache
def _site() -> WSGIHandler:
    return get_wsgi_application()


def _begin() -> None:
    follow_parent()
    if hasattr(os, "nice"):
        os.nice(5)


def _answer(environ: dict[str, Any], body: bytes) -> Answer:
    started: list[Any] = []
    streams = {"wsgi.input": BytesIO(body), "wsgi.errors": sys.stderr}
    environ |= streams | {"CONTENT_LENGTH": str(len(body))}
    response = _site()(environ, lambda *head: started.extend(head))  # type: ignore[arg-type]
    try:
        return Answer(started[0], started[1], b"".join(response))
    finally:
        response.close()


class Background:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._pool: ProcessPoolExecutor | None = None

    def start_ahead(self) -> None:
        """Fork while this process has no threads, which saves loading everything again."""
        if CAN_FORK:
            self._pool = self._new_pool("fork")
            self._pool.submit(int)

    def answer(self, environ: dict[str, Any], body: bytes) -> Answer | None:
        """None if the process died, as it does when memory runs out."""
        plain = {key: value for key, value in environ.items() if isinstance(value, _PLAIN)}
        with self._lock:
            try:
                self._pool = self._pool or self._new_pool("spawn")
                coming = self._pool.submit(with_frame_room, _answer, plain, body)
            except BrokenProcessPool:
                self._pool = self._new_pool("spawn")
                coming = self._pool.submit(with_frame_room, _answer, plain, body)
        try:
            return coming.result()
        except BrokenProcessPool:
            return None

    @staticmethod
    def _new_pool(method: str) -> ProcessPoolExecutor:
        return ProcessPoolExecutor(PROCESSES, multiprocessing.get_context(method), _begin)
