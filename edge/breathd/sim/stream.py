"""A network camera: an MJPEG stream on a free loopback port."""

import threading
import time
from collections.abc import Callable
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import cv2

from breathd.model import Image

CONTENT_TYPE = "multipart/x-mixed-replace; boundary=frame"


class MjpegServer:
    def __init__(self, picture: Callable[[], Image], fps: float) -> None:
        self._picture, self._period_s = picture, 1 / fps
        self._closing, answer = threading.Event(), self._answer

        class Handler(BaseHTTPRequestHandler):
            def do_GET(self) -> None:
                with suppress(OSError):
                    answer(self)

            def log_message(self, format: str, *args: object) -> None:
                pass

        self._server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        self.address = f"http://127.0.0.1:{self._server.server_port}/stream.mjpg"
        threading.Thread(target=self._server.serve_forever, args=[0.1], name="camera emulator", daemon=True).start()

    def close(self) -> None:
        self._closing.set()
        self._server.shutdown()
        self._server.server_close()

    def _answer(self, request: BaseHTTPRequestHandler) -> None:
        request.send_response(200)
        request.send_header("Content-Type", CONTENT_TYPE)
        request.end_headers()
        due = time.monotonic()
        while not self._closing.wait(max(0.0, due - time.monotonic())):
            due = max(due + self._period_s, time.monotonic())
            request.wfile.write(stream_part(self._next_jpeg()))

    def _next_jpeg(self) -> bytes:
        return cv2.imencode(".jpg", self._picture(), [cv2.IMWRITE_JPEG_QUALITY, 85])[1].tobytes()


def stream_part(jpeg: bytes) -> bytes:
    return b"--frame\r\nContent-Type: image/jpeg\r\nContent-Length: %d\r\n\r\n%b\r\n" % (len(jpeg), jpeg)
