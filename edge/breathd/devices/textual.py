"""A microcontroller that prints its readings, one to a line."""

import re
import time

from breathd.config.thermometers import TextConfig
from breathd.devices.base import believed
from breathd.devices.port import Port
from breathd.errors import DeviceError
from breathd.model import TO_CELSIUS

_LINE_WITHIN_S = 1.4
_LONGEST_LINE = 200
_VALUE = r"(-?\d{1,4}(?:\.\d+)?|nan) ?(?:(?:\*|\W{0,2}|deg ?)([CFK]))?"
_END = r"(?=$|[\s,;}])"
_LABELLED = [
    re.compile(rf"(?:^|[\s,;{{\"])(?:{label})\w*(?: temp\w*)?\"? ?[=:] *{_VALUE}{_END}", re.I)
    for label in ("obj|target|skin", "(?<!ambient )temp")
]
_REMEDY = "check the cable, thermometer.baud, and that the sketch prints lines such as Object = 33.81*C"


class TextThermometer:
    streams = True

    def __init__(self, port: Port, config: TextConfig) -> None:
        self._port, self._config = port, config
        self._prints_celsius = False
        self._in_step = False
        """False until a line end has come: the port may have opened in the middle of a number."""

    def read_c(self) -> float:
        deadline = time.monotonic() + _LINE_WITHIN_S
        while time.monotonic() < deadline:
            found = self._value_in(self._line(deadline))
            if found is None:
                continue
            value, unit = float(found[1]), (found[2] or self._config.unit).lower()
            self._prints_celsius |= unit == "c"
            if unit != "c" and self._prints_celsius:  # Adafruit's sketch prints each reading again in Fahrenheit
                continue
            return believed(TO_CELSIUS[unit](value), "check the sensor's wiring, and thermometer.unit and field")
        raise DeviceError(f"no temperature in the lines from {self._port.name}", _REMEDY)

    def close(self) -> None:
        self._port.close()

    def _line(self, deadline: float) -> str:
        line = b""
        while len(line) < _LONGEST_LINE and time.monotonic() < deadline:
            byte = self._port.receive(1, _LINE_WITHIN_S)
            if not byte:
                raise DeviceError(f"nothing arrives on {self._port.name}", _REMEDY)
            if byte in b"\r\n":
                whole, self._in_step = self._in_step, True
                return line.decode(errors="replace").strip() if whole else ""
            line += byte
        self._in_step = False
        return ""

    def _value_in(self, line: str) -> re.Match[str] | None:
        if self._config.field:
            fields = re.split(r"\s*[,;]\s*|\s+", line)
            line = fields[self._config.field - 1] if self._config.field <= len(fields) else ""
        matches = (re.fullmatch(_VALUE, line, re.I), *(pattern.search(line) for pattern in _LABELLED))
        return next(filter(None, matches), None)
