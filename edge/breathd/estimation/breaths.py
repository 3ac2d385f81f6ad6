"""Counts breaths as rises of the signal, without a model."""

import math
from collections import deque

import numpy as np

from breathd.model import Array

_LONGEST_RISE_S = 4.0
_SIGMAS, _SIGMAS_WITH_RATE = 6.5, 5.5
"""How far above the noise a rise must go. While there is a rate, the next breath is expected."""


def count_rises(t: Array, y: Array, least: Array) -> tuple[Array, list[float]]:
    """When each rise passed its middle, and its size. To count, a rise or fall must exceed `least` at its place."""
    values, rises = y.tolist(), []
    low = high = direction = 0
    for index, (value, threshold) in enumerate(zip(values, least.tolist(), strict=True)):
        low, high = (index if value < values[low] else low), (index if value > values[high] else high)
        if direction <= 0 and value - values[low] > threshold:
            direction, high = 1, index
            rises.append([low, index])
        elif direction >= 0 and values[high] - value > threshold:
            direction, low = -1, index
        elif direction > 0:
            rises[-1][1] = high
    middles = []
    for start, end in rises:
        middle = (values[start] + values[end]) / 2
        after = next(i for i in range(start + 1, end + 1) if values[i] >= middle)
        middles.append(after - (values[after] - middle) / (values[after] - values[after - 1]))
    return np.asarray(np.interp(middles, np.arange(len(t)), t)), [values[end] - values[start] for start, end in rises]


class BreathWatch:
    """Reports each exhalation while it is still rising."""

    def __init__(self) -> None:
        self.last_t = -math.inf
        self.stirred_t = -math.inf
        """The last rise that may have been a breath, however shallow."""
        self._stirring, self._sigmas = False, _SIGMAS
        self._noise = math.inf
        self._swing: float | None = None
        self._smooth: deque[tuple[float, float]] = deque()
        self._smoothing_s = 0.1
        self._peak: float | None = None
        """Set from a rise until the fall after it."""

    def tune(self, noise: float, swing: float | None, rate_bpm: float | None) -> None:
        """A swing is remembered, so that during a pause the ripple of the heart does not pass for breaths."""
        self._swing, self._sigmas = swing or self._swing, _SIGMAS_WITH_RATE if rate_bpm else _SIGMAS
        self._noise = noise if self._noise == math.inf else self._noise + 0.2 * (min(noise, 1e15) - self._noise)
        if swing and rate_bpm:
            self._smoothing_s = min(0.35, 4 / rate_bpm, 3 * noise / swing)

    @property
    def can_tell(self) -> bool:
        """False when this person's breaths would not stand out from the noise one by one."""
        return self._swing is None or self._swing > 3 * self._noise

    def add(self, t: float, value: float) -> bool:
        """True if an exhalation has just shown."""
        before_t, before = self._smooth[-1] if self._smooth else (-math.inf, value)
        share = 1 - math.exp(-(t - before_t) / max(self._smoothing_s, 1e-3))
        value = before + share * (value - before)
        self._smooth.append((t, value))
        while self._smooth[0][0] < t - _LONGEST_RISE_S:
            self._smooth.popleft()
        noise = self._noise * math.sqrt(share / (2 - share))
        least = (
            8 * noise if self._swing is None else max(0.2 * self._swing, min(self._sigmas * noise, 0.55 * self._swing))
        )
        rise = value - min(past for _, past in self._smooth)
        stirring = rise > min(least, max(0.12 * (self._swing or 0), _SIGMAS * noise))
        if stirring and not self._stirring:
            self.stirred_t = t
        self._stirring = stirring
        if self._peak is not None:
            self._peak = max(self._peak, value)
            levelled = t - self.last_t > _LONGEST_RISE_S and rise < least / 2  # a step in level has no fall after it
            if levelled or self._peak - value > least:
                self._peak, self._smooth = None, deque([(t, value)])
            return False
        if rise <= least:
            return False
        self._peak, self.last_t, self.stirred_t = value, t, t
        return True
