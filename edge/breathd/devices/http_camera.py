"""A camera that streams MJPEG over HTTP.

FFmpeg can read these too, but it buffers frames, decodes colour that nobody needs, and logs the address.
"""

import logging
import ssl
from contextlib import suppress
from functools import partial
from http.client import HTTPException, HTTPResponse
from typing import cast
from urllib.parse import unquote, urljoin, urlsplit

import requests
from requests.auth import AuthBase, HTTPBasicAuth, HTTPDigestAuth

from breathd.devices.base import PICTURE_WITHIN_S
from breathd.devices.mjpeg import JPEG_START
from breathd.devices.source_names import source_name
from breathd.errors import DeviceError, DeviceGoneError, LoginError

logging.getLogger("urllib3").setLevel(logging.CRITICAL)  # it logs addresses, whose path or query may hold a password

_REMEDY = "check the camera's power and network, and camera.source"
_MOST_REDIRECTS = 10
_FAILURES = (OSError, ValueError, HTTPException)
"""Their text may quote the address, so it is never shown."""


class HttpStream:
    remedy = "set camera.source to the camera's MJPEG stream, and check the network"

    def __init__(self, address: str) -> None:
        self.name = source_name(address)
        try:
            self._reply = _request(address)
        except (*_FAILURES, KeyError, TypeError):  # the last two come of a Digest challenge that cannot be answered
            raise DeviceError(f"cannot reach {self.name}", _REMEDY) from None
        if (status := self._reply.status_code) >= 300:
            self.close()
            if status in (401, 403) and urlsplit(address).username:
                raise LoginError(self.name)
            remedy = "put a user and password in its address" if status in (401, 403) else _REMEDY
            raise DeviceError(f"{self.name} answers HTTP {status}", remedy)
        self._body = cast(HTTPResponse, self._reply.raw._original_response)
        """Reading through urllib3's layers would add to the cost of every picture."""
        self._is_page = self._reply.headers.get("Content-Type", "").lower().startswith("text/html")
        """Whether the reply seems to be a web page. A first picture clears it: a camera may mislabel its stream."""

    def receive(self) -> bytes:
        with suppress(*_FAILURES):
            if data := self._body.read1(256 * 1024):
                self._is_page = self._is_page and JPEG_START not in data
                return data
        if self._is_page:
            remedy = "set camera.source to the picture's own address (web_video_server: /stream, not /stream_viewer)"
            raise DeviceGoneError(f"{self.name} answers with a web page, not a stream", remedy)
        raise DeviceGoneError(f"the stream from {self.name} has stopped", _REMEDY)

    def close(self) -> None:
        self._reply.close()


def _request(address: str) -> requests.Response:
    """Follows redirects itself, since `requests` would answer the Digest challenge of any host that it is sent to."""
    given = urlsplit(address)
    camera = given._replace(netloc=given.netloc.rpartition("@")[2])
    url, trusted = camera.geturl(), ssl.get_default_verify_paths()
    with requests.Session() as session:
        session.trust_env = False  # pictures take no detour through a proxy
        session.verify = trusted.cafile or trusted.capath or True
        session.headers["Accept-Encoding"] = "identity"
        get = partial(session.get, stream=True, allow_redirects=False, timeout=PICTURE_WITHIN_S)
        for _ in range(_MOST_REDIRECTS):
            reply, asked = get(url), urlsplit(url)
            is_the_camera = (asked.scheme, asked.netloc) == (camera.scheme, camera.netloc)
            if reply.status_code == 401 and given.username and is_the_camera:
                reply.close()
                reply = get(url, auth=_login(reply, unquote(given.username), unquote(given.password or "")))
            if not reply.is_redirect:
                return reply
            reply.close()
            url = urljoin(url, reply.headers["Location"])
    raise requests.TooManyRedirects


def _login(refusal: requests.Response, user: str, password: str) -> AuthBase | None:
    """Basic shows the password to the network, so it is used only if the camera offers it, and not Digest."""
    offered = refusal.headers.get("WWW-Authenticate", "").lower()
    if "digest " in offered:
        return HTTPDigestAuth(user, password)
    return HTTPBasicAuth(user.encode(), password.encode()) if "basic" in offered else None
