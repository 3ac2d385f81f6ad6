"""An Optris CSmicro HS thermometer as its bytes."""

from collections.abc import Callable

from breathd.sim.wire import Emulator


class SimulatedOptris(Emulator):
    def __init__(self, celsius: Callable[[], float]) -> None:
        self._celsius = celsius

    def receive(self, data: bytes) -> bytes:
        asked = data.count(b"\x01") + data.count(b"\x3e\x02\x00")
        return b"".join(self._word() for _ in range(asked))

    def _word(self) -> bytes:
        return round(self._celsius() * 100 + 10000).to_bytes(2)
