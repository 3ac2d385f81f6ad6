"""The recent usable samples of one person, in bounded memory whatever the sample rate."""

import math
from dataclasses import dataclass

import numpy as np

from breathd.model import Array, Sample

_FULLEST_BIN = 1000


@dataclass(frozen=True)
class Stretch:
    """Samples up to some moment. `t` is relative to that moment, so it is negative."""

    t: Array
    value: Array
    offset_mm: Array
    clear: bool = False
    """As in the newest `Sample`."""
    in_celsius: bool = False

    def last(self, seconds: float) -> "Stretch":
        first = int(np.searchsorted(self.t, -seconds))
        return Stretch(self.t[first:], self.value[first:], self.offset_mm[first:], self.clear, self.in_celsius)


class Trace:
    """Averages samples into bins of about `bin_s`, each with the mean time of its samples."""

    def __init__(self, bin_s: float, memory_s: float, in_celsius: bool = False) -> None:
        self._in_celsius = in_celsius
        self._shortest_s = 0.72 * bin_s  # so that a sensor at the bins' own rate, with jitter, gets a bin a sample
        self._keep = math.ceil(memory_s / self._shortest_s) + 1
        self._rows = np.zeros((2 * self._keep, 4))
        self._size = 0
        self._bin: list[tuple[float, ...]] = []
        """The samples of the newest bin, which is still filling."""
        self.first_t, self._clear = math.inf, False

    def add(self, sample: Sample) -> Array | None:
        """Adds a sample. If it begins a new bin, returns the finished bin's mean time, value and offset."""
        full = None
        if self._bin and sample.t - self._bin[0][0] >= self._shortest_s:
            full = self._settle().copy()
            self._size, self._bin = self._size + 1, []
            if self._size == len(self._rows):
                self._rows[: self._keep] = self._rows[self._keep :]
                self._size = self._keep
        if len(self._bin) < _FULLEST_BIN:
            self._bin.append((sample.t, sample.value, *sample.offset_mm))
        self.first_t, self._clear = min(self.first_t, sample.t), sample.clear
        return full

    def _settle(self) -> Array:
        row: Array = self._rows[self._size]
        row[:] = [sum(column) / len(self._bin) for column in zip(*self._bin, strict=True)]
        return row

    def until(self, t: float) -> Stretch:
        if self._bin:
            self._settle()
        rows = self._rows[max(0, self._size + 1 - self._keep) : self._size + bool(self._bin)]
        return Stretch(rows[:, 0] - t, rows[:, 1].copy(), rows[:, 2:].copy(), self._clear, self._in_celsius)
