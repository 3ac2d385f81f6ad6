"""Tables whose recorder states their columns and rate: LabChart, OpenSignals and BIDS."""

import json
import math
import re
from collections import Counter
from dataclasses import replace
from pathlib import Path

from breathd.offline import cells
from breathd.offline.formats.delimited import Delimited
from breathd.offline.formats.lines import Lines
from breathd.text import decode

_SETTING = re.compile(r'"?([A-Za-z]+)="?([\t,;])(.*)')


class _Stated(Delimited):
    def _state(self, index: int, rate_hz: float, unit: str = "") -> None:
        if not 0 < rate_hz < math.inf:
            raise self.origin.error(f"its header gives {rate_hz:g} samples a second; correct it, or export it again")
        self.channels[index] = replace(self.channels[index], rate_hz=rate_hz, unit=unit)


class LabChart(_Stated):
    """Each block repeats the header, and starts its times anew. The blocks are joined end to end."""

    def __init__(self, lines: Lines) -> None:
        self._settings = self._settings_of(lines)
        self._titles, self._joined = self._settings["ChannelTitle"], False
        super().__init__(lines)
        digits, _, unit = self._settings["Interval"][0].partition(" ")
        interval_s = (cells.number(digits.replace(",", ".")) or 0) * {"s": 1, "ms": 1e-3, "min": 60}.get(unit, 0)
        units = dict(enumerate(self._settings.get("UnitName", [])))
        for place, index in enumerate(range(len(self.channels))[-len(self._titles) :]):
            self._state(index, 1 / interval_s if interval_s else 0, units.get(place, "").strip("*"))

    @classmethod
    def fits(cls, lines: Lines) -> bool:
        settings = cls._settings_of(lines)
        return "Interval" in settings and "ChannelTitle" in settings

    @staticmethod
    def _settings_of(lines: Lines) -> dict[str, list[str]]:
        return dict(filter(None, (_setting(line.text) for line in reversed(lines.opening))))

    def split(self, text: str) -> list[str] | None:
        if not (setting := _setting(text)):
            return super().split(text)
        name, values = setting
        if name in ("Interval", "ChannelTitle", "UnitName") and values != self._settings.get(name):
            raise self.origin.error(f"its blocks differ in {name}; select one block, and export that")
        if name == "Interval" and not self._joined:
            self._joined = True
            self.origin.note("it has several blocks, which are joined end to end")
        return None

    def _header(self, above: list[str], width: int) -> list[str]:
        return ["time"] * (width - len(self._titles)) + self._titles


def _setting(text: str) -> tuple[str, list[str]] | None:
    """The name and values of a line of LabChart's header."""
    if not (match := _SETTING.match(text)):
        return None
    return match[1], [cell.strip(' "') for cell in match[3].rstrip(f" {match[2]}").split(match[2])]


class OpenSignals(_Stated):
    """The second line describes each device in JSON. Only the sensors' columns are offered, and not the counter."""

    def __init__(self, lines: Lines) -> None:
        self._names: list[str] = []
        sensors: dict[int, tuple[float, str]] = {}
        with lines.origin.damage("OpenSignals header"):
            devices = sorted(
                json.loads(lines.opening[1].text.lstrip("# ")).values(), key=lambda d: d.get("position", 0)
            )
            kinds = Counter(kind for device in devices for kind in device["sensor"])
            for device in devices:
                labels = device.get("label") or device["column"][-len(device["sensor"]) :]
                kind_of = dict(zip(labels, device["sensor"], strict=False))
                for column in device["column"]:
                    if kind := kind_of.get(column):
                        unit = "" if device.get("convertedValues") else "raw"
                        sensors[len(self._names)] = float(device["sampling rate"]), unit
                    self._names.append(str(kind if kinds[kind] == 1 else f"{column} {kind or ''}").strip())
            start = cells.moment(f"{devices[0].get('date', '')} {devices[0].get('time', '')}")
        super().__init__(lines)
        if start and start.day_s:
            self.start_s = start.day_s + start.clock_s
        for index, channel in enumerate(self.channels):
            if index in sensors:
                self._state(index, *sensors[index])
            else:
                self.channels[index] = replace(channel, opening=[])

    @staticmethod
    def fits(lines: Lines) -> bool:
        texts = [line.text for line in lines.opening[:2]]
        try:
            return texts[0].startswith("# OpenSignals") and '"column"' in texts[1] and bool(json.loads(texts[1][1:]))
        except (IndexError, ValueError, RecursionError):
            return False

    def _header(self, above: list[str], width: int) -> list[str]:
        return list(self._names)


class Bids(_Stated):
    """A table with no header, which a JSON file of the same name describes."""

    def __init__(self, lines: Lines, sidecar: Path) -> None:
        self.origin, self._sidecar = lines.origin, sidecar
        with lines.origin.damage(f"{sidecar.name} beside it"):
            stated = json.loads(decode(sidecar.read_bytes()))
            self._names = [str(name) for name in stated.get("Columns", [])]
            units = {name: str(stated.get(name, {}).get("Units", "")) for name in self._names}
            rate_hz = float(stated["SamplingFrequency"]) if "SamplingFrequency" in stated else None
        super().__init__(lines)
        if rate_hz is not None:
            for index, channel in enumerate(self.channels):
                self._state(index, rate_hz, units.get(channel.name, ""))

    @staticmethod
    def sidecar_of(path: Path) -> Path | None:
        match = re.fullmatch(r"(.+_(?:physio|stim))\.tsv(?:\.gz)?", path.name)
        return sidecar if match and (sidecar := path.with_name(f"{match[1]}.json")).is_file() else None

    def _header(self, above: list[str], width: int) -> list[str]:
        if self._names and len(self._names) < width:
            raise self.origin.error(
                f"it has {width} columns, and {self._sidecar.name} names {len(self._names)}; correct its Columns"
            )
        return list(self._names) or super()._header(above, width)
