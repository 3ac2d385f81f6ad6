"""A network camera: an MJPEG stream on a free loopback port."""

import random
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import cv2

from breathd.model import Image
from breathd.sim.wire import Fault


class MjpegServer:
    def __init__(self, picture: Callable[[], Image], fps: float) -> None:
        self.fault: Fault | None = None
        self.viewers = 0
        self._picture, self._period_s = picture, 1 / fps
        self._jpeg = b""
        self._closing = threading.Event()
        parts = self._parts

        class Handler(BaseHTTPRequestHandler):
            def do_GET(self) -> None:
                self.send_response(200)
                self.send_header("Content-Type", "multipart/x-mixed-replace; boundary=frame")
                self.end_headers()
                with suppress(OSError):
                    for part in parts():
                        self.wfile.write(part)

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
        due = time.monotonic()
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
