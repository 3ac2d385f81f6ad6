"""Joins the devices, the estimator and the output."""

import logging
import math

from breathd.aiming.gate import Gate
from breathd.aiming.geometry import Sighting
from breathd.config import Config
from breathd.devices.drivers import Drivers
from breathd.estimation.estimator import Estimator
from breathd.model import iso_time
from breathd.outputs.topics import Output, publish_reading
from breathd.service.clock import Clock
from breathd.service.head import ServoWorker, VisionWorker
from breathd.service.sampling import CameraWorker, ThermometerWorker
from breathd.service.worker import Worker
from breathd.vision.detectors import detector_for
from breathd.vision.tracker import Tracker

log = logging.getLogger(__name__)

STEP_S = 0.2
FACE_WIDTH_MM = 140


class Daemon(Worker):
    """The loop that makes the readings. It waits on no device."""

    def __init__(self, config: Config, output: Output, drivers: Drivers, clock: Clock) -> None:
        super().__init__("readings", clock)
        thermometer, servos = config.thermometer, config.servos
        self._output = output
        self._thermometer = ThermometerWorker(
            lambda: drivers.thermometer(thermometer), thermometer.sample_rate_hz, clock
        )
        self._servos = ServoWorker(lambda: drivers.servos(servos), servos, clock) if servos else None
        self._vision = VisionWorker(config, Tracker(detector_for(config.vision)), self._servos, clock)
        self._camera = CameraWorker("camera", lambda: drivers.camera(config.camera), self._vision.show, clock)
        self.workers = [w for w in (self._thermometer, self._camera, self._vision, self._servos, self) if w]
        self._gate = Gate(config.camera.latency_s)
        self._estimator = Estimator(**config.estimator.model_dump(), skin_c=thermometer.skin_c)
        self._due_t = 1.0
        self._sighting: Sighting | None = None
        self._farthest_m = FACE_WIDTH_MM * thermometer.distance_to_spot / 1000
        self._states: dict[str, str] = {}

    def step(self) -> float:
        horizon_t = self.clock.now() - self._gate.wait_s
        while self._vision.sightings:
            seen_t, self._sighting = self._vision.sightings.popleft()
            self._gate.see(seen_t, self._sighting)
        self._due_t = max(self._due_t, math.floor(horizon_t) * 1.0)
        taken, servo_fault = self._thermometer.taken, self._vision.servo_fault()
        while taken and taken[0][0] <= min(horizon_t, self._due_t):
            if breath := self._estimator.add(self._gate.judge(*taken.popleft(), servo_fault is None)):
                self._output.publish(
                    "breath", breath.model_copy(update={"time": iso_time(self.clock.wall())}).model_dump_json()
                )
        if horizon_t >= self._due_t:
            reading = self._estimator.read(self._due_t).model_copy(update={"time": iso_time(self.clock.wall())})
            publish_reading(self._output, reading)
            self._due_t += 1
            self._note("rate", reading.reason or "measuring")
            self._note("thermometer", str(self._thermometer.link.fault() or "ok"))
            self._note("camera", str(self._camera.link.fault() or "ok"))
            far = self._sighting and self._sighting.distance_m > self._farthest_m
            self._note("distance", "the spot is larger than the face; come nearer" if far else "ok")
            self._note("servos", str(servo_fault or "ok"))
        return min(STEP_S, self._due_t - horizon_t + 1e-3)

    def _note(self, part: str, state: str) -> None:
        if self._states.get(part, "ok") != state:
            log.warning("%s: %s", part, state)
        self._states[part] = state
