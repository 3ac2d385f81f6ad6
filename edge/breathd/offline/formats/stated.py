"""What the tables share whose recorder states their columns and rate."""

from dataclasses import replace

from breathd.offline.formats.delimited import Delimited

_HIGHEST_HZ = 1e6


class Stated(Delimited):
    def _state(self, index: int, rate_hz: float, unit: str = "") -> None:
        if not 0 < rate_hz <= _HIGHEST_HZ:
            raise self.origin.error(f"its header gives {rate_hz:g} samples a second; correct it, or export it again")
        self.channels[index] = replace(self.channels[index], rate_hz=rate_hz, unit=unit)
