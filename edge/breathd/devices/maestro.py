"""The Pololu Maestro, in its compact protocol.

A channel is off after a loss of power, and with the home mode Off after any error. Its next target ignores the speed
limit. So no goal is sent before the channel is seen to be on, and one that is off resumes from its last known pulse.
"""

from breathd.config.servos import MaestroAxis, MaestroConfig
from breathd.devices.base import STEP_EVERY_S
from breathd.devices.port import Port
from breathd.errors import DeviceError
from breathd.model import Angles

_SET_TARGET, _SET_SPEED, _GET_POSITION, _GET_ERRORS = 0x84, 0x87, 0x90, 0xA1
_KNOWN_ERROR_BITS = 0x1FF
_US_PER_COUNT = 0.25
_STILL_STEPS = 5
"""A move is over after this many steps without progress: the Maestro's own limits may end it short of its target."""
_WAKING_READS = 20
"""Enough reads, at 3 ms or more each, to span the 20 ms until a channel's first pulse."""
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
        self._goal: Angles | None = None
        self._steps_left = 0
        self.pulsed_deg = [0.0, 0.0]
        """The angle of the last pulse that was read back on each axis. A channel that is off resumes from there."""

    def move(self, goal: Angles) -> None:
        self._start()
        self._pulses()
        for axis, angle_deg in zip(self._axes, goal, strict=True):
            self._send_target(axis, angle_deg)
        self._goal = Angles(*(axis.clamp(angle_deg) for axis, angle_deg in zip(self._axes, goal, strict=True)))
        self._steps_left = _STILL_STEPS

    def step(self) -> bool:
        """Keeps `pulsed_deg` within one step's travel of the head. True while there is further than that to go."""
        if self._is_under_way():
            before = Angles(*self.pulsed_deg)
            self._steps_left = self._steps_left - 1 if self._pulses() == before else _STILL_STEPS
        return self._is_under_way()

    def position(self) -> Angles:
        self._start()
        if errors := self._errors(b""):
            self._started = False  # any error may have sent the channels home
            raise DeviceError(
                f"the Maestro reports error bits {errors:#05x}", "check the USB cable and that CRC is off"
            )
        return self._pulses()

    def close(self) -> None:
        self._port.close()

    def _is_under_way(self) -> bool:
        if not (self._started and self._goal and self._steps_left):
            return False
        left_deg = max(abs(goal - at) for goal, at in zip(self._goal, self.pulsed_deg, strict=True))
        return left_deg > self._speed_deg_s * STEP_EVERY_S

    def _start(self) -> None:
        """Send nothing else until a Maestro has answered: to some thermometers, "get position" is the laser switch."""
        if self._started:
            return
        try:
            self._errors(b"")
        except DeviceError:
            self._errors(b"\x00\x00")  # zeros complete a half-sent command, but are an error if there is none
        for index, axis in enumerate(self._axes):
            # The first target of a channel that is off ignores the speed limit, so spend it on staying put.
            self._read_pulse(index)
            self._send_target(axis, self.pulsed_deg[index])
            if not any(self._read_pulse(index) for _ in range(_WAKING_READS)):
                raise DeviceError(f"the Maestro's channel {axis.channel} stays off", "set its mode to Servo")
        self._started, self._goal = True, None

    def _send_target(self, axis: MaestroAxis, angle_deg: float) -> None:
        """Always with the speed limit: a reset forgets that, and with the home mode Goto it leaves no other trace."""
        speed = max(1, int(self._speed_deg_s * axis.us_per_deg * 4 / 100))
        target = command(_SET_TARGET, axis.channel, axis.to_count(angle_deg, _US_PER_COUNT))
        self._port.send(command(_SET_SPEED, axis.channel, speed) + target)

    def _errors(self, prefix: bytes) -> int:
        errors = int.from_bytes(self._port.ask(prefix + bytes([_GET_ERRORS]), 2, _REMEDY), "little")
        if errors & ~_KNOWN_ERROR_BITS:
            raise DeviceError(f"a reply on {self._port.name} that no Maestro gives", _REMEDY)
        return errors

    def _pulses(self) -> Angles:
        """Where the pulses have the head. Raises if a channel is off."""
        for index, axis in enumerate(self._axes):
            if not self._read_pulse(index):
                self._started = False
                raise DeviceError(
                    f"the Maestro's channel {axis.channel} has gone off, by a restart or an error",
                    "check that its supply holds, and load firmware-config/maestro-settings.xml",
                )
        return Angles(*self.pulsed_deg)

    def _read_pulse(self, index: int) -> bool:
        """Updates `pulsed_deg` if the channel is on, and returns whether it is."""
        axis = self._axes[index]
        quarter_us = int.from_bytes(self._port.ask(bytes([_GET_POSITION, axis.channel]), 2, _REMEDY), "little")
        if quarter_us == 0:
            return False
        if not 256 <= quarter_us <= 13120:
            raise DeviceError(f"an impossible position on {self._port.name}", _REMEDY)
        self.pulsed_deg[index] = axis.to_deg(quarter_us * _US_PER_COUNT)
        return True
