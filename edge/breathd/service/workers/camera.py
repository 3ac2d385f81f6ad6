"""The loop that reads a camera, ordinary or thermal."""

import math
import zlib
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from breathd.devices.base import Camera, SkippingCamera, can_focus, can_skip
from breathd.devices.mjpeg import decode_jpeg
from breathd.errors import DeviceError
from breathd.model import Frame, Image, View
from breathd.pipeline.messages import Controls
from breathd.service.clock import Clock
from breathd.service.device_link import PAUSE_AFTER_FAILURE_S, DeviceLink
from breathd.service.mailbox import Mailbox
from breathd.service.workers.base import Worker

_KEPT_FOR_S = 0.5
"""An older frame is from before a fault or a pause."""


class Demand(NamedTuple):
    """What the reader of the frames asks of the camera."""

    rest_s: float = 0.0
    """A picture that comes within this time of the last is not decoded."""
    keeps_skipped: bool = False
    """The pictures that are not decoded go along with the next that is, in place of being dropped."""
    view: View | None = None
    """It has the face to focus on."""


class KeptFrame(NamedTuple):
    """A JPEG stays as it came until it is read. Decoding several in a row costs less than each on arrival."""

    t: float
    picture: bytes | Image

    def decoded(self) -> Image | None:
        """None for a damaged one."""
        return decode_jpeg(self.picture) if isinstance(self.picture, bytes) else self.picture


@dataclass(frozen=True, slots=True)
class FrameBatch(Frame):
    """A frame, and those that were kept since the last."""

    earlier: tuple[KeptFrame, ...] = ()


class CameraWorker(Worker):
    """Reads without pause, since cameras queue frames for a slow reader."""

    def __init__(
        self,
        name: str,
        mailbox: Mailbox,
        link: DeviceLink[Camera],
        reader: Mailbox,
        clock: Clock,
        film: Mailbox | None = None,
    ) -> None:
        """`film` gets every frame."""
        super().__init__(name, mailbox)
        self._film = film
        self._link, self._reader, self._clock = link, reader, clock
        self._paused, self._demand = False, Demand()
        self._checksum, self._rested_from_t = 0, -math.inf
        self._kept: tuple[KeptFrame, ...] = ()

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
        rest_s, keeps_skipped, view = self._demand
        if can_skip(camera):
            camera.skip()
            t = self._clock.now()  # on a busy board, decoding would add a long and uneven delay
            if t - self._rested_from_t < rest_s:
                self._pass_by(camera, t, keeps_skipped)
                return True
            image = camera.decode()
        else:
            image, t = camera.read(), self._clock.now()
        before = self._checksum
        self._checksum = zlib.crc32(np.ascontiguousarray(image[::4]).data)
        if camera.live and self._checksum == before:
            raise DeviceError("the picture is frozen or wholly black", "uncover the lens, or power-cycle the camera")
        earlier = tuple(frame for frame in self._kept if t - frame.t < _KEPT_FOR_S)
        self._rested_from_t, self._kept = t, ()
        self._reader.update(FrameBatch(t, image, earlier), wake=True)
        if self._film:
            self._film.put(KeptFrame(t, image))
        if view and can_focus(camera):
            camera.focus_on(view)
        return True

    def _pass_by(self, camera: SkippingCamera, t: float, is_kept: bool) -> None:
        if not (is_kept or self._film):
            return
        frame = KeptFrame(t, camera.jpeg or camera.decode())
        if is_kept:
            self._kept += (frame,)
        if self._film:
            self._film.put(frame)
