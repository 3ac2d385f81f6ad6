"""The Pololu Maestro, in its compact protocol."""

from breathd.config.servos import MaestroAxis, MaestroConfig
from breathd.devices.port import Port
from breathd.errors import DeviceError
from breathd.model import Angles

_SET_TARGET, _SET_SPEED, _GET_POSITION, _GET_ERRORS = 0x84, 0x87, 0x90, 0xA1
_KNOWN_ERROR_BITS = 0x1FF
_REMEDY = "check the USB cable, that servos.port is the command port (-if00), and the serial mode USB Dual Port"


def command(code: int, channel: int, value: int) -> bytes:
    """Arguments travel as two 7-bit halves, low first."""
    return bytes([code, channel, value & 0x7F, value >> 7])


class Maestro:
    def __init__(self, port: Port, config: MaestroConfig) -> None:
        self._port = port
        self._axes = (config.pan, config.tilt)
        self._speed_deg_s = config.max_speed_deg_s
        self._started = False
        self.pulsed_deg = [0.0, 0.0]
        """The last angle that each axis was sent. A channel that is off resumes from there."""

    def move(self, goal: Angles) -> None:
        self._start()
        for axis, angle_deg in zip(self._axes, goal, strict=True):
            self._port.send(command(_SET_TARGET, axis.channel, _quarter_us(axis, angle_deg)))
        self.pulsed_deg = list(goal)

    def position(self) -> Angles:
        self._start()
        if errors := self._errors(b""):
            self._started = False  # any error has sent the channels home
            raise DeviceError(
                f"the Maestro reports error bits {errors:#05x}", "check the USB cable and that CRC is off"
            )
        return Angles(*map(self._angle_deg, self._axes))

    def close(self) -> None:
        self._port.close()

    def _start(self) -> None:
        """Send nothing else until a Maestro has answered: to some thermometers, "get position" is the laser switch."""
        if self._started:
            return
        self._errors(b"\x00\x00")  # the zeros complete any half-sent command
        for axis in self._axes:
            speed = max(1, int(self._speed_deg_s * axis.us_per_deg * 4 / 100))
            self._port.send(command(_SET_SPEED, axis.channel, speed))
            # The first target of a channel that is off ignores the speed limit, so spend it on staying put.
            self._port.send(command(_SET_TARGET, axis.channel, _quarter_us(axis, self._angle_deg(axis))))
        self._started = True

    def _errors(self, prefix: bytes) -> int:
        errors = int.from_bytes(self._port.ask(prefix + bytes([_GET_ERRORS]), 2, _REMEDY), "little")
        if errors & ~_KNOWN_ERROR_BITS:
            raise DeviceError(f"a reply on {self._port.name} that no Maestro gives", _REMEDY)
        return errors

    def _angle_deg(self, axis: MaestroAxis) -> float:
        quarter_us = int.from_bytes(self._port.ask(bytes([_GET_POSITION, axis.channel]), 2, _REMEDY), "little")
        if quarter_us == 0:  # the channel is off
            return axis.clamp(self.pulsed_deg[self._axes.index(axis)])
        if not 256 <= quarter_us <= 13120:
            raise DeviceError(f"an impossible position on {self._port.name}", _REMEDY)
        return (quarter_us / 4 - axis.centre_us) / (axis.pulse_us(1) - axis.centre_us)


def _quarter_us(axis: MaestroAxis, angle_deg: float) -> int:
    return axis.whole_within_limits(lambda deg: 4 * axis.pulse_us(deg), angle_deg)
