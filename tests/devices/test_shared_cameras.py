"""Cameras that the robot's own software holds: through the real GStreamer, and a web server."""

import shutil
import subprocess
import threading
from contextlib import closing
from http.server import BaseHTTPRequestHandler, HTTPServer

import cv2
import numpy as np
import psutil
import pytest

from breathd.cli.camera_demo import camera_demo
from breathd.config import CameraConfig
from breathd.config.file import parse_config
from breathd.devices.drivers import Drivers
from breathd.devices.source_names import source_name
from breathd.errors import DeviceError, DeviceGoneError
from breathd.setup.site import Site
from tests.support import wait_for

pytestmark = pytest.mark.real_time
CAPS = "video/x-raw,format=I420,width=160,height=120,framerate=30/1"


def opened(source):
    return closing(Drivers().camera(CameraConfig(source=source)))


def need_elements(*elements):
    """GStreamer's programs and its plugins come in separate packages."""
    if not (shutil.which("gst-launch-1.0") and shutil.which("gst-inspect-1.0")):
        pytest.skip("GStreamer is not installed: .ci/run names the packages")
    for element in ("videoconvert", "jpegenc", *elements):
        if subprocess.run(["gst-inspect-1.0", "--exists", element]).returncode:
            pytest.skip(f"GStreamer has no {element}: .ci/run names the packages")


def test_a_missing_element_skips_a_test():
    need_elements()
    with pytest.raises(pytest.skip.Exception, match="has no nosuchsrc"):
        need_elements("nosuchsrc")


def test_a_camera_in_shared_memory_until_its_owner_ends(tmp_path):
    need_elements("videotestsrc", "shmsink", "shmsrc")
    socket = tmp_path / "$HOME; a camera"  # a shell would expand it, and cut it short
    command = f"gst-launch-1.0 -q videotestsrc is-live=true pattern=white ! {CAPS} ! shmsink shm-size=500000"
    with subprocess.Popen([*command.split(), f"socket-path={socket}"]) as owner:
        try:
            wait_for(socket.exists, 20)
            with opened(f'gst:shmsrc socket-path="{socket}" is-live=true ! {CAPS}') as camera:
                camera.skip()
                assert (picture := camera.read()).shape == (120, 160)
                assert picture.min() > 230
                owner.send_signal(2)
                with pytest.raises(DeviceGoneError, match="has ended"):
                    [camera.read() for _ in range(100)]
        finally:
            owner.send_signal(2)
    assert not any("gst-launch" in child.name() for child in psutil.Process().children())


@pytest.mark.parametrize(
    ("pipeline", "said"),
    [
        ("nosuchsrc", 'no element "nosuchsrc"'),
        ("videotestsrc ! fakesink", "could not link.*with no sink"),
        ("shmsrc socket-path=/absent/socket", "Could not open socket /absent/socket"),
        ("nosuch://me:hunter2@127.0.0.1/a", "nosuch://127.0.0.1"),
        ("videotestsrc name='a", "open quote"),
        ("gst-launch-1.0 videotestsrc", "only its elements"),
        (" ", "empty"),
    ],
)
def test_the_demo_says_why_a_pipeline_gives_no_pictures(pipeline, said):
    need_elements(*{"videotestsrc", "shmsrc"}.intersection(pipeline.split()))
    with pytest.raises(DeviceError, match=said) as failure:
        camera_demo(f"gst:{pipeline}", 1, False, None, None)
    assert "--camera" in failure.value.remedy
    assert "hunter2" not in str(failure.value)


def test_a_pipeline_passes_setup_hides_its_password_and_needs_gstreamer(monkeypatch):
    source = "gst:rtspsrc user-pw=hunter2 ! decodebin"
    assert Site([]).named("camera", source) == source
    assert source_name(source) == "gst:rtspsrc"
    with pytest.raises(ValueError, match="mains_hz is for a /dev camera"):
        CameraConfig(source=source, mains_hz=50)
    monkeypatch.setenv("PATH", "")
    with pytest.raises(DeviceError, match=r"not installed.*apt install"):
        opened(source)


def test_a_viewer_page_is_called_a_page_and_a_mislabelled_stream_still_plays():
    jpeg = cv2.imencode(".jpg", np.full((48, 64), 77, np.uint8))[1].tobytes()

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            body = jpeg if self.path == "/stream" else b'<html><img src="/stream"></html>'
            self.wfile.write(b"HTTP/1.0 200 OK\r\nContent-type: text/html;\r\n\r\n" + body)

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=lambda: [server.handle_request() for _ in range(2)], daemon=True).start()
        address = f"http://127.0.0.1:{server.server_port}/stream"
        with opened(f"{address}_viewer") as camera, pytest.raises(DeviceError, match=r"web page.*not /stream_viewer"):
            camera.read()
        with opened(address) as camera:
            assert camera.read().mean() == 77
            with pytest.raises(DeviceError, match="has stopped"):
                camera.read()


@pytest.mark.parametrize(
    "tables", ['[chest]\n[camera]\nsource = "gst:v4l2src"', '[thermal]\nmodel = "video"\nsource = "gst:v4l2src"']
)
def test_plugins_are_indexed_before_any_loop_runs(monkeypatch, tables):
    indexed = []
    monkeypatch.setattr("breathd.devices.gstreamer.index_plugins", lambda: indexed.append(True))
    Drivers().load_libraries(parse_config(tables))
    assert indexed
