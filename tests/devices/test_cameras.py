import time
from contextlib import closing

import cv2
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from breathd.config import CameraConfig
from breathd.devices.drivers import Drivers
from breathd.devices.mjpeg import JpegSplitter
from breathd.errors import DeviceError
from breathd.sim.broker import free_port
from breathd.sim.stream import MjpegServer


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
    server = MjpegServer(lambda: np.full((48, 64), int(50 * (time.monotonic() - started)), np.uint8), 20)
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
