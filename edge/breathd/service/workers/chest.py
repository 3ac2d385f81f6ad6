"""The loop of the chest sense."""

import math
from collections import deque

from breathd.choosing.state import SubjectState
from breathd.config import Config
from breathd.model import Array, View
from breathd.service.clock import Clock
from breathd.service.workers.source import Sense
from breathd.vision.chest.sense import Chest

_MOST_WAITING = 8


class ChestSense(Sense):
    def __init__(self, config: Config, clock: Clock) -> None:
        assert config.chest
        super().__init__("chest", clock)
        self._needs_face = config.needs_face
        self._chest = Chest(config.chest.method, self._needs_face, config.vision.pupil_distance_mm)
        self._views: deque[View] = deque(maxlen=_MOST_WAITING)

    @property
    def region(self) -> Array | None:
        return self._chest.region

    def tell(self, state: SubjectState) -> None:
        if state.view:
            self._views.append(state.view)
            if self._chest.is_due(state.view.t) or len(self._views) > _MOST_WAITING / 2:
                self.wake.set()

    def rest_s(self, face_in_view: bool) -> float:
        return 0.0 if face_in_view or not self._needs_face else math.inf

    def step(self) -> float:
        while self._views:
            if sample := self._chest.sample(self._views.popleft()):
                self.taken.append(sample)
        return 0.5
