"""The senses' faults and warnings, by the name of the part. These functions have no side effects."""

from breathd.aiming.geometry import Sighting, too_far
from breathd.config import Config
from breathd.errors import DeviceError
from breathd.service.senses.wiring import Wiring


def device_faults(wiring: Wiring, thermometer_stuck: bool) -> dict[str, DeviceError | None]:
    faults = {}
    if wiring.thermometer:
        stuck = DeviceError("it is stuck on one value", "power-cycle it, and turn off any hold mode")
        faults["thermometer"] = wiring.thermometer.link.fault() or (stuck if thermometer_stuck else None)
    faults |= {camera.name: camera.link.fault() for camera in wiring.cameras}
    if wiring.vision and wiring.servos:
        faults["servos"] = wiring.vision.servo_fault()
    return faults


def placement_warnings(wiring: Wiring, config: Config, sighting: Sighting | None) -> dict[str, DeviceError | None]:
    thermometer, optics = config.thermometer, wiring.vision and wiring.vision.optics
    return {
        "distance": too_far(sighting, thermometer.distance_to_spot) if sighting and thermometer else None,
        "aim": optics.spot_outside() if optics else None,
    }
