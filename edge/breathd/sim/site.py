"""A simulated robot for `breathd setup --demo`, whose tilt servo is reversed and whose thermometer points askew."""

import time
from collections.abc import Generator
from pathlib import Path

from breathd.config import Config
from breathd.devices.discovery import Kind, discover
from breathd.model import Reading
from breathd.setup.site import Site
from breathd.sim.person import Person
from breathd.sim.rig import Build
from breathd.sim.sysfs import Sysfs
from breathd.sim.virtual import VirtualBench
from breathd.sim.wire import Cable, Fault


class DemoSite(Site):
    """On simulated time, so that the minutes of calibration pass in seconds."""

    def __init__(self, folder: Path) -> None:
        person = Person(path=[(0, 0, 2)], sway_deg=(0.6, 0.2))
        self._bench = bench = VirtualBench([person], Build(servo_gain=(1, -1.1), spot_px=(326, 228)))
        sysfs, wheels = Sysfs(folder), Cable(bench.maestro)
        wheels.fault = Fault.SILENT
        sysfs.plug("046d:0825", "Simulated webcam", ["video0", "video1"])
        for cable, names in (
            (bench.cables["thermometer"], sysfs.plug("0403:6001", "Simulated thermometer", ["ttyUSB0"], "A1")),
            (wheels, sysfs.plug("1a86:7523", "Simulated wheel motors", ["ttyUSB1"])),
            (bench.cables["servos"], sysfs.plug("1ffb:0089", "Simulated Maestro", ["ttyACM0", "ttyACM1"], "07")),
        ):
            bench.cables[names[0]] = cable
        super().__init__(discover(folder))
        self.drivers, self.clock = bench, bench.clock

    def has_driver(self, model: str) -> bool:
        return model in ("optris-csmicro-hs", "chest", "maestro", "none")

    def _unlisted(self, kind: Kind, text: str) -> str:
        raise ValueError("the demo has only the devices that it lists")

    def readings(self, config: Config, seconds: float) -> Generator[Reading]:
        bench = self._bench
        bench.config = config.model_copy(update={"recording": None, "page": None})
        bench.restart()
        bench.run_until(start_t := bench.clock.t + 0.5)
        for second in range(1, round(seconds) + 1):
            time.sleep(0.2)  # slowly enough to read
            for reading in bench.run_until(start_t + second):
                yield reading.model_copy(update={"t": second})
