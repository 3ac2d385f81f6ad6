"""A simulated robot for `breathd setup --demo`, whose tilt servo is reversed and whose thermometer points askew."""

from pathlib import Path

from breathd.devices.discovery import Kind, discover
from breathd.setup.site import Site
from breathd.sim.person import Person
from breathd.sim.rig import Build
from breathd.sim.sysfs import Sysfs
from breathd.sim.virtual import VirtualDrivers
from breathd.sim.wire import Emulator


class DemoSite(Site):
    """On simulated time, so that the minutes of calibration pass in seconds."""

    def __init__(self, folder: Path) -> None:
        person = Person(path=[(0, 0, 2)], sway_deg=(0.6, 0.2))
        drivers = VirtualDrivers([person], Build(servo_gain=(1, -1.1), spot_px=(326, 228)))
        sysfs, emulators = Sysfs(folder), drivers.emulators
        sysfs.plug("046d:0825", "Simulated webcam", ["video0", "video1"])
        for emulator, names in (
            (emulators["thermometer"], sysfs.plug("0403:6001", "Simulated thermometer", ["ttyUSB0"], "A1")),
            (Emulator(), sysfs.plug("1a86:7523", "Simulated wheel motors", ["ttyUSB1"])),
            (emulators["servos"], sysfs.plug("1ffb:0089", "Simulated Maestro", ["ttyACM0", "ttyACM1"], "07")),
        ):
            emulators[names[0]] = emulator
        super().__init__(discover(folder))
        self.drivers, self.clock = drivers, drivers.clock

    def has_driver(self, model: str) -> bool:
        return model in ("optris-csmicro-hs", "chest", "maestro", "none")

    def _unlisted(self, kind: Kind, text: str) -> str:
        raise ValueError("the demo has only the devices that it lists")
