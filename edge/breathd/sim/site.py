"""A simulated robot for `breathd setup --demo`, whose tilt servo is reversed and whose thermometer points askew."""

from breathd.devices.discovery import Found, Kind
from breathd.setup.site import Site
from breathd.sim.person import Person
from breathd.sim.rig import Build
from breathd.sim.virtual import VirtualDrivers
from breathd.sim.wire import Emulator

_VIDEO, _SERIAL = "/dev/v4l/by-id/usb-Simulated", "/dev/serial/by-id/usb-Simulated"
_CAMERA = Found("camera", f"{_VIDEO}_webcam-video-index0", "/dev/video0", "Simulated webcam [046d:0825]")
_SERVOS = Found("serial", f"{_SERIAL}_Maestro_07-if00", "/dev/ttyACM0", "Simulated Maestro [1ffb:0089]", "maestro")
_SENSOR = Found("serial", f"{_SERIAL}_thermometer_A1-if00", "/dev/ttyUSB0", "Simulated thermometer [0403:6001]")
_WHEELS = Found("serial", f"{_SERIAL}_wheel_motors-if00", "/dev/ttyUSB1", "Simulated wheel motors [1a86:7523]")


class DemoSite(Site):
    """On simulated time, so that the minutes of calibration pass in seconds."""

    def __init__(self) -> None:
        super().__init__([_CAMERA, _SERVOS, _SENSOR, _WHEELS])
        person = Person(path=[(0, 0, 2)], sway_deg=(0.6, 0.2))
        drivers = VirtualDrivers([person], Build(servo_gain=(1, -1.1), spot_px=(326, 228)))
        drivers.emulators = {
            _SENSOR.name: drivers.emulators["thermometer"],
            _SERVOS.name: drivers.emulators["servos"],
            _WHEELS.name: Emulator(),
        }
        self.drivers, self.clock = drivers, drivers.clock

    def has_driver(self, model: str) -> bool:
        return model in ("optris-csmicro-hs", "chest", "maestro", "none")

    def _unlisted(self, kind: Kind, text: str) -> str:
        raise ValueError("the demo has only the devices that it lists")
