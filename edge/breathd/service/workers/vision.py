"""The loop that finds the person in each frame, and aims the head at them."""

import math
from collections import deque
from collections.abc import Callable, Sequence

import numpy as np

from breathd.aiming.controller import Aimer
from breathd.aiming.geometry import Optics, Sighting
from breathd.choosing.chooser import Chooser
from breathd.choosing.place import Viewpoint
from breathd.config import Config
from breathd.errors import DeviceError
from breathd.model import Angles, Frame, Image, Point, Target, View
from breathd.service.clock import Clock
from breathd.service.workers.base import Worker
from breathd.service.workers.servos import ServoWorker
from breathd.vision.tracker import Tracker

_REST_ALONE_S, _REST_CALM_S = 0.36, 0.16
"""The least time between pictures while nobody is in view, and while the target keeps its place."""
_CALM_FOR_S, _CALM_WITHIN_MM = 1.5, 8.0
"""Frames are skipped only once the target has been absent, or has kept within this distance, for this long."""
_STEADY_WITHIN_DEG = 2.0
"""The head counts as steady when it is this close to its goal."""


class VisionWorker(Worker):
    def __init__(
        self,
        config: Config,
        tracker: Tracker,
        servos: ServoWorker | None,
        listeners: Sequence[Callable[[Frame, Target | None], None]],
        clock: Clock,
        patience: Sequence[Callable[[bool], float]] = (),
    ) -> None:
        """Each of `patience` says how long a listener can wait for a picture, given whether a face is in view."""
        super().__init__("vision", clock)
        self.frames: deque[Frame] = deque(maxlen=1)
        """Holds only the newest frame."""
        self.sightings: deque[tuple[float, Sighting | None]] = deque(maxlen=240)
        self._config, self.chooser, self._servos = config, Chooser(config.subject, tracker), servos
        self._aimer = self._new_aimer()
        self._listeners, self._patience = listeners, patience
        self.optics: Optics | None = None
        self.view: View | None = None
        self.on_sighting: Callable[[], None] = lambda: None
        self._calm_at_mm: Point | None = None
        self._stirred_t = self._seen_t = 0.0

    def rest_s(self) -> float:
        """How long the next picture can wait."""
        if self._seen_t - self._stirred_t < _CALM_FOR_S:
            return 0.0
        in_view = self._calm_at_mm is not None
        return min([_REST_CALM_S if in_view else _REST_ALONE_S, *(rest_s(in_view) for rest_s in self._patience)])

    def show(self, frame: Frame) -> None:
        self.frames.append(frame)
        self.wake.set()

    def step(self) -> float:
        if self.paused:
            self._rest()
        elif self.frames:
            raw = self.frames.pop()
            self._look_at(Frame(raw.t, upright(raw.image, self._config.camera.rotate_deg)))
        return 0.5

    def _rest(self) -> None:
        """Parks the head, and drops the last picture, so that the camera does not resume by focusing on it."""
        self.frames.clear()
        self.view = None
        self._aimer = self._new_aimer()
        if self._aimer and self._servos:
            self._servos.point_at(self._aimer.goal)

    def _look_at(self, frame: Frame) -> None:
        self.optics = Optics(self._config, frame.image.shape)
        viewpoint = self._viewpoint(frame.t, self.optics)
        target = self.chooser.update(frame, viewpoint)
        self.view = self.chooser.shown(View(frame.t, frame.image, target), viewpoint)
        sighting = self.optics.sight(target) if target else None
        self.sightings.append((frame.t, sighting))
        self._note_calm(frame.t, sighting)
        if sighting:
            self.on_sighting()
        if self._aimer and self._servos and self._servos.link.fault() is None:
            self._servos.point_at(self._aimer.update(frame.t, sighting, self.chooser.watched()))
        for listener in self._listeners:
            listener(frame, None if self.chooser.outside else target)

    def _viewpoint(self, t: float, optics: Optics) -> Viewpoint:
        if self._aimer is None:
            return Viewpoint(optics, Angles(0, 0))
        head = self._aimer.shown(t)
        steady = math.dist(head, self._aimer.goal) < _STEADY_WITHIN_DEG
        return Viewpoint(optics, head, steady, self._aimer.is_between(self.chooser.watched()))

    def _note_calm(self, t: float, sighting: Sighting | None) -> None:
        before_mm, now_mm, self._seen_t = self._calm_at_mm, sighting.offset_mm if sighting else None, t
        came_or_went = (before_mm is None) != (now_mm is None)
        if came_or_went or (before_mm and now_mm and math.dist(before_mm, now_mm) > _CALM_WITHIN_MM):
            self._calm_at_mm, self._stirred_t = now_mm, t

    def _new_aimer(self) -> Aimer | None:
        """An aimer that starts from the parked position. None with no servos."""
        config = self._config
        return Aimer(config.servos, config.aim, config.camera.latency_s) if config.servos else None

    @property
    def latency_s(self) -> float:
        """The camera's latency: as measured if there are servos to measure it with, or else as configured."""
        return self._aimer.camera_latency_s if self._aimer else self._config.camera.latency_s

    def servo_fault(self) -> DeviceError | None:
        fault = self._servos.link.fault() if self._servos else None
        if fault is None and self._aimer and self._aimer.stalled:
            return DeviceError("commands do not move the picture", "check the servos' own power, plugs and channels")
        return fault


def upright(image: Image, rotate_deg: int) -> Image:
    """The picture turned clockwise."""
    return np.ascontiguousarray(np.rot90(image, -rotate_deg // 90) if rotate_deg else image)
