"""The devices and their loops, seen as one source of samples."""

from collections.abc import Iterator

from breathd.aiming.gate import Gate
from breathd.aiming.geometry import Sighting, too_far
from breathd.config import Config
from breathd.devices.drivers import Drivers
from breathd.errors import DeviceError
from breathd.model import Angles, Sample
from breathd.service.clock import Clock
from breathd.service.head import ServoWorker, VisionWorker
from breathd.service.sampling import CameraWorker, ThermometerWorker
from breathd.service.worker import Worker
from breathd.vision.detectors import detector_for
from breathd.vision.tracker import Tracker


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
        self.sample_count = self.frame_count = 0

    @property
    def head(self) -> Angles | None:
        return self._servos.goal if self._servos else None

    def samples_until(self, t: float) -> Iterator[tuple[str, Sample]]:
        """Each with the name of its source."""
        while self._vision.sightings:
            seen_t, self.sighting = self._vision.sightings.popleft()
            self._gate.see(seen_t, self.sighting)
            self.frame_count += 1
        taken, servos_work = self._thermometer.taken, self._vision.servo_fault() is None
        while taken and taken[0][0] <= t:
            self.sample_count += 1
            yield "thermometer", self._gate.judge(*taken.popleft(), servos_work)

    def faults(self, stuck: bool) -> dict[str, DeviceError | None]:
        """`stuck` is the estimator's finding on the thermometer's values."""
        self._thermometer.stuck = stuck
        faults = {"thermometer": self._thermometer.link.fault(), "camera": self._camera.link.fault()}
        if stuck and not faults["thermometer"]:
            faults["thermometer"] = DeviceError(
                "it is stuck on one value", "power-cycle it, and turn off any hold mode"
            )
        if faults["camera"]:
            self.sighting = None
        return faults | ({"servos": self._vision.servo_fault()} if self._servos else {})

    def too_far(self) -> DeviceError | None:
        return too_far(self.sighting, self._config.thermometer.distance_to_spot) if self.sighting else None
