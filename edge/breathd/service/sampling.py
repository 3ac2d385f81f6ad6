"""The loops that read the thermometer and the cameras."""

import zlib
from collections import deque
from collections.abc import Callable

import numpy as np

from breathd.devices.base import Camera, Thermometer
from breathd.errors import DeviceError
from breathd.model import Frame, Image
from breathd.service.clock import Clock
from breathd.service.link import Link
from breathd.service.worker import Worker

_PAUSE_AFTER_FAILURE_S = 0.1


class ThermometerWorker(Worker):
    def __init__(self, opener: Callable[[], Thermometer], rate_hz: float, clock: Clock) -> None:
        super().__init__("thermometer", clock)
        self.link = Link(opener, clock)
        self.taken: deque[tuple[float, float]] = deque(maxlen=2000)
        """Time and temperature, for another thread to take from the left."""
        self._period_s = 1 / rate_hz

    def step(self) -> float:
        pause_s = self.link.use(self._sample)
        return _PAUSE_AFTER_FAILURE_S if pause_s is None else pause_s

    def finish(self) -> None:
        self.link.close()

    def _sample(self, thermometer: Thermometer) -> float:
        began_t = self.clock.now()
        celsius = thermometer.read_c()
        t = self.clock.now()
        self.taken.append((t, celsius))
        return 0.0 if thermometer.streams else began_t + self._period_s - t


class CameraWorker(Worker):
    """Reads without pause, since cameras queue frames for a slow reader."""

    def __init__(
        self, name: str, opener: Callable[[], Camera], on_frame: Callable[[Frame], None], clock: Clock
    ) -> None:
        super().__init__(name, clock)
        self.link = Link(opener, clock)
        self._on_frame = on_frame
        self._checksum = 0

    def step(self) -> float:
        image = self.link.use(self._new_picture)
        if image is None:
            return 0.01 if self.link.is_open else _PAUSE_AFTER_FAILURE_S
        self._on_frame(Frame(self.clock.now(), image))
        return 0.0

    def finish(self) -> None:
        self.link.close()

    def _new_picture(self, camera: Camera) -> Image:
        image = camera.read()
        before, self._checksum = self._checksum, zlib.crc32(np.ascontiguousarray(image[::4]).data)
        if camera.live and self._checksum == before:
            raise DeviceError("the picture is frozen or wholly black", "uncover the lens, or power-cycle the camera")
        return image
