"""The loops that turn pictures into samples. Each has its own thread, so that the aim waits for neither."""

import math
from abc import abstractmethod
from collections import deque
from collections.abc import Callable

import numpy as np

from breathd.choosing.place import Zone
from breathd.choosing.thermal import direction_of
from breathd.config import Config
from breathd.model import NOBODY, Angles, Array, Frame, Reason, Sample, Target, View
from breathd.service.clock import Clock
from breathd.service.worker import Worker
from breathd.vision.chest.source import EVERY_S, ChestSource
from breathd.vision.thermal.paired import PairedSource
from breathd.vision.thermal.palette import Palette
from breathd.vision.thermal.sighting import seeker_for
from breathd.vision.thermal.source import ThermalSource


class SourceWorker(Worker):
    def __init__(self, name: str, clock: Clock) -> None:
        super().__init__(name, clock)
        self.taken: deque[Sample] = deque(maxlen=500)

    @abstractmethod
    def see(self, frame: Frame, target: Target | None) -> None:
        """Called with each frame of the ordinary camera that is decoded."""

    @abstractmethod
    def rest_s(self, face_in_view: bool) -> float:
        """How long it can wait for the next of those."""


class ChestWorker(SourceWorker):
    def __init__(self, config: Config, clock: Clock) -> None:
        assert config.chest
        super().__init__("chest", clock)
        self._needs_face = config.chest.needs_face or len(config.sources) > 1
        self._source = ChestSource(config.chest.method, self._needs_face)
        self._newest: deque[tuple[Frame, Target | None, View | None]] = deque(maxlen=1)
        self.bounds: Callable[[], View | None] = lambda: None
        """The zone and the other people in the frame that is being shown."""

    @property
    def region(self) -> Array | None:
        return self._source.region

    def see(self, frame: Frame, target: Target | None) -> None:
        self._newest.append((frame, target, self.bounds()))
        self.wake.set()

    def rest_s(self, face_in_view: bool) -> float:
        return EVERY_S if face_in_view or not self._needs_face else math.inf

    def step(self) -> float:
        if self._newest and (sample := self._source.sample(*self._newest.pop())):
            self.taken.append(sample)
        return 0.5


class ThermalWorker(SourceWorker):
    def __init__(self, config: Config, clock: Clock) -> None:
        assert config.thermal
        super().__init__("thermal", clock)
        thermal = config.thermal
        self._source: ThermalSource | PairedSource = ThermalSource(
            thermal.model != "video", thermal.point_px, seeker_for(config.vision)
        )
        if thermal.from_colour:
            self._source = PairedSource(np.array(thermal.from_colour), thermal.latency_s - config.camera.latency_s)
        self._config = config
        self.admits: Callable[[Angles], bool] = Zone(config.subject).faces
        self._palette: Palette | None = None
        self._shown: Frame | None = None
        self._newest: deque[Frame] = deque(maxlen=1)

    def see(self, frame: Frame, target: Target | None) -> None:
        if isinstance(self._source, PairedSource):
            self._source.see(frame.t, target)

    def rest_s(self, face_in_view: bool) -> float:
        return 0.0 if isinstance(self._source, PairedSource) else math.inf

    def show(self, frame: Frame) -> None:
        """Called with each frame of the thermal camera."""
        self._newest.append(frame)
        self.wake.set()

    def view(self) -> View | None:
        frame = self._shown
        return View(frame.t, frame.image.astype(np.float32), region=self._source.region(frame.image)) if frame else None

    def step(self) -> float:
        if self.paused:
            self._shown = None
        elif self._newest:
            frame = self._newest.pop()
            if frame.image.dtype == np.uint8:
                self._palette = self._palette or Palette(frame.image)
                frame = Frame(frame.t, self._palette.levels(frame.image))
            self.taken.append(self._admitted(self._source.sample(frame), frame))
            self._shown = frame
        return 0.5

    def _admitted(self, sample: Sample, frame: Frame) -> Sample:
        """A paired camera reads the face that the ordinary one has chosen. Otherwise it has found its own."""
        if sample.unusable or isinstance(self._source, PairedSource):
            return sample
        region = self._source.region(frame.image)
        if region is None or self.admits(direction_of(region, frame.image.shape, self._config)):
            return sample
        return Sample(sample.t, math.nan, Reason.NO_SUBJECT, NOBODY)
