"""Cameras that send JPEGs, which are decoded only when they are wanted."""

import time
from abc import ABC, abstractmethod
from contextlib import suppress
from typing import Protocol

import cv2

from breathd.devices.base import PICTURE_WITHIN_S
from breathd.devices.mjpeg import LARGEST_FRAME_BYTES, JpegSplitter, decode_jpeg
from breathd.errors import DeviceError, DeviceGoneError
from breathd.model import Image

_MOST_DAMAGED = 10


class JpegCamera(ABC):
    live, jpeg = True, b""

    def __init__(self, name: str, remedy_for_damage: str) -> None:
        self._name, self._remedy_for_damage = name, remedy_for_damage

    @abstractmethod
    def skip(self) -> None:
        """Waits for the next picture, and keeps it in `jpeg`."""

    def decode(self, form: int = cv2.IMREAD_GRAYSCALE) -> Image:
        if (image := decode_jpeg(self.jpeg, form)) is None:
            raise DeviceError(f"{self._name} sends damaged pictures", self._remedy_for_damage)
        return image

    def read(self, form: int = cv2.IMREAD_GRAYSCALE) -> Image:
        """Passes over a few damaged pictures, with which many cameras start."""
        for _ in range(_MOST_DAMAGED):
            self.skip()
            with suppress(DeviceError):
                return self.decode(form)
        self.skip()
        return self.decode(form)


class JpegStream(Protocol):
    """The output of a program, or the body of an HTTP reply."""

    name: str
    remedy: str

    def receive(self) -> bytes:
        """The next bytes. Raises DeviceGoneError when no more come."""

    def close(self) -> None: ...


class StreamCamera(JpegCamera):
    def __init__(self, stream: JpegStream) -> None:
        super().__init__(stream.name, stream.remedy)
        self._stream, self._splitter = stream, JpegSplitter()

    def skip(self) -> None:
        size, deadline = 0, time.monotonic() + PICTURE_WITHIN_S
        while size < LARGEST_FRAME_BYTES and time.monotonic() < deadline:
            size += len(data := self._stream.receive())
            if jpeg := self._splitter.newest(data):
                self.jpeg = jpeg
                return
        raise DeviceGoneError(f"{self._name} sends no JPEG pictures", self._stream.remedy)

    def close(self) -> None:
        self._stream.close()
