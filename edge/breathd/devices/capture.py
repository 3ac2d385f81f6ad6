"""Cameras that OpenCV reads: V4L2 devices, RTSP streams, and video files played at their own pace."""

import logging
import os
import socket
import time
from contextlib import suppress
from pathlib import Path
from urllib.parse import urlsplit

import cv2

from breathd.config import CameraConfig
from breathd.devices.base import PICTURE_WITHIN_S
from breathd.devices.discovery import discover
from breathd.devices.focus import FocusHold
from breathd.devices.jpeg_camera import JpegCamera
from breathd.devices.other_processes import with_holders
from breathd.devices.port import cannot_open
from breathd.devices.source_names import UNNAMED, source_name
from breathd.devices.v4l2 import (
    EXPOSURE_AUTO_PRIORITY,
    FOCUS_AUTO,
    POWER_LINE_FREQUENCY,
    CameraControls,
    content_of,
    mode_of,
    why_no_pictures,
)
from breathd.errors import DeviceError, DeviceGoneError, LoginError
from breathd.model import Image, View

log = logging.getLogger(__name__)

_V4L2_REMEDY = "check the cable, that nothing else uses it (sudo fuser -v tells), and that breathd setup lists it"
_MJPG = cv2.VideoWriter.fourcc(*"MJPG")
_STREAM_TIMEOUTS_MS = [
    value
    for key in (cv2.CAP_PROP_OPEN_TIMEOUT_MSEC, cv2.CAP_PROP_READ_TIMEOUT_MSEC)
    for value in (key, round(1000 * PICTURE_WITHIN_S))
]


class Capture:
    live, jpeg = True, b""

    def __init__(self, name: str, capture: cv2.VideoCapture, remedy: str, device: str | None = None) -> None:
        if not capture.isOpened():
            raise DeviceError(*with_holders(device, f"cannot open {name} as a camera", remedy))
        self._name, self._capture, self._remedy, self._device = name, capture, remedy, device

    def read(self) -> Image:
        self.skip()
        return self.decode()

    def decode(self) -> Image:
        return cv2.cvtColor(self._retrieve(), cv2.COLOR_BGR2GRAY)

    def read_raw(self) -> Image:
        self.skip()
        return self._retrieve()

    def _retrieve(self) -> Image:
        with suppress(cv2.error):
            delivered, image = self._capture.retrieve()
            if delivered:
                return image
        raise DeviceGoneError(f"no pictures from {self._name}", self._remedy)

    def skip(self) -> None:
        with suppress(cv2.error):
            if self._capture.grab():
                return
        raise DeviceGoneError(*with_holders(self._device, f"no pictures from {self._name}", self._remedy))

    def close(self) -> None:
        self._capture.release()


class Webcam(Capture):
    """Its controls are touched only after a first picture: until then the camera may be another program's."""

    def __init__(self, config: CameraConfig, capture: cv2.VideoCapture) -> None:
        super().__init__(config.source, capture, _V4L2_REMEDY, config.source)
        self._config = config
        self._controls = CameraControls(config.source)
        self._ours = False
        self._focus: FocusHold | None = None

    def skip(self) -> None:
        super().skip()
        if not self._ours:
            self._ours = True
            self._set_controls()
            self._check_mode()

    def _set_controls(self) -> None:
        controls, mains_hz = self._controls, self._config.mains_hz
        controls.recover()
        controls.set(EXPOSURE_AUTO_PRIORITY, 0)  # or in dim light it lowers its frame rate, to expose for longer
        if mains_hz and not controls.set(POWER_LINE_FREQUENCY, {50: 1, 60: 2}[mains_hz]):
            log.warning("camera: %s has no flicker filter to set; remove camera.mains_hz", self._name)
        if controls.get(FOCUS_AUTO):
            self._focus = FocusHold(lambda on: controls.set(FOCUS_AUTO, on))

    def _check_mode(self) -> None:
        """A warning only where the config chose the mode: a thermal camera's video never has the default one."""
        config, mode = self._config, mode_of(self._name)
        if mode and (mode.size_px != config.size_px or (mode.fps or config.fps) < 0.95 * config.fps):
            gives = "{} gives {}, not {}x{} at {:g} fps".format(self._name, mode, *config.size_px, config.fps)
            if config.model_fields_set & {"size_px", "fps"}:
                remedy = f"set camera.size_px and camera.fps to a mode in: v4l2-ctl -d {self._name} --list-formats-ext"
                log.warning("camera: %s; %s", gives, remedy)
            else:
                log.info("camera: %s", gives)

    def focus_on(self, view: View) -> None:
        if self._focus:
            self._focus.see(view)

    def close(self) -> None:
        self._controls.restore()
        super().close()


class JpegWebcam(JpegCamera, Webcam):
    """It sends MJPEG, which OpenCV would decode in colour. Grey costs two fifths less."""

    def __init__(self, config: CameraConfig, capture: cv2.VideoCapture) -> None:
        Webcam.__init__(self, config, capture)
        JpegCamera.__init__(self, config.source, "use a shorter USB cable, and a port with no hub")
        capture.set(cv2.CAP_PROP_CONVERT_RGB, 0)

    def skip(self) -> None:
        Webcam.skip(self)
        data: Image | None = self._retrieve()  # None for an empty frame
        self.jpeg = b"" if data is None else data.tobytes()

    def read_raw(self) -> Image:
        return self.read(cv2.IMREAD_COLOR)


def open_v4l2(path: str, settings: dict[int, float]) -> Capture:
    return Capture(path, _v4l2_capture(path, settings), _V4L2_REMEDY, path)


def _v4l2_capture(path: str, settings: dict[int, float]) -> cv2.VideoCapture:
    """A video device with `settings` applied in order: the format must come before the size."""
    _check_readable(path)
    if cause := why_no_pictures(path):
        nodes = [f"{found.node} ({found.label})" for found in discover() if found.kind in ("camera", "thermal")]
        raise DeviceError(cause, f"use one that does: {', '.join(nodes)}" if nodes else "plug in a camera")
    capture = cv2.VideoCapture(path, cv2.CAP_V4L2)
    for key, value in settings.items():
        capture.set(key, value)
    return capture


def open_webcam(config: CameraConfig) -> Capture:
    """Uncompressed, USB 2 carries only about 5 large frames a second. A camera with no MJPEG keeps its own format."""
    if content_of(config.source) == "depth":
        remedy = "set camera.source to the colour node, under the name that breathd setup gives it"
        raise DeviceError(f"{config.source} gives depth, not pictures", remedy)
    width, height = config.size_px
    size = {cv2.CAP_PROP_FRAME_WIDTH: width, cv2.CAP_PROP_FRAME_HEIGHT: height}
    capture = _v4l2_capture(config.source, {cv2.CAP_PROP_FOURCC: _MJPG, **size, cv2.CAP_PROP_FPS: config.fps})
    return (JpegWebcam if capture.get(cv2.CAP_PROP_FOURCC) == _MJPG else Webcam)(config, capture)


def open_rtsp(address: str) -> Capture:
    capture = cv2.VideoCapture(address, cv2.CAP_FFMPEG, _STREAM_TIMEOUTS_MS)
    if not capture.isOpened() and _wants_a_login(address):
        raise LoginError(source_name(address))
    return Capture(source_name(address), capture, "check the camera's power, network and login, and camera.source")


def _wants_a_login(address: str) -> bool:
    """Whether the camera answers 401, which OpenCV does not report. With no password, it uses up no login attempt."""
    with suppress(OSError, ValueError):
        parts = urlsplit(address)
        if parts.username and parts.scheme.lower() == "rtsp":
            bare = parts._replace(netloc=parts.netloc.rpartition("@")[2]).geturl()
            with socket.create_connection((parts.hostname, parts.port or 554), 1) as connection:
                connection.sendall(f"DESCRIBE {bare} RTSP/1.0\r\nCSeq: 1\r\n\r\n".encode())
                return connection.recv(16)[9:12] == b"401"
    return False


class FileCamera(Capture):
    """Plays a video in real time, over and over."""

    live = False

    def __init__(self, path: str) -> None:
        _check_readable(path)
        self._path = str(Path(path).absolute())
        super().__init__(source_name(path), cv2.VideoCapture(self._path), "set camera.source to a video file")
        fps = self._capture.get(cv2.CAP_PROP_FPS)
        self._period_s = 1 / fps if 1 <= fps <= 240 else 1 / 15
        self._due = time.monotonic()

    def skip(self) -> None:
        self._due = max(self._due + self._period_s, time.monotonic() - self._period_s)
        time.sleep(max(0.0, self._due - time.monotonic()))
        try:
            super().skip()
        except DeviceError:
            self._capture.open(self._path)
            super().skip()


def _check_readable(path: str) -> None:
    """OpenCV does not say why a path fails to open."""
    try:
        os.close(os.open(path, os.O_RDONLY | os.O_NONBLOCK))
    except OSError as error:
        if (name := source_name(path)) == UNNAMED and isinstance(error, FileNotFoundError):
            remedy = "correct its path in the config, or start it with rtsp://, http:// or gst:"
            raise DeviceError(f"{name} does not exist", remedy) from None
        raise cannot_open(name, error, "video") from None
