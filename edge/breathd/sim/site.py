"""A simulated robot for `breathd setup --demo`, whose tilt servo is reversed and whose thermometer points askew."""

from pathlib import Path

from breathd.devices.discovery import Kind, discover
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
        bench = VirtualBench([person], Build(servo_gain=(1, -1.1), spot_px=(326, 228)))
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
