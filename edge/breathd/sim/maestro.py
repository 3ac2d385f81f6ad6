"""A Pololu Maestro as its bytes, with two servos of 10 µs a degree on channels 0 and 1."""

from collections.abc import Callable, Sequence

from breathd.sim.rig import Shaft
from breathd.sim.wire import Emulator

_LENGTHS = {0x84: 4, 0x87: 4, 0x89: 4, 0x90: 2, 0xA1: 1, 0xA2: 1}
_PROTOCOL_ERROR = 1 << 4
_QUARTER_US_PER_DEG, CENTRE_QUARTER_US, TOP_SPEED_DEG_S = 40, 6000, 400.0


class SimulatedMaestro(Emulator):
    def __init__(self, shafts: Sequence[Shaft], now: Callable[[], float]) -> None:
        self._shafts, self._now = shafts, now
        self._command = bytearray()
        self._speeds_deg_s = [TOP_SPEED_DEG_S] * len(shafts)
        self._on = [False] * len(shafts)
        self.errors = 0

    def fail(self) -> None:
        self.errors |= _PROTOCOL_ERROR

    def receive(self, data: bytes) -> bytes:
        reply = b""
        for byte in data:
            if (byte >= 0x80) == bool(self._command) or (byte >= 0x80 and byte not in _LENGTHS):
                self.fail()
                self._command.clear()
            if self._command or byte in _LENGTHS:
                self._command.append(byte)
                if len(self._command) == _LENGTHS[self._command[0]]:
                    reply += self._obey(*self._command)
                    self._command.clear()
        return reply

    def _target(self, channel: int, quarter_us: int) -> None:
        shaft, t = self._shafts[channel], self._now()
        if quarter_us:
            goal_deg = (quarter_us - CENTRE_QUARTER_US) / _QUARTER_US_PER_DEG
            self._move(channel, goal_deg, self._speeds_deg_s[channel] if self._on[channel] else TOP_SPEED_DEG_S)
        else:  # with no pulses the shaft stops
            shaft.command(t, shaft.commanded_deg(t), TOP_SPEED_DEG_S)
        self._on[channel] = bool(quarter_us)

    def _move(self, channel: int, goal_deg: float, speed_deg_s: float) -> None:
        self._shafts[channel].command(self._now(), goal_deg, speed_deg_s)

    def _obey(self, code: int, channel: int = 0, low: int = 0, high: int = 0) -> bytes:
        value, t = low | high << 7, self._now()
        if code == 0xA1:
            errors, self.errors = self.errors, 0
            return errors.to_bytes(2, "little")
        if channel >= len(self._shafts):
            self.fail()
        elif code == 0x90:
            pulse = CENTRE_QUARTER_US + _QUARTER_US_PER_DEG * self._shafts[channel].commanded_deg(t)
            return round(pulse * self._on[channel]).to_bytes(2, "little")
        elif code == 0x87:
            self._speeds_deg_s[channel] = value * 100 / _QUARTER_US_PER_DEG or TOP_SPEED_DEG_S
        elif code == 0x84:
            self._target(channel, value)
        return b""
