"""A Pololu Maestro as its bytes, with two servos of 10 µs a degree on channels 0 and 1."""

from collections.abc import Callable, Sequence
from typing import Literal

from breathd.sim.rig import Shaft
from breathd.sim.wire import Emulator

_LENGTHS = {0x84: 4, 0x87: 4, 0x89: 4, 0x90: 2, 0xA1: 1, 0xA2: 1}
_PROTOCOL_ERROR = 1 << 4
_QUARTER_US_PER_DEG, _CENTRE_QUARTER_US, _TOP_SPEED_DEG_S = 40, 6000, 400.0


class MaestroEmulator(Emulator):
    def __init__(self, shafts: Sequence[Shaft], now: Callable[[], float]) -> None:
        self._shafts, self._now = shafts, now
        self._command = bytearray()
        self._speeds_deg_s = [_TOP_SPEED_DEG_S] * len(shafts)
        self._on = [False] * len(shafts)
        self.errors = 0
        self.moves = 0
        self.home_mode: Literal["Off", "Ignore", "Goto"] = "Ignore"
        """The stored setting "On startup or error" of every channel. Home is the centre."""
        self.largest_jump_deg = 0.0
        """The longest move that was ever made with no speed limit."""
        self.extremes_deg = [[0.0, 0.0] for _ in shafts]
        """The lowest and highest angle ever commanded on each channel."""

    def restart(self) -> None:
        """As after a loss of power: the shafts stop where they are, and the speed limits and errors are forgotten."""
        self._speeds_deg_s, self.errors = [_TOP_SPEED_DEG_S] * len(self._shafts), 0
        self._command.clear()
        for channel in range(len(self._shafts)):
            self._target(channel, 0)
        self._go_home()

    def fail(self) -> None:
        """Any error sends every channel home."""
        self.errors |= _PROTOCOL_ERROR
        self._go_home()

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

    def _go_home(self) -> None:
        if self.home_mode != "Ignore":
            for channel in range(len(self._shafts)):
                self._target(channel, _CENTRE_QUARTER_US if self.home_mode == "Goto" else 0)

    def _target(self, channel: int, quarter_us: int) -> None:
        shaft, t = self._shafts[channel], self._now()
        at_deg = shaft.commanded_deg(t)
        if quarter_us:
            goal_deg, extremes = (quarter_us - _CENTRE_QUARTER_US) / _QUARTER_US_PER_DEG, self.extremes_deg[channel]
            extremes[:] = min(extremes[0], goal_deg), max(extremes[1], goal_deg)
            speed = self._speeds_deg_s[channel] if self._on[channel] else _TOP_SPEED_DEG_S
            if speed == _TOP_SPEED_DEG_S:
                self.largest_jump_deg = max(self.largest_jump_deg, abs(goal_deg - at_deg))
            shaft.command(t, goal_deg, speed)
            self.moves += 1
        else:  # with no pulses the shaft stops
            shaft.command(t, at_deg, _TOP_SPEED_DEG_S)
        self._on[channel] = bool(quarter_us)

    def _obey(self, code: int, channel: int = 0, low: int = 0, high: int = 0) -> bytes:
        value, t = low | high << 7, self._now()
        if code == 0xA1:
            errors, self.errors = self.errors, 0
            return errors.to_bytes(2, "little")
        if channel >= len(self._shafts):
            self.fail()
        elif code == 0x90:
            pulse = _CENTRE_QUARTER_US + _QUARTER_US_PER_DEG * self._shafts[channel].commanded_deg(t)
            return round(pulse * self._on[channel]).to_bytes(2, "little")
        elif code == 0x87:
            self._speeds_deg_s[channel] = value * 100 / _QUARTER_US_PER_DEG or _TOP_SPEED_DEG_S
        elif code == 0x84:
            self._target(channel, value)
        return b""
