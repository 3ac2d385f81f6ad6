"""The loops that read the thermometer and the cameras."""

import math
import zlib
from collections import deque
from collections.abc import Callable

import numpy as np

from breathd.devices.base import Camera, Thermometer, can_focus, can_skip
from breathd.errors import DeviceError
from breathd.model import Frame, View
from breathd.service.clock import Clock
from breathd.service.link import FAULT_AFTER_S, Link
from breathd.service.worker import Worker
from breathd.vision.chest.source import EVERY_S

_PAUSE_AFTER_FAILURE_S = 0.1
_REOPEN_STUCK_AFTER_S = 10.0
_AGREEING_TO_RECOVER, _AGREE_WITHIN_C = 3, 3.0
"""Garbage and late replies look like a temperature now and then. After a failure, only a run of them counts."""


class ThermometerWorker(Worker):
    def __init__(self, opener: Callable[[], Thermometer], rate_hz: float, clock: Clock) -> None:
        super().__init__("thermometer", clock)
        self.link = Link(opener, clock)
        self.taken: deque[tuple[float, float]] = deque(maxlen=2000)
        """Time and temperature, for another thread to take from the left."""
        self.stuck = False
        """Set from outside. The port is then reopened now and then, which restarts a sensor that it powers."""
        self._period_s = 1 / rate_hz
        self._doubt: DeviceError | None = None
        self._agreeing, self._last_c, self._unstuck_t = 0, 0.0, 0.0

    def step(self) -> float:
        if not self.stuck:
            self._unstuck_t = self.clock.now()
        elif self.clock.now() - self._unstuck_t > _REOPEN_STUCK_AFTER_S:
            self._unstuck_t = self.clock.now()
            self.link.close()
        pause_s = self.link.use(self._sample)
        return _PAUSE_AFTER_FAILURE_S if pause_s is None else pause_s

    def finish(self) -> None:
        self.link.close()

    def _sample(self, thermometer: Thermometer) -> float:
        began_t = self.clock.now()
        try:
            celsius = thermometer.read_c()
        except DeviceError as error:
            self._doubt, self._agreeing = error, 0
            raise
        t, before_c, self._last_c = self.clock.now(), self._last_c, celsius
        self._agreeing = self._agreeing + 1 if self._agreeing and abs(celsius - before_c) < _AGREE_WITHIN_C else 1
        if self._doubt and self._agreeing < _AGREEING_TO_RECOVER:
            raise DeviceError(self._doubt.cause, self._doubt.remedy)
        self._doubt = None
        self.taken.append((round(t, 4), round(celsius, 4)))
        return 0.0 if thermometer.streams else began_t + self._period_s - t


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
        self.link = Link(opener, clock, fault_after_s)
        self._on_frame, self._view = on_frame, view
        self._checksum = self.count = 0
        self._rest_s, self._rested_from_t = rest_s, -math.inf
        self._arrivals_t: deque[float] = deque(maxlen=8)

    def step(self) -> float:
        if self.paused:
            self.link.rest()
            return 0.25
        if self.link.use(self._next) is None:
            return 0.01 if self.link.is_open else _PAUSE_AFTER_FAILURE_S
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
        if t - self._rested_from_t >= min(rest_s, EVERY_S):  # the chest drops an earlier one, and needs the next
            self._rested_from_t = t
        self._on_frame(Frame(t, image))
        if can_focus(camera) and (view := self._view()):
            camera.focus_on(view)
        return True

    def _next_due_t(self) -> float:
        """By the camera's recent pace, and at once while that is not known."""
        times, now = self._arrivals_t, self.clock.now()
        return max(now, times[-1] + (times[-1] - times[0]) / (len(times) - 1)) if len(times) > 1 else now
