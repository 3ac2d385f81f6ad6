"""A webcam through OpenCV's own V4L2 backend, on a device that is faked at its system calls."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import cv2
import numpy as np
import pytest

pytestmark = pytest.mark.skipif(not shutil.which("cc"), reason="the fake camera needs a C compiler")

READER = """
from breathd.config import CameraConfig
from breathd.devices.drivers import Drivers
from breathd.errors import DeviceError

camera = Drivers().camera(CameraConfig(source="/dev/zero"))
try:
    while True:
        image = camera.read()
        print(*image.shape, round(image.mean()))
except DeviceError as error:
    print(error.cause)
"""
PICTURE = np.full((480, 640, 3), 77, np.uint8)
JPEG = cv2.imencode(".jpg", PICTURE)[1].tobytes()
YUYV = cv2.cvtColor(PICTURE, cv2.COLOR_BGR2YUV_YUYV).tobytes()
GREY, UNPLUGGED = "480 640 77", "no pictures from /dev/zero"


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    path = tmp_path_factory.mktemp("v4l2") / "camera.so"
    source = Path(__file__).parents[1] / "sim/v4l2_camera.c"
    subprocess.run(["cc", "-shared", "-fPIC", "-o", path, source, "-ldl"], check=True)
    return path


@pytest.mark.parametrize(
    ("code", "frames", "lines"),
    [
        ("YUYV", [YUYV] * 2, [GREY, GREY, UNPLUGGED]),
        ("MJPG", [JPEG] * 2, [GREY, GREY, UNPLUGGED]),
        ("MJPG", [JPEG[:90], b"", JPEG], [GREY, UNPLUGGED]),
        ("MJPG", [JPEG[:90]] * 20, ["/dev/zero sends damaged pictures"]),
    ],
    ids=["uncompressed", "MJPEG", "a few damaged", "all damaged"],
)
def test_pictures_come_in_grey_until_the_camera_fails(library, tmp_path, code, frames, lines):
    for number, frame in enumerate([frames[0], *frames]):  # OpenCV drops a camera's first frame
        (tmp_path / str(number)).write_bytes(frame)
    fake = {"LD_PRELOAD": str(library), "V4L2_FORMAT": code, "V4L2_FRAMES": str(tmp_path)}
    environment = os.environ | fake | {"STATE_DIRECTORY": str(tmp_path)}
    done = subprocess.run([sys.executable, "-c", READER], env=environment, capture_output=True, text=True, timeout=60)
    assert done.stdout.splitlines() == lines, done.stderr
