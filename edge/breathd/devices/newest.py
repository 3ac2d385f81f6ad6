"""Wrappers that keep only a streaming device's newest value, since a slow reader would get stale, queued ones."""

import threading
from collections.abc import Callable
from typing import Generic, TypeVar

from breathd.devices.base import Camera, Device, Thermometer
from breathd.errors import DeviceError
from breathd.model import Image

T = TypeVar("T")
_LONGEST_READ_S = 10.0


class _Reader(Generic[T]):
    def __init__(self, device: Device, read: Callable[[], T]) -> None:
        self._device, self._read = device, read
        self._newest: list[T | DeviceError] = []
        self._arrival, self._closing = threading.Condition(), threading.Event()
        self._thread = threading.Thread(target=self._read_on, name="newest", daemon=True)
        self._thread.start()

    def close(self) -> None:
        self._closing.set()
        self._thread.join(_LONGEST_READ_S)

    def _take(self) -> T:
        """The newest value that has not been taken, waiting for one if need be."""
        with self._arrival:
            if not self._arrival.wait_for(lambda: self._newest, _LONGEST_READ_S):
                raise DeviceError("it does not answer", "check its cable and power")
            outcome = self._newest.pop()
        if isinstance(outcome, DeviceError):
            raise outcome
        return outcome

    def _read_on(self) -> None:
        while not self._closing.is_set():
            outcome: T | DeviceError
            try:
                outcome = self._read()
            except DeviceError as error:
                outcome = error
                self._closing.wait(0.05)
            with self._arrival:
                self._newest = [outcome]
                self._arrival.notify()
        self._device.close()


class NewestPicture(_Reader[Image]):
    def __init__(self, camera: Camera) -> None:
        self.live = camera.live
        super().__init__(camera, camera.read)

    def read(self) -> Image:
        return self._take()


class NewestTemperature(_Reader[float]):
    streams = True

    def __init__(self, thermometer: Thermometer) -> None:
        super().__init__(thermometer, thermometer.read_c)

    def read_c(self) -> float:
        return self._take()
