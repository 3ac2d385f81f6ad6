"""A microcontroller that prints its readings. Of all that it prints, one quantity in one unit is used."""

import re
import time

from breathd.config.thermometers import TextConfig
from breathd.devices.base import believed
from breathd.devices.port import Port
from breathd.errors import DeviceError
from breathd.labels import (
    AIMED_AT,
    OTHER_TEMPERATURES,
    TEMPERATURES,
    Field,
    fields_of,
    has_word,
    unit_named,
    without_stamp,
)
from breathd.model import TO_CELSIUS

_LINE_WITHIN_S = 1.4
_LONGEST_LINE = 200
_REMEDY = "check the cable, thermometer.baud, and that the sketch prints lines such as Object = 33.81*C"


class TextThermometer:
    streams = True

    def __init__(self, port: Port, config: TextConfig) -> None:
        self._port, self._config = port, config
        self._channel: tuple[tuple[int, bool], str] | None = None
        """The best that has come so far: its merit, and its name."""
        self._doubted: str | None = None
        self._in_step = False
        """False until a line end has come: the port may have opened in the middle of a number."""

    def read_c(self) -> float:
        deadline = time.monotonic() + _LINE_WITHIN_S
        while time.monotonic() < deadline:
            for field in sorted(self._candidates(self._line(deadline)), key=self._merit, reverse=True):
                if self._is_the_channel(field):
                    celsius = TO_CELSIUS[self._unit(field)](float(field.number.lower().replace("ovf", "nan")))
                    return believed(celsius, "check the sensor's wiring, and thermometer.unit and field")
        self._channel = None  # it may have been a garbled label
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

    def _candidates(self, line: str) -> list[Field]:
        if place := self._config.field:
            cells, fields = [*re.finditer(r"[^,;\s]+|(?<=[,;])(?=\s*[,;])", line)][place - 1 : place], fields_of(line)
            inside = [field for field in fields for cell in cells if cell.start() <= field.start < cell.end()]
            return inside or [field for field in fields[place - 1 : place] if field.label]
        fields = fields_of(line := without_stamp(line))
        alone = len(fields) == 1 and re.fullmatch(r"[-+\d.\s]+([^\w,]|deg|\w\b)*|nan", line, re.I)
        return [field for field in fields if (self._merit(field)[0] > 1 if field.label else alone)]

    def _unit(self, field: Field) -> str:
        unit = unit_named(field.channel)
        return unit if unit and unit != "raw" else self._config.unit

    def _merit(self, field: Field) -> tuple[int, bool]:
        """Sketches also print the sensor's own temperature, and each reading again in Fahrenheit."""
        other = has_word(field.label, OTHER_TEMPERATURES)
        kind = 3 if has_word(field.label, AIMED_AT) else 0 if other else 1 + has_word(field.label, TEMPERATURES)
        return kind, self._unit(field) == "c"

    def _is_the_channel(self, field: Field) -> bool:
        merit = self._merit(field)
        if self._channel is None and merit[0] == 0 and self._doubted != field.channel:
            self._doubted = self._doubted or field.channel  # only once it comes again is there nothing better
        elif self._channel is None or merit > self._channel[0]:
            self._channel = (merit, field.channel)
        return self._channel == (merit, field.channel)
