"""The thermometers as their bytes."""

from collections.abc import Callable

from breathd.sim.thermometers import SimulatedOptris
from breathd.sim.wire import Emulator

_LASER_COMMANDS = (0x90, 0xA5)


class OptrisEmulator(SimulatedOptris):
    """Any model of Optris. It counts the commands that could turn its laser on."""

    def __init__(self, celsius: Callable[[], float], fine: bool = True, burst: bool = False) -> None:
        super().__init__(celsius)
        self._fine, self._burst = fine, burst
        self.laser_commands = 0

    def receive(self, data: bytes) -> bytes:
        self.laser_commands += sum(byte in _LASER_COMMANDS for byte in data)
        return b"" if self._burst else super().receive(data)

    def unasked(self) -> bytes:
        return b"\xaa\xaa" + self._word() if self._burst else b""

    def _word(self) -> bytes:
        return super()._word() if self._fine else round(self._celsius() * 10 + 1000).to_bytes(2)


def with_crc(frame: bytes) -> bytes:
    """A Modbus RTU frame with its CRC-16."""
    crc = 0xFFFF
    for byte in frame:
        crc ^= byte
        for _ in range(8):
            crc = crc >> 1 ^ (0xA001 if crc & 1 else 0)
    return frame + crc.to_bytes(2, "little")


class ModbusEmulator(Emulator):
    """Answers functions 03 and 04 from one table."""

    def __init__(self, registers: Callable[[], dict[int, int]], address: int = 1) -> None:
        self._registers, self._address = registers, address
        self._heard = b""

    def receive(self, data: bytes) -> bytes:
        self._heard = request = (self._heard + data)[-8:]
        if len(request) < 8 or with_crc(request[:6]) != request or request[0] != self._address:
            return b""
        first, count, table = int.from_bytes(request[2:4]), int.from_bytes(request[4:6]), self._registers()
        wanted = range(first, first + count)
        if request[1] not in (3, 4) or any(register not in table for register in wanted):
            return with_crc(bytes([self._address, request[1] | 0x80, 2]))
        words = b"".join((table[register] & 0xFFFF).to_bytes(2) for register in wanted)
        return with_crc(request[:2] + bytes([len(words)]) + words)


def calex(celsius: Callable[[], float]) -> ModbusEmulator:
    return ModbusEmulator(lambda: {0x00: 17, 0x0F: round(celsius() * 10), 0x10: 250, 0x11: 0})


def waveshare(celsius: Callable[[], float]) -> ModbusEmulator:
    """A sensor that spreads 20 to 40 °C over 4 to 20 mA, on channel 1, through the 12-bit converter."""
    return ModbusEmulator(lambda: {0: 5 * round((4000 + 800 * (celsius() - 20)) / 5)})


class SketchEmulator(Emulator):
    """An Arduino that prints in the form of Adafruit's stock sketch."""

    def __init__(self, celsius: Callable[[], float]) -> None:
        self._celsius = celsius

    def unasked(self) -> bytes:
        celsius = self._celsius()
        return b"Ambient = 25.01*C\tObject = %.2f*C\r\nAmbient = 77.02*F\tObject = %.2f*F\r\n\r\n" % (
            celsius,
            celsius * 1.8 + 32,
        )


class Mlx90614Emulator(Emulator):
    """A request is the bytes that the host puts on the bus: address to write, command, address to read."""

    def __init__(self, celsius: Callable[[], float]) -> None:
        self._celsius = celsius

    def receive(self, data: bytes) -> bytes:
        if data != b"\xb4\x07\xb5":
            return b""
        word = round((self._celsius() + 273.15) / 0.02).to_bytes(2, "little")
        remainder = int.from_bytes(data + word) << 8
        for bit in range(47, 7, -1):
            remainder ^= (remainder >> bit & 1) * 0x107 << bit - 8
        return word + bytes([remainder])
