"""Makes the workers that a config asks for, and connects them."""

from collections.abc import Callable
from typing import Literal

from breathd.choosing.people import People
from breathd.config import Config
from breathd.devices.drivers import Drivers
from breathd.model import Frame, Target
from breathd.service.clock import Clock
from breathd.service.workers.base import Worker
from breathd.service.workers.camera import CameraWorker
from breathd.service.workers.chest import ChestSense
from breathd.service.workers.servos import ServoWorker
from breathd.service.workers.sight import Sight
from breathd.service.workers.source import Sense
from breathd.service.workers.thermal import ThermalSense
from breathd.service.workers.thermometer import ThermometerWorker
from breathd.vision.detectors import detector_for
from breathd.vision.finder import Finder
from breathd.vision.thermal.source import LONGEST_SHUTTER_S


class Wiring:
    """Each worker is None where the config has no use for it.

    camera -> sight -> servos, chest, thermal
    thermal camera -> thermal
    thermometer
    """

    def __init__(
        self, config: Config, drivers: Drivers, clock: Clock, on_frame: Callable[[Frame, Target | None], None]
    ) -> None:
        """`on_frame` also gets each frame whose faces were looked at."""
        drivers.load_libraries(config)
        self.chest = ChestSense(config, clock) if config.chest else None
        self.thermometer = self.thermal = self.thermal_camera = self.servos = self.camera = None
        if thermometer := config.thermometer:
            self.thermometer = ThermometerWorker(
                lambda: drivers.thermometer(thermometer), thermometer.sample_rate_hz, clock
            )
        if thermal := config.thermal:
            self.thermal = ThermalSense(config, clock)
            self.thermal_camera = CameraWorker(
                "thermal camera", lambda: drivers.thermal(thermal), self.thermal.show, clock, LONGEST_SHUTTER_S
            )
        self.imaging: list[Sense] = [worker for worker in (self.chest, self.thermal) if worker]
        """The senses that make their samples from pictures."""
        if servos := config.servos:
            self.servos = ServoWorker(lambda: drivers.servos(servos), servos, clock)
        finder = Finder(detector_for(config.vision)) if config.uses_camera else None
        people = People(config.subject, finder, _faceless_sense(config), config.skin_c)
        self.sight = sight = Sight(config, people, self.servos, self.imaging, clock)
        sight.on_frame = on_frame
        self.vision = sight if config.uses_camera else None
        """`sight`, if it has a camera."""
        if config.uses_camera:
            self.camera = CameraWorker(
                "camera",
                lambda: drivers.camera(config.camera),
                sight.show,
                clock,
                rest_s=sight.rest_s,
                view=lambda: sight.view,
            )
        self.cameras = [worker for worker in (self.thermal_camera, self.camera) if worker]
        loops = (self.thermometer, *self.cameras, self.sight, self.servos, *self.imaging)
        self.workers: list[Worker] = [worker for worker in loops if worker]


def _faceless_sense(config: Config) -> Literal["chest", "thermal"] | None:
    """The sense that can measure a person whose face the ordinary camera does not see."""
    if config.thermal:
        return None if config.thermal.from_colour else "thermal"
    return "chest" if config.chest and not config.needs_face else None
