"""The devices and their loops, seen as one stream of samples."""

import math
import threading
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from breathd.aiming.gate import Gate
from breathd.aiming.geometry import Sighting, too_far
from breathd.choosing.chooser import Chooser
from breathd.config import Config
from breathd.devices.drivers import Drivers
from breathd.errors import DeviceError
from breathd.model import NOBODY, Angles, Reason, Sample, View
from breathd.service.clock import Clock
from breathd.service.workers.base import Worker
from breathd.service.workers.camera import CameraWorker
from breathd.service.workers.chest import ChestWorker
from breathd.service.workers.servos import ServoWorker
from breathd.service.workers.source import SourceWorker
from breathd.service.workers.thermal import ThermalWorker
from breathd.service.workers.thermometer import ThermometerWorker
from breathd.service.workers.vision import VisionWorker
from breathd.vision.detectors import detector_for
from breathd.vision.mouth_log import MouthLog
from breathd.vision.thermal.source import LONGEST_SHUTTER_S
from breathd.vision.tracker import Tracker

_RESUMING_S = 3.0


class Senses:
    def __init__(self, config: Config, drivers: Drivers, clock: Clock) -> None:
        thermometer, servos, thermal = config.thermometer, config.servos, config.thermal
        drivers.load_libraries(config)
        self._config = config
        self._thermometer = self._servos = self._vision = None
        self._mouth = MouthLog()
        self._cameras: list[CameraWorker] = []
        self._imaging: list[SourceWorker] = [ChestWorker(config, clock)] if config.chest else []
        if thermometer:
            self._thermometer = ThermometerWorker(
                lambda: drivers.thermometer(thermometer), thermometer.sample_rate_hz, clock
            )
        if thermal:
            self._imaging.append(worker := ThermalWorker(config, clock))
            self._cameras.append(
                CameraWorker("thermal camera", lambda: drivers.thermal(thermal), worker.show, clock, LONGEST_SHUTTER_S)
            )
        if config.uses_camera:
            self._servos = ServoWorker(lambda: drivers.servos(servos), servos, clock) if servos else None
            listeners, patience = [self._mouth.see, *(w.see for w in self._imaging)], [w.rest_s for w in self._imaging]
            tracker = Tracker(detector_for(config.vision))
            self._vision = VisionWorker(config, tracker, self._servos, listeners, clock, patience)
            self._bind(self._vision)
            opener, vision = partial(drivers.camera, config.camera), self._vision
            self._cameras.append(
                CameraWorker("camera", opener, vision.show, clock, rest_s=vision.rest_s, view=lambda: vision.view)
            )
        loops = (self._thermometer, *self._cameras, self._vision, self._servos, *self._imaging)
        self.workers: list[Worker] = [worker for worker in loops if worker]
        self._gate = Gate(config.camera.latency_s)
        self.sighting: Sighting | None = None
        self.subject: int | None = None
        """Whoever is in view."""
        self.seen_t = 0.0
        self.sample_count = 0
        self._paused_until_t = -math.inf
        self._newest_t = dict.fromkeys(config.sources, -math.inf)

    def _bind(self, vision: VisionWorker) -> None:
        """Holds the imaging senses to the zone and the selection."""
        for worker in self._imaging:
            if isinstance(worker, ChestWorker) and vision.chooser.zone.is_set:
                worker.bounds = lambda: vision.view
            elif isinstance(worker, ThermalWorker):
                worker.admits = vision.chooser.admits

    @property
    def chooser(self) -> Chooser | None:
        """None with no ordinary camera."""
        return self._vision.chooser if self._vision else None

    @property
    def wait_s(self) -> float:
        """How long after a moment its samples can be judged."""
        return self._gate.wait_s

    @property
    def head(self) -> Angles | None:
        return self._servos.goal if self._servos else None

    @property
    def frame_count(self) -> int:
        return self._cameras[-1].count

    @property
    def camera_latency_s(self) -> float:
        return self._gate.camera_latency_s

    def mouth_moving(self, t: float) -> bool | None:
        return None if t < self._paused_until_t else self._mouth.moving_at(t)

    @property
    def people(self) -> int | None:
        blind = self._paused_until_t == math.inf or bool(self._cameras[-1].link.fault())
        return self.chooser.people if self.chooser and not blind else None

    def wake_on_sighting(self, wake: threading.Event) -> None:
        if self._vision:
            self._vision.on_sighting = wake.set

    def pause(self, t: float, paused: bool) -> None:
        self._paused_until_t = math.inf if paused else min(self._paused_until_t, t + _RESUMING_S)
        for worker in self.workers:
            worker.paused = paused

    def samples_until(self, t: float) -> Iterator[tuple[str, Sample]]:
        """Each with the name of its source. A pause lasts until the cameras have had time to open again."""
        paused = t < self._paused_until_t
        nobody = self.chooser is not None and not self.chooser.may_measure
        for source, sample in self._taken(t):
            if not (paused or nobody) and sample.t > self._newest_t[source]:
                self._note_life(source, sample)
                self._newest_t[source] = sample.t
                self.sample_count += source == self._config.sources[0]
                if self._vision is None:
                    self.subject = None if sample.unusable is Reason.NO_SUBJECT else sample.subject or self.subject
                yield source, sample
        for source in self._newest_t if paused or nobody else ():
            self._newest_t[source] = t = max(round(t, 4), self._newest_t[source])
            yield (
                source,
                Sample(t, math.nan, Reason.PAUSED) if paused else Sample(t, math.nan, Reason.NO_SUBJECT, NOBODY),
            )
        self.subject = None if nobody else self.subject

    def _note_life(self, source: str, sample: Sample) -> None:
        if not (self.chooser and self.subject):
            return
        coldest_c, warmest_c = self._config.skin_c
        if source == "chest":
            self.chooser.liveness.note_chest(self.subject, sample.t, not sample.unusable)
        elif not sample.unusable and (source == "thermal" or coldest_c <= sample.value <= warmest_c):
            self.chooser.liveness.note_warmth(self.subject, sample.t)

    def faults(self, stuck: bool) -> dict[str, DeviceError | None]:
        """`stuck` is the estimator's finding on the thermometer's values."""
        faults = {}
        if self._thermometer:
            self._thermometer.stuck = stuck
            repeating = DeviceError("it is stuck on one value", "power-cycle it, and turn off any hold mode")
            faults["thermometer"] = self._thermometer.link.fault() or (repeating if stuck else None)
        faults |= {camera.name: camera.link.fault() for camera in self._cameras}
        if faults.get("camera") or self._paused_until_t == math.inf:
            self.sighting = self.subject = None
        return faults | ({"servos": self._vision.servo_fault()} if self._vision and self._servos else {})

    def view(self, source: str) -> View | None:
        """What that sense sees. Any thread may ask."""
        if self._paused_until_t == math.inf:
            return None
        if source == "thermal":
            return next(worker.view() for worker in self._imaging if isinstance(worker, ThermalWorker))
        if not (self._vision and (view := self._vision.view) and self._vision.optics):
            return None
        if source == "thermometer" and (thermometer := self._config.thermometer):
            return replace(view, spot=self._vision.optics.spot(view.target, thermometer.distance_to_spot))
        chest = next((worker for worker in self._imaging if isinstance(worker, ChestWorker)), None)
        return replace(view, target=None, region=chest.region if chest else None)

    def warnings(self) -> dict[str, DeviceError | None]:
        """Of the set-up, where no device is at fault."""
        thermometer, optics = self._config.thermometer, self._vision and self._vision.optics
        return {
            "distance": too_far(self.sighting, thermometer.distance_to_spot) if self.sighting and thermometer else None,
            "aim": optics.spot_outside() if optics else None,
        }

    def _taken(self, t: float) -> Iterator[tuple[str, Sample]]:
        while self._vision and self._vision.sightings:
            self.seen_t, self.sighting = self._vision.sightings.popleft()
            self._gate.see(self.seen_t, self.sighting)
            self.subject = self.sighting.subject if self.sighting else None
        if self._thermometer and self._vision:
            self._gate.camera_latency_s = self._vision.latency_s
            taken, servos_work = self._thermometer.taken, self._vision.servo_fault() is None
            while taken and taken[0][0] <= t:
                yield "thermometer", self._gate.judge(*taken.popleft(), servos_work)
        for worker in self._imaging:
            while worker.taken and worker.taken[0].t <= t:
                sample = worker.taken.popleft()
                yield worker.name, replace(sample, t=round(sample.t, 4))
