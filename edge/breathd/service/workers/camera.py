"""The loop that reads a camera, ordinary or thermal."""

import math
import zlib
from collections import deque
from typing import NamedTuple

import numpy as np

from breathd.devices.base import Camera, can_focus, can_skip
from breathd.errors import DeviceError
from breathd.model import Frame, View
from breathd.pipeline.messages import Controls
from breathd.senses import CHEST_EVERY_S
from breathd.service.clock import Clock
from breathd.service.device_link import PAUSE_AFTER_FAILURE_S, DeviceLink
from breathd.service.mailbox import Mailbox
from breathd.service.workers.base import Worker


class Demand(NamedTuple):
    """What the reader of the frames asks of the camera."""

    rest_s: float = 0.0
    """A picture that is due within this time of the last is dropped undecoded."""
    view: View | None = None
    """It has the face to focus on."""


class CameraWorker(Worker):
    """Reads without pause, since cameras queue frames for a slow reader."""

    def __init__(self, name: str, mailbox: Mailbox, link: DeviceLink[Camera], reader: Mailbox, clock: Clock) -> None:
        super().__init__(name, mailbox)
        self._link, self._reader, self._clock = link, reader, clock
        self._paused, self._demand = False, Demand()
        self._checksum, self._rested_from_t = 0, -math.inf
        self._arrivals_t: deque[float] = deque(maxlen=8)

    def receive(self, item: object) -> None:
        if isinstance(item, Controls):
            self._paused = item.paused
        elif isinstance(item, Demand):
            self._demand = item

    def work(self) -> float:
        if self._paused:
            self._link.rest()
            return 0.25
        if self._link.use(self._next) is None:
            return 0.01 if self._link.is_open else PAUSE_AFTER_FAILURE_S
        return 0.0

    def finish(self) -> None:
        self._link.close()

    def _next(self, camera: Camera) -> bool:
        rest_s, view = self._demand
        if self._next_due_t() - self._rested_from_t < rest_s and can_skip(camera):
            camera.skip()
            self._arrivals_t.append(self._clock.now())
            return True
        image = camera.read()
        self._arrivals_t.append(t := self._clock.now())
        before, self._checksum = self._checksum, zlib.crc32(np.ascontiguousarray(image[::4]).data)
        if camera.live and self._checksum == before:
            raise DeviceError("the picture is frozen or wholly black", "uncover the lens, or power-cycle the camera")
        if t - self._rested_from_t >= min(rest_s, CHEST_EVERY_S):  # the chest drops earlier frames, so needs the next
            self._rested_from_t = t
        self._reader.update(Frame(t, image), wake=True)
        if view and can_focus(camera):
            camera.focus_on(view)
        return True

    def _next_due_t(self) -> float:
        """When the next frame is due, by the recent frame rate. The present time while that rate is unknown."""
        times, now = self._arrivals_t, self._clock.now()
        return max(now, times[-1] + (times[-1] - times[0]) / (len(times) - 1)) if len(times) > 1 else now
