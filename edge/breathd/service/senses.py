"""The devices and their loops, seen as one source of samples."""

import math
from collections.abc import Iterator
from dataclasses import replace

from breathd.aiming.gate import Gate
from breathd.aiming.geometry import Sighting, too_far
from breathd.config import Config
from breathd.devices.drivers import Drivers
from breathd.errors import DeviceError
from breathd.model import Angles, Reason, Sample
from breathd.service.clock import Clock
from breathd.service.head import ServoWorker, VisionWorker
from breathd.service.sampling import CameraWorker, ThermometerWorker
from breathd.service.worker import Worker
from breathd.vision.detectors import detector_for
from breathd.vision.tracker import Tracker

_RESUMING_S = 3.0


class Senses:
    def __init__(self, config: Config, drivers: Drivers, clock: Clock) -> None:
        thermometer, servos = config.thermometer, config.servos
        drivers.load_libraries(config)
        self._config = config
        self._thermometer = ThermometerWorker(
            lambda: drivers.thermometer(thermometer), thermometer.sample_rate_hz, clock
        )
        self._servos = ServoWorker(lambda: drivers.servos(servos), servos, clock) if servos else None
        self._vision = VisionWorker(config, Tracker(detector_for(config.vision)), self._servos, clock)
        self._camera = CameraWorker("camera", lambda: drivers.camera(config.camera), self._vision.show, clock)
        self._gate = Gate(config.camera.latency_s)
        self.workers: list[Worker] = [w for w in (self._thermometer, self._camera, self._vision, self._servos) if w]
        self.wait_s = self._gate.wait_s
        """How long after a moment its samples can be judged."""
        self.sighting: Sighting | None = None
        self.seen_t = 0.0
        self._resumed_t = -math.inf
        self.sample_count = self.frame_count = 0

    @property
    def head(self) -> Angles | None:
        return self._servos.goal if self._servos else None

    def pause(self, t: float, paused: bool) -> None:
        if self._camera.paused and not paused:
            self._resumed_t = t
        self._camera.paused = self._vision.paused = paused

    def samples_until(self, t: float) -> Iterator[tuple[str, Sample]]:
        """Each with the name of its source."""
        while self._vision.sightings:
            self.seen_t, self.sighting = self._vision.sightings.popleft()
            self._gate.see(self.seen_t, self.sighting)
            self.frame_count += 1
        taken, servos_work = self._thermometer.taken, self._vision.servo_fault() is None
        while taken and taken[0][0] <= t:
            self.sample_count += 1
            sample = self._gate.judge(*taken.popleft(), servos_work)
            if self._camera.paused or (sample.unusable is Reason.SENSOR_FAULT and t < self._resumed_t + _RESUMING_S):
                sample = replace(sample, unusable=Reason.PAUSED)
            yield "thermometer", sample

    def faults(self, stuck: bool) -> dict[str, DeviceError | None]:
        """`stuck` is the estimator's finding on the thermometer's values."""
        self._thermometer.stuck = stuck
        faults = {"thermometer": self._thermometer.link.fault(), "camera": self._camera.link.fault()}
        if stuck and not faults["thermometer"]:
            faults["thermometer"] = DeviceError(
                "it is stuck on one value", "power-cycle it, and turn off any hold mode"
            )
        if faults["camera"] or self._camera.paused:
            self.sighting = None
        return faults | ({"servos": self._vision.servo_fault()} if self._servos else {})

    def too_far(self) -> DeviceError | None:
        return too_far(self.sighting, self._config.thermometer.distance_to_spot) if self.sighting else None
