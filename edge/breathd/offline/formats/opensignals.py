"""OpenSignals text, from BITalino and biosignalsplux. The second line describes each device in JSON."""

import json
from collections.abc import Iterator
from typing import Any

import numpy as np

from breathd.model import Array
from breathd.offline import cells
from breathd.offline.formats.delimited import Delimited
from breathd.offline.formats.lines import Lines, mostly
from breathd.offline.formats.log import Channel

_NO_SENSORS = ("nSeq", "DI", "DO", "I1", "I2", "I3", "I4", "O1", "O2", "O3", "O4")


class OpenSignals(Delimited):
    """Only the sensors' columns are offered. The counter nSeq shows where the radio link lost samples."""

    keeps_time = True

    def __init__(self, lines: Lines) -> None:
        titles: list[str] = []
        counters: dict[int, int] = {}
        """For each sensor's column, the first column of its device."""
        sensors: dict[int, tuple[float, str]] = {}
        with lines.origin.damage("OpenSignals header"):
            devices = _devices(lines)
            for number, device in enumerate(devices, 1):
                first, names = len(titles), _sensor_names(device)
                for column in device["column"]:
                    if name := names.get(column):
                        in_degrees = device.get("convertedValues") and "TEMP" in name
                        sensors[len(titles)] = float(device["sampling rate"]), "" if in_degrees else "raw"
                        counters[len(titles)] = first
                    titles.append(f"{name or column} {number}" if len(devices) > 1 else str(name or column))
            start_s = _start_s(devices[0]) if devices else 0.0
        super().__init__(lines, titles)
        self.start_s = start_s
        self._counters = {i: self.channels[n] for i, n in counters.items() if _is_a_counter(self.channels[n])}
        if not devices:
            self.lost_rate = "its header is damaged, so its sample rate is not known; export it again"
        for channel in self.channels:
            if channel.index in sensors:
                self.state_rate(channel, *sensors[channel.index])
            elif devices:
                channel.opening = []

    @staticmethod
    def fits(lines: Lines) -> bool:
        return any(line.text.lstrip('"').startswith("# OpenSignals") for line in lines.opening[:5])

    def blocks(self, value: Channel, time: Channel | None) -> Iterator[Array]:
        counter, rate_hz = self._counters.get(value.index), value.rate_hz
        if time or not rate_hz:
            yield from super().blocks(value, time)
            return
        last, place = np.nan, -1.0
        for block in filter(len, super().blocks(value, counter)):
            counts = np.append(last, block[:, 1])
            places = place + np.cumsum(np.ones(len(block)) if counter is None else _steps(counts))
            last = counts[-1]
            place = places[-1]
            block[:, 1] = places / rate_hz
            yield block


def _is_a_counter(channel: Channel) -> bool:
    """A phone's own sensors have a time stamp for nSeq."""
    return channel.name.startswith("nSeq") and mostly(step == 1 for step in channel.steps)


def _devices(lines: Lines) -> list[dict[str, Any]]:
    """In the order of their columns. Empty if the description is missing or is no JSON."""
    text = next((line.text for line in lines.opening[:6] if "column" in line.text), "")
    try:
        described = json.loads(text[text.find("{") : text.rfind("}") + 1])
    except (ValueError, RecursionError):
        return []
    return sorted(described.values(), key=lambda device: device.get("position", 0))


def _sensor_names(device: dict[str, Any]) -> dict[str, str]:
    """For each sensor's column: its name, the label that the user may have given it, and the kind of sensor."""
    columns = [column for column in device["column"] if column not in _NO_SENSORS]
    parts = (columns, *(device[key] for key in ("label", "sensor") if len(device.get(key, ())) == len(columns)))
    return {words[0]: " ".join(dict.fromkeys(map(str, words))) for words in zip(*parts, strict=True)}


def _start_s(device: dict[str, Any]) -> float:
    """The time is written without leading zeros, as in 9:5:1.0."""
    hours, *rest = str(device.get("time", "")).split(":")
    clock = ":".join([hours, *("0" * (len(part.partition(".")[0]) == 1) + part for part in rest)])
    start = cells.moment(f"{device.get('date', '')} {clock}")
    return start.day_s + start.clock_s if start and start.day_s else 0.0


def _steps(counts: Array) -> Array:
    """How many samples lie between counts. A counter starts over at a power of two, such as 16 on a BITalino."""
    steps = np.diff(counts)
    turns = 2 ** np.ceil(np.log2(np.maximum(counts[:-1], 15) + 1))
    steps = np.where(steps < 0, steps + turns, steps)
    return np.where(steps >= 1, steps, 1)
