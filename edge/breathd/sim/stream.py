"""A network camera: an MJPEG stream on a free loopback port."""

import hashlib
import random
import re
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import cv2

from breathd.model import Image
from breathd.sim.wire import Fault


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


class MjpegServer:
    def __init__(self, picture: Callable[[], Image], fps: float, chunked: bool = False) -> None:
        """An ESP32-CAM's stream is `chunked`."""
        self.login: Login | None = None
        self.first_frame_s = 0.0
        self.fault: Fault | None = None
        self.viewers = 0
        self._picture, self._period_s = picture, 1 / fps
        self._jpeg = b""
        self._closing = threading.Event()
        parts, server = self._parts, self

        class Handler(BaseHTTPRequestHandler):
            protocol_version = "HTTP/1.1" if chunked else "HTTP/1.0"

            def do_GET(self) -> None:
                self.close_connection = True
                if server.login and not server.login.admits(self.headers["Authorization"]):
                    self.send_response(401)
                    self.send_header("WWW-Authenticate", server.login.challenge)
                    self.send_header("Content-Length", "0")
                    self.end_headers()
                    return
                self.send_response(200)
                if chunked:
                    self.send_header("Transfer-Encoding", "chunked")
                self.send_header("Content-Type", "multipart/x-mixed-replace; boundary=frame")
                self.end_headers()
                with suppress(OSError):
                    for part in parts():
                        for piece in re.split(rb"(?<=\r\n\r\n)", part, maxsplit=1) if chunked else [part]:
                            self.wfile.write(b"%x\r\n%b\r\n" % (len(piece), piece) if chunked else piece)

            def log_message(self, format: str, *args: object) -> None:
                pass

        self._server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        self.address = f"http://127.0.0.1:{self._server.server_port}/stream.mjpg"
        threading.Thread(target=self._server.serve_forever, args=[0.1], name="camera emulator", daemon=True).start()

    def close(self) -> None:
        self._closing.set()
        self._server.shutdown()
        self._server.server_close()

    def _parts(self) -> Iterator[bytes]:
        due = time.monotonic() + self.first_frame_s
        self.viewers += 1
        try:
            while self.fault is not Fault.UNPLUGGED and not self._closing.wait(max(0.0, due - time.monotonic())):
                due = max(due + self._period_s, time.monotonic()) + (2.5 if self.fault is Fault.LATE else 0)
                if self.fault is not Fault.STUCK:
                    self._jpeg = cv2.imencode(".jpg", self._picture(), [cv2.IMWRITE_JPEG_QUALITY, 85])[1].tobytes()
                body = self._jpeg
                if self.fault is Fault.GARBAGE:
                    body = body[:3] + random.Random(0).randbytes(len(body)) + body[-2:]
                if self.fault is not Fault.SILENT:
                    yield b"--frame\r\nContent-Type: image/jpeg\r\nContent-Length: %d\r\n\r\n%b\r\n" % (len(body), body)
        finally:
            self.viewers -= 1
