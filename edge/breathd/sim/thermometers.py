"""An Optris thermometer as its bytes."""

from collections.abc import Callable

from breathd.sim.wire import Emulator

_LASER_COMMANDS = (0x90, 0xA5)


class OptrisEmulator(Emulator):
    def __init__(self, celsius: Callable[[], float], fine: bool = True, burst: bool = False) -> None:
        self._celsius, self._fine, self._burst = celsius, fine, burst
        self.laser_commands = 0

    def receive(self, data: bytes) -> bytes:
        self.laser_commands += sum(byte in _LASER_COMMANDS for byte in data)
        asked = data.count(b"\x01") + data.count(b"\x3e\x02\x00")
        return b"" if self._burst else b"".join(self._word() for _ in range(asked))

    def unasked(self) -> bytes:
        return b"\xaa\xaa" + self._word() if self._burst else b""

    def _word(self) -> bytes:
        celsius = self._celsius()
        return round(celsius * 100 + 10000 if self._fine else celsius * 10 + 1000).to_bytes(2)
