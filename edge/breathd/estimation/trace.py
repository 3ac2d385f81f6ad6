"""The recent usable samples of one person, in bounded memory whatever the sample rate."""

import math
from dataclasses import dataclass

import numpy as np

from breathd.model import Array, Sample


@dataclass(frozen=True)
class Stretch:
    """Samples up to some moment. `t` counts from that moment, so it is negative."""

    t: Array
    value: Array
    offset_mm: Array

    def last(self, seconds: float) -> "Stretch":
        first = int(np.searchsorted(self.t, -seconds))
        return Stretch(self.t[first:], self.value[first:], self.offset_mm[first:])


class Trace:
    """Averages samples into bins of about `bin_s`, each with the mean time of its samples."""

    def __init__(self, bin_s: float, memory_s: float) -> None:
        self._shortest_s = 0.72 * bin_s  # so that a sensor at the bins' own rate, with jitter, gets a bin a sample
        self._keep = math.ceil(memory_s / self._shortest_s) + 1
        self._rows = np.zeros((2 * self._keep, 4))
        self._size = self._in_bin = 0
        self._bin_t = -math.inf
        self.first_t = math.inf

    def add(self, sample: Sample) -> Array | None:
        """Time, value and offset of the bin before, if this sample begins a new one."""
        row = (sample.t, sample.value, *sample.offset_mm)
        if sample.t - self._bin_t < self._shortest_s:
            self._in_bin += 1
            self._rows[self._size - 1] += (row - self._rows[self._size - 1]) / self._in_bin
            return None
        full = self._rows[self._size - 1].copy() if self._size else None
        if self._size == len(self._rows):
            self._rows[: self._keep] = self._rows[self._keep :]
            self._size = self._keep
        self._rows[self._size] = row
        self._size += 1
        self._bin_t, self._in_bin, self.first_t = sample.t, 1, min(self.first_t, sample.t)
        return full

    def until(self, t: float) -> Stretch:
        rows = self._rows[max(0, self._size - self._keep) : self._size]
        return Stretch(rows[:, 0] - t, rows[:, 1].copy(), rows[:, 2:].copy())
