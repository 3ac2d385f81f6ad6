"""An MJPEG stream over HTTP.

FFmpeg can read these too, but it buffers frames, decodes colour that nobody needs, and logs the address.
"""

import hashlib
import http.client
import re
import time
import urllib.error
import urllib.request
from collections.abc import Callable, Iterator
from typing import Any
from urllib.parse import unquote, urlsplit

import cv2
import numpy as np

from breathd.devices.base import PICTURE_WITHIN_S
from breathd.devices.source_names import source_name
from breathd.errors import DeviceError, DeviceGoneError, LoginError
from breathd.model import Image

LARGEST_FRAME_BYTES = 8 * 1024 * 1024
_START, _END = b"\xff\xd8\xff", b"\xff\xd9"
_REMEDY = "check the camera's power and network, and camera.source"


class JpegSplitter:
    """Cuts pictures out of a multipart body by the JPEG markers, since cameras disagree on the headers."""

    def __init__(self) -> None:
        self._buffer = bytearray()
        self._searched = 0
        """How many bytes of an unfinished picture have been searched without finding a marker."""

    def newest(self, data: bytes) -> bytes | None:
        """The last picture that `data` completes."""
        self._buffer += data
        picture = None
        while (start := self._buffer.find(_START)) >= 0:
            del self._buffer[:start]
            if not (scan := self._scan_start()):
                break
            scan = max(scan, self._searched)
            following = self._buffer.find(_START, scan)
            end = self._buffer.rfind(_END, scan, following if following >= 0 else None)  # quicker from the end
            if end < 0 and following < 0:
                self._searched = len(self._buffer) - 2
                break
            if end >= 0:  # or else it was cut short
                picture = bytes(self._buffer[: end + 2])
            del self._buffer[: end + 2 if end >= 0 else following]
            self._searched = 0
        if start < 0 or len(self._buffer) > LARGEST_FRAME_BYTES:
            del self._buffer[:-2]
            self._searched = 0
        return picture

    def _scan_start(self) -> int:
        """Where the header's segments end (one may hold a thumbnail with an end marker), or 0 if not yet known."""
        at, buffer, last = 2, self._buffer, len(self._buffer) - 4
        while at <= last:
            if buffer[at] != 0xFF or buffer[at + 1] == 0xDA:
                return at
            at += 2 + 256 * buffer[at + 2] + buffer[at + 3]
        return 0


def decode_grey(jpeg: bytes) -> Image | None:
    try:
        return cv2.imdecode(np.frombuffer(jpeg, np.uint8), cv2.IMREAD_GRAYSCALE | cv2.IMREAD_IGNORE_ORIENTATION)
    except cv2.error:
        return None


class MjpegCamera:
    live = True

    def __init__(self, address: str) -> None:
        self._name = source_name(address)
        self._splitter = JpegSplitter()
        try:
            self._stream = _request(address)
        except urllib.error.HTTPError as error:
            error.close()
            if error.code in (401, 403) and urlsplit(address).username:
                raise LoginError(self._name) from None
            remedy = "put a user and password in its address" if error.code in (401, 403) else _REMEDY
            raise DeviceError(f"{self._name} answers HTTP {error.code}", remedy) from None
        except (OSError, ValueError, http.client.HTTPException):  # their text may quote the address
            raise DeviceError(f"cannot reach {self._name}", _REMEDY) from None
        self._is_page = self._stream.headers.get_content_type() == "text/html"
        """Whether the reply seems to be a web page. A first picture clears it: a camera may mislabel its stream."""

    def read(self) -> Image:
        return next(image for jpeg in self._jpegs() if (image := decode_grey(jpeg)) is not None)

    def skip(self) -> None:
        next(self._jpegs())

    def _jpegs(self) -> Iterator[bytes]:
        deadline = time.monotonic() + PICTURE_WITHIN_S
        while time.monotonic() < deadline:
            try:
                data = self._stream.read1(256 * 1024)
            except (OSError, ValueError, http.client.HTTPException):
                data = b""
            if not data:
                self._refuse_a_page()
                raise DeviceGoneError(f"the stream from {self._name} has stopped", _REMEDY)
            if jpeg := self._splitter.newest(data):
                self._is_page = False
                yield jpeg
        self._refuse_a_page()
        raise DeviceError(f"{self._name} sends no JPEG pictures", "set camera.source to the camera's MJPEG stream")

    def _refuse_a_page(self) -> None:
        if self._is_page:
            remedy = "set camera.source to the picture's own address (web_video_server: /stream, not /stream_viewer)"
            raise DeviceGoneError(f"{self._name} answers with a web page, not a stream", remedy)

    def close(self) -> None:
        self._stream.close()


class _Digest(urllib.request.HTTPDigestAuthHandler):
    """Digest authentication. urllib's own sends a wrong password six times, and in Python 3.11 lacks SHA-256."""

    retried: int

    def http_error_auth_reqed(self, *arguments: Any) -> Any:
        self.retried = max(self.retried, 5)  # it gives up above that
        return super().http_error_auth_reqed(*arguments)

    def get_algorithm_impls(self, algorithm: str) -> tuple[Callable[[str], str], Callable[[str, str], str]]:
        def digest(text: str) -> str:
            return hashlib.new(
                {"SHA": "sha1"}.get(algorithm.upper(), algorithm.replace("-", "")), text.encode()
            ).hexdigest()

        return digest, lambda secret, data: digest(f"{secret}:{data}")


def _request(address: str) -> http.client.HTTPResponse:
    parts = urlsplit(address)
    bare = parts._replace(netloc=re.sub(r"^.*@", "", parts.netloc)).geturl()
    logins = urllib.request.HTTPPasswordMgrWithDefaultRealm()
    if parts.username:
        logins.add_password(None, bare, unquote(parts.username), unquote(parts.password or ""))
    opener = urllib.request.build_opener(
        urllib.request.ProxyHandler({}),  # pictures take no detour through a proxy
        urllib.request.HTTPBasicAuthHandler(logins),
        _Digest(logins),
    )
    response: http.client.HTTPResponse = opener.open(bare, timeout=PICTURE_WITHIN_S)
    return response
