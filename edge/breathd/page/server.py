"""Serves the page and one stream of events, on loopback alone. Pictures have no address of their own."""

import errno
import math
import re
import socket
import threading
import time
from collections.abc import Generator
from contextlib import closing, suppress
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from importlib.resources import files
from socketserver import ThreadingTCPServer
from typing import Any

from breathd.errors import DeviceError

MOST_CONNECTIONS = 128
_PATIENCE_S = 5.0
"""For a viewer who sends or takes nothing."""
_REMEMBERED_S = 5.5
"""A viewer who has left still counts for this long, so that no look falls between two reports of health."""
_LAST_WORD_S = 0.5
"""How long closing waits for the viewers to be told of the end."""
_FILES = {"/": ("index.html", "text/html"), "/page.css": ("page.css", "text/css")} | {
    f"/{name}.js": (f"{name}.js", "text/javascript") for name in ("page", "charts", "words")
}
_HEADERS = {
    "Cache-Control": "no-store",
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; "
    "img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
}


class PageServer(ThreadingTCPServer):
    """Each viewer has a thread, and gets only the newest event of each name, so a slow one holds up nobody."""

    daemon_threads = allow_reuse_address = True
    request_queue_size = MOST_CONNECTIONS

    def __init__(self, port: int, on_viewer: threading.Event) -> None:
        try:
            super().__init__(("127.0.0.1", port), _Handler)
        except OSError as error:
            remedy = "stop the program that has it, or set another page.port"
            cause = "is in use" if error.errno == errno.EADDRINUSE else f"cannot be opened ({error.strerror})"
            raise DeviceError(f"port {port} {cause}", remedy) from None
        self._on_viewer, self._news = on_viewer, threading.Condition()
        self._places = threading.BoundedSemaphore(MOST_CONNECTIONS)
        self._events: dict[str, bytes] = {}
        self._closed, self._left_t = False, -math.inf
        self.watching = 0
        threading.Thread(target=self.serve_forever, name="page server", daemon=True).start()

    @property
    def viewers(self) -> int:
        return self.watching or int(time.monotonic() - self._left_t < _REMEMBERED_S)

    def send(self, name: str, line: str) -> None:
        with self._news:
            if self.watching:
                self._events = self._events | {name: f"event: {name}\ndata: {line}\n\n".encode()}
                self._news.notify_all()

    def events(self) -> Generator[bytes]:
        """For one viewer. With no news there is a comment, whose writing shows whether they are still there."""
        with self._news:
            self.watching += 1
        self._on_viewer.set()
        sent: dict[str, bytes] = {}
        try:
            while not self._closed:
                with self._news:
                    if self._events == sent and not self._closed:
                        self._news.wait(1)
                    before, sent = sent, self._events
                yield b"".join(event for name, event in sent.items() if event is not before.get(name)) or b":\n\n"
            yield b"event: ended\ndata: null\n\n"
        finally:
            with self._news:
                self.watching, self._left_t = self.watching - 1, time.monotonic()
                self._events = self._events if self.watching else {}
                self._news.notify_all()

    def close(self) -> None:
        with self._news:
            self._closed = True
            self._news.notify_all()
            self._news.wait_for(lambda: not self.watching, _LAST_WORD_S)
        self.shutdown()
        self.server_close()

    def verify_request(self, request: Any, client_address: Any) -> bool:
        return self._places.acquire(blocking=False)

    def finish_request(self, request: Any, client_address: Any) -> None:
        try:
            with suppress(OSError):
                super().finish_request(request, client_address)
        finally:
            self._places.release()


class _Handler(BaseHTTPRequestHandler):
    server: PageServer
    server_version, sys_version, timeout = "breathd", "", _PATIENCE_S
    error_content_type, error_message_format = "text/plain; charset=utf-8", "%(code)d: %(explain)s\n"

    def do_GET(self) -> None:
        path = self.path.partition("?")[0]
        if self._is_foreign(path):
            explain = "This page answers only as localhost, and only to itself. From another machine, use ssh -L."
            self.send_error(HTTPStatus.FORBIDDEN, explain=explain)
        elif path == "/events":
            self.connection.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, 65536)  # so that little can queue
            self._begin("text/event-stream")
            with closing(self.server.events()) as events:
                for event in events:
                    self.wfile.write(event)
        elif path in _FILES:
            name, kind = _FILES[path]
            self._begin(kind)
            self.wfile.write((files("breathd.page") / "static" / name).read_bytes())
        else:
            self.send_error(HTTPStatus.NOT_FOUND)

    def _is_foreign(self, path: str) -> bool:
        """Another site can point its own name at 127.0.0.1. Any port will do, since a tunnel may change it."""
        hosts = self.headers.get_all("Host", [])
        site = self.headers.get("Sec-Fetch-Site", "none")
        return (
            len(hosts) != 1
            or not re.fullmatch(r"(localhost|127\.0\.0\.1|\[::1\])(:[0-9]{1,5})?", hosts[0], re.I)
            or any(origin != f"http://{hosts[0]}" for origin in self.headers.get_all("Origin", []))
            or (path != "/" and site not in ("none", "same-origin"))
        )

    def _begin(self, kind: str) -> None:
        self.send_response(HTTPStatus.OK)
        self.send_header("Content-Type", f"{kind}; charset=utf-8")
        self.end_headers()

    def end_headers(self) -> None:
        for name, value in _HEADERS.items():
            self.send_header(name, value)
        super().end_headers()

    def log_message(self, format: str, *args: object) -> None:
        """The journal hears of viewers, and not of requests."""
