"""A PCA9685 as its registers, with two servos of 10 µs a degree on channels 0 and 1."""

from collections.abc import Callable, Sequence

from breathd.sim.rig import Shaft
from breathd.sim.wire import Emulator

_ADDRESS, _MODE, _PRESCALE, _SLEEP, _AUTO_INCREMENT = 0x40, 0x00, 0xFE, 0x10, 0x20
_TOP_SPEED_DEG_S = 400.0


class Pca9685Emulator(Emulator):
    """Takes an I2C transfer: the address, a register, and then data, or the address again for a read."""

    def __init__(self, shafts: Sequence[Shaft], now: Callable[[], float], oscillator_hz: float = 25e6) -> None:
        self._shafts, self._now, self._oscillator_hz = shafts, now, oscillator_hz
        self.extremes_deg = [[0.0, 0.0] for _ in shafts]
        self.moves = 0
        self.power_up()

    def power_up(self) -> None:
        self.registers = bytearray(256)
        self.registers[_MODE], self.registers[_PRESCALE] = 0x11, 0x1E
        self.registers[9:70:4] = b"\x10" * 16  # every channel is off

    def receive(self, data: bytes) -> bytes:
        if data[0] != _ADDRESS << 1:
            return b""
        register, stride = data[1], int(bool(self.registers[_MODE] & _AUTO_INCREMENT))
        if data[2:] == bytes([_ADDRESS << 1 | 1]):
            return bytes(self.registers[(register + index * stride) % 256] for index in range(4))
        for index, value in enumerate(data[2:]):
            if register != _PRESCALE or self.registers[_MODE] & _SLEEP:
                self.registers[register + index * stride] = value & 0x7F if register == _MODE else value
        if not self.registers[_MODE] & _SLEEP and 0 <= (channel := (register - 6) // 4) < len(self._shafts):
            self._pulse(channel)
        return b"\x00"  # the acknowledgement

    def _pulse(self, channel: int) -> None:
        count = int.from_bytes(self.registers[8 + 4 * channel : 10 + 4 * channel], "little")
        if count < 4096:
            angle_deg = (1e6 * count * (self.registers[_PRESCALE] + 1) / self._oscillator_hz - 1500) / 10
            extremes = self.extremes_deg[channel]
            extremes[:] = min(extremes[0], angle_deg), max(extremes[1], angle_deg)
            self._shafts[channel].command(self._now(), angle_deg, _TOP_SPEED_DEG_S)
            self.moves += 1
