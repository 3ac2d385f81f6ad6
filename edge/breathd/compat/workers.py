"""The workers of release c92f5ec, which were told of the target by callbacks."""

from abc import abstractmethod
from collections import deque
from collections.abc import Callable, Sequence

from breathd.choosing.company import Company
from breathd.choosing.place import Place, Zone
from breathd.compat.chest.source import ChestSource
from breathd.compat.chooser import Chooser
from breathd.config import Config
from breathd.model import Angles, Frame, Target, View
from breathd.service.clock import Clock
from breathd.service.workers.chest import ChestSense
from breathd.service.workers.servos import ServoWorker
from breathd.service.workers.sight import Sight, upright
from breathd.service.workers.source import Sense
from breathd.service.workers.thermal import ThermalSense
from breathd.vision.tracker import Tracker

__all__ = ["ChestWorker", "SourceWorker", "ThermalWorker", "VisionWorker", "upright"]

_Listener = Callable[[Frame, Target | None], None]


class SourceWorker(Sense):
    @abstractmethod
    def see(self, frame: Frame, target: Target | None) -> None: ...

    def tell(self, company: Company) -> None:
        if view := company.view:
            self.see(Frame(view.t, view.image), view.target)


class ChestWorker(ChestSense, SourceWorker):
    def __init__(self, config: Config, clock: Clock) -> None:
        super().__init__(config, clock)
        assert config.chest
        self._source = ChestSource(config.chest.method, config.needs_face)
        self._frames: deque[tuple[Frame, Target | None, View | None]] = deque(maxlen=8)
        self.bounds: Callable[[], View | None] = lambda: None

    def see(self, frame: Frame, target: Target | None) -> None:
        self._frames.append((frame, target, self.bounds()))
        self.wake.set()

    def step(self) -> float:
        while self._frames:
            self.taken.extend(filter(None, [self._source.sample(*self._frames.popleft())]))
            self._chest.region = self._source.region
        return super().step()


class _Admitting(Zone):
    admits: Callable[[Angles], bool]

    def holds(self, place: Place, slack_deg: float = 0.0, slack_share: float = 0.0) -> bool:
        return self.admits(place.direction)


class ThermalWorker(ThermalSense, SourceWorker):
    def __init__(self, config: Config, clock: Clock) -> None:
        super().__init__(config, clock)
        self.admits: Callable[[Angles], bool] = Zone(config.subject).holds_direction
        self._zone, self._number = _Admitting(config.subject), 1
        self._zone.admits = lambda direction: self.admits(direction)
        self.tell(Company(self._zone, self._number))

    def see(self, frame: Frame, target: Target | None) -> None:
        self.tell(Company(self._zone, self._number, view=View(frame.t, frame.image, target)))


class _Listening(SourceWorker):
    needs_target = True

    def __init__(self, listeners: Sequence[_Listener], patience: Sequence[Callable[[bool], float]], clock: Clock):
        super().__init__("listeners", clock)
        self._listeners, self._patience = listeners, patience

    def see(self, frame: Frame, target: Target | None) -> None:
        for listener in self._listeners:
            listener(frame, target)

    def rest_s(self, face_in_view: bool) -> float:
        return min((rest_s(face_in_view) for rest_s in self._patience), default=float("inf"))

    def step(self) -> float:
        return 1.0


class VisionWorker(Sight):
    def __init__(
        self,
        config: Config,
        tracker: Tracker,
        servos: ServoWorker | None,
        listeners: Sequence[_Listener],
        clock: Clock,
        patience: Sequence[Callable[[bool], float]] = (),
    ) -> None:
        senses = [_Listening(listeners, patience, clock)]
        super().__init__(config, Chooser(config.subject, tracker), servos, senses, clock)
