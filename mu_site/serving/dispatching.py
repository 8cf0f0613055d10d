"""The WSGI application: quick requests take turns here, and costly ones go to the background."""

import threading
from collections.abc import Iterable
from typing import Any
from wsgiref.types import StartResponse, WSGIApplication

from django.conf import settings
from django.core.handlers.wsgi import WSGIRequest
from django.http import HttpResponse
from django.urls import Resolver404, resolve
from django.utils import translation
from django.utils.translation import gettext as _
from django.utils.translation.trans_null import gettext_noop  # Needs no settings.

from mu_site.errors import refusal
from mu_site.frame_room import with_frame_room
from mu_site.serving.background import Answer, Background
from mu_site.serving.costly import is_costly
from mu_site.serving.turns import Turns

THREADS = 16
COSTLY_AT_ONCE = 8
"""Each holds a thread while it waits, so the other threads stay free for editing."""
COSTLY_AT_ONCE_EACH = 3
BODY_BYTES = 51 * 2**20
"""The largest report to verify, and the form around it."""

_TOO_LARGE = gettext_noop("That is more than the server takes: 20 MB, or 50 MB for a report.")
_BUSY = gettext_noop("The server is busy with other long work. Try again in a moment.")
_CUT_OFF = gettext_noop("The work was cut off, perhaps for lack of memory. Try again.")


def _goes_to_background(environ: dict[str, Any]) -> bool:
    try:
        # Of a copy, since making a request rewrites the path in it.
        return is_costly(resolve(environ["PATH_INFO"]).func, WSGIRequest(dict(environ)))
    except Resolver404:
        return False


def _refused(request: WSGIRequest, status: int, reason: str) -> Answer:
    with translation.override(translation.get_language_from_request(request)):
        response: HttpResponse = refusal(request, status, _(reason))
    return Answer(f"{status} {response.reason_phrase}", list(response.items()), response.content)


class Dispatcher:
    def __init__(self, site: WSGIApplication) -> None:
        self.background = Background()
        self._site = site
        self._turns = Turns()
        self._lock = threading.Lock()
        self._senders: list[str] = []

    def __call__(self, environ: dict[str, Any], start_response: StartResponse) -> Iterable[bytes]:
        path, length = environ["PATH_INFO"], environ.get("CONTENT_LENGTH") or "0"
        if length.isdecimal() and float(length) > BODY_BYTES:
            answer = _refused(WSGIRequest(environ), 413, _TOO_LARGE)
        elif path.startswith(str(settings.STATIC_URL)):
            return self._site(environ, start_response)
        elif _goes_to_background(environ):
            answer = self._costly(environ)
        else:
            with self._turns.take(urgent=environ["REQUEST_METHOD"] == "POST"):
                return with_frame_room(self._site, environ, start_response)
        start_response(answer.status, answer.headers)
        return [answer.body]

    def _costly(self, environ: dict[str, Any]) -> Answer:
        request = WSGIRequest(environ)
        sender = (
            environ.get("HTTP_AUTHORIZATION")
            or request.COOKIES.get(settings.SESSION_COOKIE_NAME)
            or environ.get("HTTP_X_FORWARDED_FOR")
            or environ.get("REMOTE_ADDR", "")
        )
        with self._lock:
            admitted = (
                len(self._senders) < COSTLY_AT_ONCE
                and self._senders.count(sender) < COSTLY_AT_ONCE_EACH
            )
            if admitted:
                self._senders.append(sender)
        if not admitted:
            return _refused(request, 429, _BUSY)
        try:
            answer = self.background.answer(environ, request.read())
            return answer or _refused(request, 503, _CUT_OFF)
        finally:
            with self._lock:
                self._senders.remove(sender)
