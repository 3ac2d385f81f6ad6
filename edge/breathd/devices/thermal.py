"""Thermal cameras, as frames in °C where they are radiometric."""

from typing import Protocol

import cv2
import numpy as np

from breathd.devices.base import Device
from breathd.devices.capture import open_v4l2
from breathd.errors import DeviceError
from breathd.model import Image

_CORRECTION_RUNNING, _AUTOMATIC_GAIN = 2, 1 << 12


class RawCamera(Device, Protocol):
    live: bool

    def read_raw(self) -> Image: ...


def open_radiometric(model: str, path: str) -> RawCamera:
    """Asks for raw frames. With OpenCV's default, 640x480 in colour, a PureThermal silently gives false colour."""
    code, width, height = ("Y16 ", 160, 122) if model == "lepton" else ("YUYV", 256, 384)
    size = {cv2.CAP_PROP_FRAME_WIDTH: width, cv2.CAP_PROP_FRAME_HEIGHT: height}
    return open_v4l2(path, {cv2.CAP_PROP_FOURCC: cv2.VideoWriter.fourcc(*code), **size, cv2.CAP_PROP_CONVERT_RGB: 0})


class _Wrapper:
    def __init__(self, camera: RawCamera) -> None:
        self._camera, self.live = camera, camera.live

    def close(self) -> None:
        self._camera.close()


class InColour(_Wrapper):
    """Video whose false colours must be kept."""

    def read(self) -> Image:
        return self._camera.read_raw()


class Lepton(_Wrapper):
    """A FLIR Lepton on a PureThermal board, with or without the two rows of telemetry."""

    _last: Image | None = None

    def read(self) -> Image:
        raw = self._camera.read_raw()
        if raw.dtype != np.uint16 or raw.shape not in ((120, 160), (122, 160)):
            raise DeviceError(
                f"frames of {raw.shape} {raw.dtype}, not a Lepton's Y16", "check thermal.model and source"
            )
        kelvin_a_count = 0.01
        if len(raw) == 122:
            status = int(raw[120, 3])
            if status & _AUTOMATIC_GAIN or not raw[121, 48]:
                raise DeviceError("it sends no temperatures", 'turn TLinear on and AGC off, or use model = "video"')
            if status >> 4 & 3 == _CORRECTION_RUNNING and self._last is not None:
                return self._last  # the shutter is closed
            kelvin_a_count = 0.01 if raw[121, 49] else 0.1
        self._last = np.asarray(raw[:120] * kelvin_a_count - 273.15, np.float32)
        return self._last


class InfiRay(_Wrapper):
    """The P2 Pro and the Topdon TC001: a frame's top half is a picture, and its bottom half temperatures."""

    def read(self) -> Image:
        raw = self._camera.read_raw()
        if raw.dtype != np.uint8 or raw.shape != (384, 256, 2):
            raise DeviceError(
                f"frames of {raw.shape} {raw.dtype}, not a P2 Pro's or TC001's", "check thermal.model and source"
            )
        return np.asarray(np.ascontiguousarray(raw[192:]).view("<u2")[..., 0] / 64 - 273.15, np.float32)
