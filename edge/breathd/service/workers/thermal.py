"""The loop of the thermal sense."""

import math
from collections import deque
from collections.abc import Callable

import numpy as np

from breathd.choosing.place import Zone
from breathd.choosing.thermal import direction_of
from breathd.config import Config
from breathd.model import NOBODY, Angles, Frame, Reason, Sample, Target, View
from breathd.service.clock import Clock
from breathd.service.workers.source import SourceWorker
from breathd.vision.thermal.paired import PairedSource
from breathd.vision.thermal.palette import Palette
from breathd.vision.thermal.pattern_search import seeker_for
from breathd.vision.thermal.source import ThermalSource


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
        self.admits: Callable[[Angles], bool] = Zone(config.subject).holds_direction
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
        if self._newest and not self.paused:
            frame = self._newest.pop()
            if frame.image.dtype == np.uint8:
                self._palette = self._palette or Palette(frame.image)
                frame = Frame(frame.t, self._palette.levels(frame.image))
            self.taken.append(self._admitted(self._source.sample(frame), frame))
            self._shown = frame
        return 0.5

    def _admitted(self, sample: Sample, frame: Frame) -> Sample:
        """Voids a sample from a face that `admits` rejects. A paired camera reads the chosen face, so is exempt."""
        if sample.unusable or isinstance(self._source, PairedSource):
            return sample
        region = self._source.region(frame.image)
        if region is None or self.admits(direction_of(region, frame.image.shape, self._config)):
            return sample
        return Sample(sample.t, math.nan, Reason.NO_SUBJECT, NOBODY)
