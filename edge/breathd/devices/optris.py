"""Optris CS, CSmicro HS and CT.

The driver only ever reads the target temperature. It has no set commands, because after one lost byte the data of a
set command could be taken for the command that turns a laser on.
"""

from breathd.config.thermometers import OptrisConfig
from breathd.devices.base import believed
from breathd.devices.port import Port
from breathd.errors import DeviceError

_REMEDY = "check the sensor's cable and power, and thermometer.model, baud and protocol"
_SYNC = b"\xaa"
_LONGEST_BURST_BYTES = 40


def baud_of(config: OptrisConfig) -> int:
    return config.baud or (115200 if config.model == "optris-ct" else 9600)


class Optris:
    def __init__(self, port: Port, config: OptrisConfig) -> None:
        self._port = port
        self._fine = config.model == "optris-csmicro-hs"
        self.streams = config.protocol == "burst"
        prefix = b"" if config.address is None else bytes([0xB0 + config.address])
        self._request = b"\x3e\x02\x00" if config.protocol == "poll-3e" else prefix + b"\x01"

    def read_c(self) -> float:
        word = int.from_bytes(self._next_burst() if self.streams else self._port.ask(self._request, 2, _REMEDY))
        fine_c, standard_c = (word - 10000) / 100, (word - 1000) / 10
        celsius, other_c = (fine_c, standard_c) if self._fine else (standard_c, fine_c)
        other_model = '"optris-cs" or "optris-ct"' if self._fine else '"optris-csmicro-hs"'
        remedy = f"that fits another scale: set thermometer.model = {other_model}" if 0 < other_c < 50 else _REMEDY
        return believed(celsius, remedy)

    def _next_burst(self) -> bytes:
        """The first word after AA AA. A low byte may be AA too, but a plausible high byte never is."""
        run = 0
        for _ in range(_LONGEST_BURST_BYTES):
            byte = self._port.receive(1)
            if not byte:
                break
            if byte != _SYNC and run >= 2 and (low := self._port.receive(1)):
                return byte + low
            run = run + 1 if byte == _SYNC else 0
        raise DeviceError(f"no burst data on {self._port.name}", _REMEDY)

    def close(self) -> None:
        self._port.close()
