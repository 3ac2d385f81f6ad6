"""Makes the workers that a config asks for, and connects them."""

from collections.abc import Callable

from breathd.config import Config
from breathd.devices.drivers import Drivers
from breathd.model import Frame, Target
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
from breathd.vision.thermal.source import LONGEST_SHUTTER_S
from breathd.vision.tracker import Tracker


class Wiring:
    """Each worker is None where the config has no use for it.

    camera -> vision -> servos, chest, thermal
    thermal camera -> thermal
    thermometer
    """

    def __init__(
        self, config: Config, drivers: Drivers, clock: Clock, on_frame: Callable[[Frame, Target | None], None]
    ) -> None:
        """`on_frame` also gets each frame that the vision worker has looked at."""
        drivers.load_libraries(config)
        self.chest = ChestWorker(config, clock) if config.chest else None
        self.thermometer = self.thermal = self.thermal_camera = self.servos = self.vision = self.camera = None
        if thermometer := config.thermometer:
            self.thermometer = ThermometerWorker(
                lambda: drivers.thermometer(thermometer), thermometer.sample_rate_hz, clock
            )
        if thermal := config.thermal:
            self.thermal = ThermalWorker(config, clock)
            self.thermal_camera = CameraWorker(
                "thermal camera", lambda: drivers.thermal(thermal), self.thermal.show, clock, LONGEST_SHUTTER_S
            )
        self.imaging: list[SourceWorker] = [worker for worker in (self.chest, self.thermal) if worker]
        """The senses that make their samples from pictures."""
        if config.uses_camera:
            servos = config.servos
            self.servos = ServoWorker(lambda: drivers.servos(servos), servos, clock) if servos else None
            listeners, patience = [on_frame, *(w.see for w in self.imaging)], [w.rest_s for w in self.imaging]
            tracker = Tracker(detector_for(config.vision))
            self.vision = vision = VisionWorker(config, tracker, self.servos, listeners, clock, patience)
            self.camera = CameraWorker(
                "camera",
                lambda: drivers.camera(config.camera),
                vision.show,
                clock,
                rest_s=vision.rest_s,
                view=lambda: vision.view,
            )
            self._hold_to_the_chosen_person(vision)
        self.cameras = [worker for worker in (self.thermal_camera, self.camera) if worker]
        loops = (self.thermometer, *self.cameras, self.vision, self.servos, *self.imaging)
        self.workers: list[Worker] = [worker for worker in loops if worker]

    def _hold_to_the_chosen_person(self, vision: VisionWorker) -> None:
        if self.chest and vision.chooser.zone.is_set:
            self.chest.bounds = lambda: vision.view
        if self.thermal:
            self.thermal.admits = vision.chooser.admits
