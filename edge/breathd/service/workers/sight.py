"""The loop that finds the person in each frame, and aims the head at them."""

import math
from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from breathd.aiming.controller import Aimer
from breathd.aiming.geometry import Optics, Sighting
from breathd.choosing.people import People
from breathd.choosing.place import Viewpoint
from breathd.choosing.state import SubjectState
from breathd.config import Config
from breathd.errors import DeviceError
from breathd.model import Angles, Frame, Hints, Image, Point, Target, View
from breathd.service.clock import Clock
from breathd.service.workers.base import Worker
from breathd.service.workers.servos import ServoWorker
from breathd.service.workers.source import Sense
from breathd.vision.track import BLIND_AFTER_S

_REST_ALONE_S, _REST_CALM_S = 0.36, 0.16
"""The least time between pictures while nobody is in view, and while the target keeps its place."""
_CALM_FOR_S, _CALM_WITHIN_MM = 1.5, 8.0
"""Frames are skipped only once the target has been absent, or has kept within this distance, for this long."""
_STEADY_WITHIN_DEG = 2.0
"""The head counts as steady when it is this close to its goal."""


class Sight(Worker):
    """Each frame goes one way: faces, then the choice, then the aim and the senses."""

    def __init__(
        self, config: Config, people: People, servos: ServoWorker | None, senses: Sequence[Sense], clock: Clock
    ) -> None:
        super().__init__("vision", clock)
        self.frames: deque[Frame] = deque(maxlen=1)
        """Holds only the newest frame."""
        self.sightings: deque[tuple[float, Sighting | None]] = deque(maxlen=240)
        self.on_frame: Callable[[Frame, Target | None], None] = lambda frame, target: None
        self._config, self.people, self._servos, self._senses = config, people, servos, senses
        self._aimer = self._new_aimer()
        self.optics: Optics | None = None
        self.state = SubjectState(people.zone)
        self.view: View | None = None
        self.hints = Hints()
        self.on_sighting: Callable[[], None] = lambda: None
        self._calm_at_mm: Point | None = None
        self._stirred_t = self._seen_t = 0.0

    def rest_s(self) -> float:
        """How long the next picture can wait."""
        return min([self._looks_after_s(), *(sense.rest_s(self._calm_at_mm is not None) for sense in self._senses)])

    def show(self, frame: Frame) -> None:
        self.frames.append(frame)
        self.wake.set()

    def step(self) -> float:
        if self.paused:
            self._rest()
        elif self.hints.looking_away:
            self._look_away()
        elif self.frames:
            raw = self.frames.pop()
            frame = Frame(raw.t, upright(raw.image, self._config.camera.rotate_deg))
            if self.view and self.view.image.shape == frame.image.shape and self._may_skip(frame.t):
                self._tell(replace(self.state, view=replace(self.view, t=frame.t, image=frame.image)))
            else:
                self._look_at(frame)
        elif not self._config.uses_camera or self.clock.now() - self._seen_t > BLIND_AFTER_S:
            self._tell(self.people.blind(self.clock.now()))
        return 0.5

    def _looks_after_s(self) -> float:
        if self._seen_t - self._stirred_t < _CALM_FOR_S:
            return 0.0
        return _REST_ALONE_S if self._calm_at_mm is None else _REST_CALM_S

    def _may_skip(self, t: float) -> bool:
        """Whether a frame that was decoded for a sense can go without a new look at the faces."""
        return t - self._seen_t < self._looks_after_s() and not any(sense.needs_target for sense in self._senses)

    def _rest(self) -> None:
        """Parks the head, and drops the last picture, so that the camera does not resume by focusing on it."""
        self.frames.clear()
        self.view, self.state = None, self.state.without_subject()
        self._aimer = self._new_aimer()
        if self._aimer and self._servos:
            self._servos.point_at(self._aimer.goal)

    def _look_away(self) -> None:
        """Whoever is in the picture meanwhile is not looked at, and the head holds still."""
        self.state = self.people.look_away(self.clock.now())
        for sense in self._senses:
            sense.tell(SubjectState(self.people.zone))
        if self.frames:
            raw = self.frames.pop()
            self.view = View(raw.t, upright(raw.image, self._config.camera.rotate_deg))
            self.sightings.append((raw.t, None))
            self.on_frame(raw, None)
            self._note_calm(raw.t, None)
            self._stirred_t = raw.t

    def _look_at(self, frame: Frame) -> None:
        self.optics = Optics(self._config, frame.image.shape)
        state = self.people.see(frame, self._viewpoint(frame.t, self.optics))
        self.view, target = state.view, state.view.target if state.view else None
        sighting = self.optics.sight(target) if target else None
        self.sightings.append((frame.t, sighting))
        self._note_calm(frame.t, sighting)
        if sighting:
            self.on_sighting()
        if self._aimer and self._servos and self._servos.link.fault() is None:
            self._servos.point_at(self._aimer.update(frame.t, sighting, self.people.watched()))
        self.on_frame(frame, None if state.outside else target)
        self._tell(state)

    def _tell(self, state: SubjectState) -> None:
        self.state = state
        if state.outside:  # they stay the subject, and are not measured meanwhile
            state = replace(state, subject=None, view=state.view and replace(state.view, target=None))
        if state.view and self.hints.cadence_rpm:
            state = replace(state, view=replace(state.view, cadence_rpm=self.hints.cadence_rpm))
        for sense in self._senses:
            sense.tell(state)

    def _viewpoint(self, t: float, optics: Optics) -> Viewpoint:
        if self._aimer is None:
            return Viewpoint(optics, Angles(0, 0))
        head = self._aimer.shown(t)
        steady = math.dist(head, self._aimer.goal) < _STEADY_WITHIN_DEG
        return Viewpoint(optics, head, steady, self._aimer.is_between(self.people.watched()))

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
