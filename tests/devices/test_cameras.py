import os
import threading
import time
from contextlib import closing
from types import SimpleNamespace

import cv2
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from breathd.cli import main
from breathd.config import CameraConfig
from breathd.config.file import parse_config
from breathd.devices.base import PICTURE_WITHIN_S
from breathd.devices.drivers import Drivers
from breathd.devices.mjpeg import JpegSplitter
from breathd.errors import DeviceError
from breathd.outputs.built_in_broker import free_port
from breathd.service.clock import Clock
from breathd.service.device_link import DeviceLink
from breathd.service.mailbox import Mailbox
from breathd.sim.virtual import VirtualClock
from breathd.technician.doctor import Doctor
from breathd.technician.probe import Probe
from breathd.vision.thermal.source import LONGEST_SHUTTER_S
from tests.sim.bench import VirtualBench
from tests.sim.stream import FaultyMjpegServer, Login
from tests.sim.wire import Fault

pytestmark = pytest.mark.real_time


def jpeg(level):
    return cv2.imencode(".jpg", np.full((16, 16), level, np.uint8))[1].tobytes()


@given(st.integers(1, 700))
def test_stream_in_pieces_of_any_size(size):
    thumbnail = jpeg(9)
    with_thumbnail = b"\xff\xd8\xff\xe1" + (len(thumbnail) + 2).to_bytes(2) + thumbnail + jpeg(200)[2:]
    body = b"--x\r\n\r\n" + jpeg(50) + b"\r\n--x\r\n\r\n" + with_thumbnail + b"\r\n"
    splitter = JpegSplitter()
    pictures = [p for at in range(0, len(body), size) if (p := splitter.newest(body[at : at + size]))]
    assert pictures == [jpeg(50), with_thumbnail]


def test_a_slow_reader_gets_the_newest_frame():
    started = time.monotonic()
    server = FaultyMjpegServer(lambda: np.full((48, 64), int(50 * (time.monotonic() - started)), np.uint8), 20)
    with closing(server), closing(Drivers().camera(CameraConfig(source=server.address))) as camera:
        first = camera.read().mean()
        time.sleep(1)
        assert max(camera.read().mean() for _ in range(2)) > first + 35


def test_a_file_plays_in_real_time_and_starts_over(tmp_path):
    path = str(tmp_path / "clip.avi")
    writer = cv2.VideoWriter(path, cv2.VideoWriter.fourcc(*"MJPG"), 20, (64, 48))
    for level in (0, 100, 200):
        writer.write(np.full((48, 64, 3), level, np.uint8))
    writer.release()
    started = time.monotonic()
    with closing(Drivers().camera(CameraConfig(source=path))) as camera:
        assert [round(camera.read().mean(), -2) for _ in range(5)] == [0, 100, 200, 0, 100]
    assert time.monotonic() - started > 0.2


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("/dev/video-absent", "does not exist"),
        ("/dev/null", "cannot open"),
        (__file__, "video file"),
        ("http://admin:hunter2@127.0.0.1:{port}/?token=hunter2", "cannot reach"),
        ("http://127.0.0.1:hunter2/x@127.0.0.1:{port}/", "cannot reach"),
        ("rtsp://admin:hunter2@127.0.0.1:{port}/hunter2", "cannot open"),
    ],
)
def test_a_camera_that_is_not_there(source, words):
    with pytest.raises(DeviceError, match=words) as caught:
        Drivers().camera(CameraConfig(source=source.format(port=free_port())))
    assert "hunter2" not in str(caught.value)


def clock_pictures():
    """Each picture's level is when it was made, in tenths of a second."""
    started = time.monotonic()
    return lambda: np.full((48, 64), int(10 * (time.monotonic() - started)), np.uint8)


def test_doctor_and_calibrate_keep_up_with_a_fast_chunked_stream():
    with closing(FaultyMjpegServer(picture := clock_pictures(), 25, chunked=True)) as server:
        config = parse_config(f'[camera]\nsource = "{server.address}"\n[chest]')
        with Probe(config, Drivers(), Clock()) as probe:
            probe.watch(0.5)
            time.sleep(1.5)
            assert picture().mean() - probe.watch(0)[-1].image.mean() <= 3


def test_a_slow_first_frame_and_a_shutters_pause_keep_the_stream():
    with closing(FaultyMjpegServer(clock_pictures(), 9)) as server:
        server.first_frame_s = 2.3
        with closing(Drivers().camera(CameraConfig(source=server.address))) as camera:
            assert camera.read().mean() >= 23
            server.fault = Fault.SILENT
            threading.Timer(3, setattr, (server, "fault", None)).start()
            assert max(camera.read().mean() for _ in range(2)) >= 50


def test_v4l2_waits_as_long_as_the_other_cameras(monkeypatch):
    monkeypatch.setattr(os, "environ", {})
    monkeypatch.setattr("breathd.cli.app.run", lambda: None)
    main()
    assert float(os.environ["OPENCV_VIDEOIO_V4L_SELECT_TIMEOUT"]) == PICTURE_WITHIN_S > LONGEST_SHUTTER_S


def test_a_webcam_is_asked_for_mjpeg_before_its_size(monkeypatch):
    asked = []
    device = SimpleNamespace(set=lambda *setting: asked.append(setting), get=int, isOpened=lambda: True)
    monkeypatch.setattr(cv2, "VideoCapture", lambda *_: device)
    Drivers().camera(CameraConfig(source="/dev/null", size_px=(1280, 720)))
    assert asked[:2] == [(cv2.CAP_PROP_FOURCC, int.from_bytes(b"MJPG", "little")), (cv2.CAP_PROP_FRAME_WIDTH, 1280)]


@pytest.mark.parametrize("algorithm", ["MD5", "SHA-256"])
def test_digest_logins_and_a_wrong_password_that_locks_no_account(algorithm):
    with closing(FaultyMjpegServer(clock_pictures(), 25)) as server:
        server.login, clock = Login("admin", "right", algorithm), VirtualClock()
        wrong, right = (
            CameraConfig(source=server.address.replace("//", f"//admin:{word}@")) for word in ("wrong", "right")
        )
        statuses = Mailbox()
        link = DeviceLink("camera", lambda: Drivers().camera(wrong), clock, [statuses])
        for clock.t in np.arange(0, 3600, 0.5):
            link.use(lambda camera: camera.read())
        assert "refuses the password" in statuses.take()[-1].fault(clock.t).cause
        assert server.login.wrong == 5
        with closing(Drivers().camera(right)) as camera:
            assert camera.read().shape == (48, 64)


@pytest.mark.parametrize(
    ("source", "remedy"), [("rtsp://camera", "camera's own settings"), ("/dev/video0", "add light")]
)
def test_the_remedy_for_too_few_frames_fits_the_source(source, remedy):
    bench = VirtualBench([], config=f'[camera]\nsource = "{source}"\n[chest]')
    bench.cameras["camera"].skip = lambda: bench.clock.sleep(1)
    with Probe(bench.config, bench, bench.clock) as probe:
        assert remedy in next(Doctor(probe).results()).detail
