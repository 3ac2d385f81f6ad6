"""The Pololu Maestro, in its compact protocol.

A channel is off after a loss of power, and with the home mode Off after any error. Its next target ignores the speed
limit. So no goal is sent before the channel is seen to be on, and one that is off resumes from its last known pulse.
"""

import struct

from breathd.config.servos import MaestroConfig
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
        self._send_targets(goal)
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
        # The first target of a channel that is off ignores the speed limit, so spend it on staying put.
        self._read_pulses()
        self._send_targets(Angles(*self.pulsed_deg))
        for _ in range(_WAKING_READS):
            if not (off := self._read_pulses()):
                break
        else:
            raise DeviceError(f"the Maestro's channel {off[0]} stays off", "set its mode to Servo")
        self._started, self._goal = True, None

    def _send_targets(self, goal: Angles) -> None:
        """Always with the speed limit: a reset forgets that, and with the home mode Goto it leaves no other trace."""
        commands = b""
        for axis, angle_deg in zip(self._axes, goal, strict=True):
            speed = max(1, int(self._speed_deg_s * axis.us_per_deg * 4 / 100))
            commands += command(_SET_SPEED, axis.channel, speed)
            commands += command(_SET_TARGET, axis.channel, axis.to_count(angle_deg, _US_PER_COUNT))
        self._port.send(commands)

    def _errors(self, prefix: bytes) -> int:
        errors = int.from_bytes(self._port.ask(prefix + bytes([_GET_ERRORS]), 2, _REMEDY), "little")
        if errors & ~_KNOWN_ERROR_BITS:
            raise DeviceError(f"a reply on {self._port.name} that no Maestro gives", _REMEDY)
        return errors

    def _pulses(self) -> Angles:
        """Where the pulses have the head. Raises if a channel is off."""
        if off := self._read_pulses():
            self._started = False
            raise DeviceError(
                f"the Maestro's channel {off[0]} has gone off, by a restart or an error",
                "check that its supply holds, and load firmware-config/maestro-settings.xml",
            )
        return Angles(*self.pulsed_deg)

    def _read_pulses(self) -> list[int]:
        """Updates `pulsed_deg` for each channel that is on, and returns those that are off."""
        pan, tilt = self._axes
        request = bytes([_GET_POSITION, pan.channel, _GET_POSITION, tilt.channel])
        off = []
        for index, quarter_us in enumerate(struct.unpack("<2H", self._port.ask(request, 4, _REMEDY))):
            axis = self._axes[index]
            if quarter_us == 0:
                off.append(axis.channel)
            elif 256 <= quarter_us <= 13120:
                self.pulsed_deg[index] = axis.to_deg(quarter_us * _US_PER_COUNT)
            else:
                raise DeviceError(f"an impossible position on {self._port.name}", _REMEDY)
        return off
