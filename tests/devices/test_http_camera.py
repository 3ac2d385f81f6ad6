import base64
import logging
import subprocess
import sys
import threading
from contextlib import closing, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import cv2
import numpy as np
import pytest

from breathd.devices.http_camera import HttpStream
from breathd.devices.jpeg_camera import StreamCamera
from breathd.errors import DeviceError, LoginError

JPEG = cv2.imencode(".jpg", np.full((48, 64), 77, np.uint8))[1].tobytes()
PICTURE = (200, {"Content-Type": "multipart/x-mixed-replace; boundary=frame"})
BASIC, DIGEST = 'Basic realm="camera"', 'Digest realm="camera", nonce="4e6f", qop="auth"'


@pytest.fixture
def serve():
    """Starts a server that replies with `answer(path, login)`. Gives its host, and the login of each request."""
    servers = []

    def start(answer):
        logins = []

        class Handler(BaseHTTPRequestHandler):
            def do_GET(self):
                logins.append(self.headers["Authorization"])
                status, headers = answer(self.path, logins[-1])
                self.send_response(status)
                for header in headers.items():
                    self.send_header(*header)
                self.end_headers()
                with suppress(OSError):
                    self.wfile.write(JPEG if status == 200 else b"")

            def log_message(self, *_):
                pass

        servers.append(server := ThreadingHTTPServer(("127.0.0.1", 0), Handler))
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        return f"127.0.0.1:{server.server_port}", logins

    yield start
    for server in servers:
        server.shutdown()
        server.server_close()


def first_picture(address):
    with closing(StreamCamera(HttpStream(address))) as camera:
        return camera.read()


def asks(challenge):
    return 401, {"WWW-Authenticate": challenge}


def test_basic_logins_and_a_wrong_password_that_is_sent_once(serve):
    right = "Basic " + base64.b64encode("admin:p@ß€".encode()).decode()
    host, logins = serve(lambda _, login: PICTURE if login == right else asks(BASIC))
    with pytest.raises(LoginError):
        first_picture(f"http://admin:wrong@{host}/")
    assert len(list(filter(None, logins))) == 1
    assert first_picture(f"http://admin:p%40ß€@{host}/").shape == (48, 64)


@pytest.mark.parametrize("challenge", [BASIC, DIGEST])
def test_a_redirect_takes_the_login_along_only_on_the_camera(serve, challenge):
    other, seen_by_other = serve(lambda *_: asks(challenge))
    replies = {"/here": (302, {"Location": "/stream"}), "/away": (302, {"Location": f"http://{other}/"})}
    host, _ = serve(lambda path, login: replies.get(path, PICTURE) if login else asks(challenge))
    assert first_picture(f"http://admin:hunter2@{host}/here").shape == (48, 64)
    with pytest.raises(DeviceError):
        first_picture(f"http://admin:hunter2@{host}/away")
    assert seen_by_other == [None]


@pytest.mark.parametrize(
    "reply",
    [
        (302, {"Location": "/hunter2"}),
        (404, {"not a header": ""}),
        asks("Digest stale=true"),
        asks(f"{DIGEST}, algorithm=unknown"),
        asks("Negotiate"),
    ],
)
def test_an_odd_reply_is_a_fault_that_shows_no_password(serve, caplog, reply):
    caplog.set_level(logging.DEBUG)
    host, logins = serve(lambda *_: reply)
    with pytest.raises(DeviceError) as caught:
        first_picture(f"http://admin:hunter2@{host}/?token=hunter2")
    assert "hunter2" not in f"{caught.value} {caplog.text}"
    assert not any(logins)


def test_no_proxy_is_taken_from_the_environment(serve, monkeypatch):
    (proxy, seen_by_proxy), (host, _) = serve(lambda *_: PICTURE), serve(lambda *_: PICTURE)
    monkeypatch.setenv("http_proxy", f"http://{proxy}")
    for name in ("no_proxy", "NO_PROXY"):
        monkeypatch.delenv(name, raising=False)
    first_picture(f"http://{host}/")
    assert not seen_by_proxy


def test_other_cameras_do_not_pay_for_the_client():
    code = "import sys, breathd.devices.drivers; sys.exit('requests' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
