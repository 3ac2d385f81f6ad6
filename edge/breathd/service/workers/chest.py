"""The loop of the chest sense."""

import math
from collections import deque
from collections.abc import Callable

from breathd.config import Config
from breathd.model import Array, Frame, Target, View
from breathd.service.clock import Clock
from breathd.service.workers.source import SourceWorker
from breathd.vision.chest.source import ChestSource


class ChestWorker(SourceWorker):
    def __init__(self, config: Config, clock: Clock) -> None:
        assert config.chest
        super().__init__("chest", clock)
        self._needs_face = config.chest.needs_face or len(config.sources) > 1
        self._source = ChestSource(config.chest.method, self._needs_face)
        self._newest: deque[tuple[Frame, Target | None, View | None]] = deque(maxlen=8)
        self.bounds: Callable[[], View | None] = lambda: None
        """Returns the view with the zone and the other people, for the frame that is being passed to `see`."""

    @property
    def region(self) -> Array | None:
        return self._source.region

    def see(self, frame: Frame, target: Target | None) -> None:
        self._newest.append((frame, target, self.bounds()))
        self.wake.set()

    def rest_s(self, face_in_view: bool) -> float:
        return 0.0 if face_in_view or not self._needs_face else math.inf

    def step(self) -> float:
        while self._newest:
            if sample := self._source.sample(*self._newest.popleft()):
                self.taken.append(sample)
        return 0.5
