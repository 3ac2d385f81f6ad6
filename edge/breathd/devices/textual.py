"""A microcontroller that prints its readings. Of all that it prints, one quantity in one unit is used."""

import re
import time

from breathd.config.thermometers import TextConfig
from breathd.devices.base import believed
from breathd.devices.port import Port
from breathd.errors import DeviceError
from breathd.labelled_numbers import (
    AIMED_AT,
    OTHER_TEMPERATURES,
    TEMPERATURES,
    UNIT_SIGNS,
    Field,
    ends_in,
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
        """The best channel seen so far: its rank from `_merit`, and its name."""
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
            fields = [field for field in fields_of(line) if ":" not in field.number]
            cells = [*re.finditer(r"[^,;\s]+|(?<=[,;])(?=\s*[,;])", line)][place - 1 : place]
            inside = [field for field in fields for cell in cells if cell.start() <= field.start < cell.end()]
            return inside or [field for field in fields[place - 1 : place] if field.label]
        line = without_stamp(line)
        fields = [field for field in fields_of(line) if ":" not in field.number]
        if len(fields) == 1 and not fields[0].label:
            return fields if re.fullmatch(r"[-+\d.\s]+(\W|deg|[CFK]|celsius|fahrenheit)*|nan", line, re.I) else []
        return [field for field in fields if field.label and _is_a_temperature(field)]

    def _unit(self, field: Field) -> str:
        unit = unit_named(field.channel)
        return unit if unit and unit != "raw" else self._config.unit

    def _merit(self, field: Field) -> tuple[int, bool]:
        """Ranks a field, highest best. Sketches also print the sensor's own temperature, and repeat readings in °F."""
        label = field.label
        if ends_in(label, TEMPERATURES) and has_word(label, AIMED_AT):
            kind = 4
        elif has_word(label, OTHER_TEMPERATURES):
            kind = 0
        elif ends_in(label, TEMPERATURES):
            kind = 3
        else:
            kind = 2 if not label or field.unit or label == "To" else 1
        return kind, self._unit(field) == "c"

    def _is_the_channel(self, field: Field) -> bool:
        merit = self._merit(field)
        if self._channel is None and merit[0] < 2 and self._doubted != field.channel:
            self._doubted = self._doubted or field.channel  # wait until it repeats, in case a better one comes
        elif self._channel is None or merit > self._channel[0]:
            self._channel = (merit, field.channel)
        return self._channel == (merit, field.channel)


def _is_a_temperature(field: Field) -> bool:
    named = has_word(field.label, TEMPERATURES) or field.label == "To" or unit_named(field.channel) in UNIT_SIGNS
    return named and not has_word(field.label, "ambient|amb|ta|tamb")
