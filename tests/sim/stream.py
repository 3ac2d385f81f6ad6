"""A network camera with a login, and with the faults of a real one."""

import hashlib
import random
import re
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from http.server import BaseHTTPRequestHandler

from breathd.model import Image
from breathd.sim.stream import CONTENT_TYPE, MjpegServer, stream_part
from tests.sim.wire import Fault


@dataclass
class Login:
    """HTTP digest authentication, which locks the account after 7 wrong tries as a Hikvision camera does."""

    user: str
    password: str
    algorithm: str = "MD5"
    wrong: int = 0

    @property
    def challenge(self) -> str:
        return f'Digest realm="camera", nonce="4e6f", qop="auth", algorithm={self.algorithm}'

    def admits(self, header: str | None) -> bool:
        if not header:
            return False

        def digest(*parts: str) -> str:
            return hashlib.new(self.algorithm.replace("-", ""), ":".join(parts).encode()).hexdigest()

        said = dict(re.findall(r'(\w+)="?([^",]*)', header))
        secret, request = digest(self.user, "camera", self.password), digest("GET", said["uri"])
        right = said["response"] == digest(secret, "4e6f", said["nc"], said["cnonce"], "auth", request)
        self.wrong += not right
        return right and self.wrong < 7


class FaultyMjpegServer(MjpegServer):
    def __init__(self, picture: Callable[[], Image], fps: float, chunked: bool = False) -> None:
        """An ESP32-CAM's stream is `chunked`."""
        self.login: Login | None = None
        self.first_frame_s = 0.0
        self.fault: Fault | None = None
        self.viewers = 0
        self._chunked, self._jpeg = chunked, b""
        super().__init__(picture, fps)

    def _answer(self, request: BaseHTTPRequestHandler) -> None:
        request.protocol_version = "HTTP/1.1" if self._chunked else "HTTP/1.0"
        if self.login and not self.login.admits(request.headers["Authorization"]):
            request.send_response(401)
            request.send_header("WWW-Authenticate", self.login.challenge)
            request.send_header("Content-Length", "0")
            request.end_headers()
            return
        request.send_response(200)
        if self._chunked:
            request.send_header("Transfer-Encoding", "chunked")
        request.send_header("Content-Type", CONTENT_TYPE)
        request.end_headers()
        for part in self._parts():
            for piece in re.split(rb"(?<=\r\n\r\n)", part, maxsplit=1) if self._chunked else [part]:
                request.wfile.write(b"%x\r\n%b\r\n" % (len(piece), piece) if self._chunked else piece)

    def _parts(self) -> Iterator[bytes]:
        due = time.monotonic() + self.first_frame_s
        self.viewers += 1
        try:
            while self.fault is not Fault.UNPLUGGED and not self._closing.wait(max(0.0, due - time.monotonic())):
                due = max(due + self._period_s, time.monotonic()) + (2.5 if self.fault is Fault.LATE else 0)
                if self.fault is not Fault.STUCK:
                    self._jpeg = self._next_jpeg()
                body = self._jpeg
                if self.fault is Fault.GARBAGE:
                    body = body[:3] + random.Random(0).randbytes(len(body)) + body[-2:]
                if self.fault is not Fault.SILENT:
                    yield stream_part(body)
        finally:
            self.viewers -= 1
