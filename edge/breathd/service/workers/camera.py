"""The loop that reads a camera, ordinary or thermal."""

import math
import zlib
from collections import deque
from collections.abc import Callable

import numpy as np

from breathd.devices.base import Camera, can_focus, can_skip
from breathd.errors import DeviceError
from breathd.model import Frame, View
from breathd.service.clock import Clock
from breathd.service.device_link import FAULT_AFTER_S, PAUSE_AFTER_FAILURE_S, DeviceLink
from breathd.service.workers.base import Worker
from breathd.vision.chest.exposure import EVERY_S


class CameraWorker(Worker):
    """Reads without pause, since cameras queue frames for a slow reader."""

    def __init__(
        self,
        name: str,
        opener: Callable[[], Camera],
        on_frame: Callable[[Frame], None],
        clock: Clock,
        fault_after_s: float = FAULT_AFTER_S,
        rest_s: Callable[[], float] = lambda: 0.0,
        view: Callable[[], View | None] = lambda: None,
    ) -> None:
        """A picture that is due within `rest_s` of the last is dropped undecoded. `view` has the face to focus on."""
        super().__init__(name, clock)
        self.link = DeviceLink(opener, clock, fault_after_s)
        self._on_frame, self._view = on_frame, view
        self._checksum = self.count = 0
        self._rest_s, self._rested_from_t = rest_s, -math.inf
        self._arrivals_t: deque[float] = deque(maxlen=8)

    def step(self) -> float:
        if self.paused:
            self.link.rest()
            return 0.25
        if self.link.use(self._next) is None:
            return 0.01 if self.link.is_open else PAUSE_AFTER_FAILURE_S
        self.count += 1
        return 0.0

    def finish(self) -> None:
        self.link.close()

    def _next(self, camera: Camera) -> bool:
        rest_s = self._rest_s()
        if self._next_due_t() - self._rested_from_t < rest_s and can_skip(camera):
            camera.skip()
            self._arrivals_t.append(self.clock.now())
            return True
        image = camera.read()
        self._arrivals_t.append(t := self.clock.now())
        before, self._checksum = self._checksum, zlib.crc32(np.ascontiguousarray(image[::4]).data)
        if camera.live and self._checksum == before:
            raise DeviceError("the picture is frozen or wholly black", "uncover the lens, or power-cycle the camera")
        if t - self._rested_from_t >= min(rest_s, EVERY_S):  # the chest sense drops earlier frames, so needs the next
            self._rested_from_t = t
        self._on_frame(Frame(t, image))
        if can_focus(camera) and (view := self._view()):
            camera.focus_on(view)
        return True

    def _next_due_t(self) -> float:
        """When the next frame is due, by the recent frame rate. The present time while that rate is unknown."""
        times, now = self._arrivals_t, self.clock.now()
        return max(now, times[-1] + (times[-1] - times[0]) / (len(times) - 1)) if len(times) > 1 else now
