"""Notices a sensor that is stuck or railed."""

import math
import statistics
from collections import deque

import numpy as np

SHORTEST_S, UNPROVEN_S, LONGEST_S = 1.7, 5.0, 15.0
"""How long one value may last before it is stuck: at the least, while there is too little history, and at the most."""
_FORGET_S = 60.0
"""The time constant with which the longest hold seen so far is forgotten."""
_PLATEAU_S = 0.45
"""A value held for longer than this is remembered as a level at which the signal may clip."""


class StuckWatch:
    """How long one value may last depends on the sensor: a noisy one never repeats, and a coarse one often does."""

    def __init__(self) -> None:
        self._value = math.nan
        self._since_t = self._longest_s = 0.0
        self._before: deque[float] = deque(maxlen=40)
        self._plateaus: deque[float] = deque(maxlen=8)
        self._allowed_s: float | None = None
        self._repeats = 0
        self._holds_s: deque[float] = deque(maxlen=12)
        self._changes: deque[float] = deque(maxlen=12)
        self.stuck = False

    @property
    def certain(self) -> bool:
        """Stuck in a way that no pause in breathing could explain."""
        return self.stuck and self._allowed_s == SHORTEST_S

    @property
    def suspect(self) -> bool:
        """Certainly stuck, or holding one value before the sensor has shown whether it ever repeats."""
        return self.certain or (self._allowed_s is not None and not self._has_history)

    @property
    def _has_history(self) -> bool:
        return len(self._before) >= 12

    @property
    def update_rate_hz(self) -> float:
        """The sensor's own rate if it is polled faster (each value then lasts whole update periods), or infinity."""
        if len(self._holds_s) < 6 or (beat_s := min(self._holds_s)) == 0:
            return math.inf
        if max(self._changes) < 2.5 * min(self._changes):  # the even steps of a coarse sensor on a slope
            return math.inf
        single = [hold_s for hold_s in self._holds_s if hold_s < 1.4 * beat_s]
        return len(single) / sum(single) if len(single) > 0.6 * len(self._holds_s) else math.inf

    def add(self, t: float, value: float) -> None:
        if not math.isfinite(value):
            self.stuck = False
            return
        lasted_s = t - self._since_t
        if value == self._value:
            self._repeats += 1
            if lasted_s > SHORTEST_S and self._repeats >= 4:
                self._allowed_s = self._allowed_s or self._allowance_s()
                self.stuck = lasted_s > self._allowed_s
            return
        self._holds_s.append(lasted_s if self._repeats >= 2 else 0.0)
        self._changes.append(abs(value - self._value) if math.isfinite(self._value) else 0.0)
        self._longest_s *= math.exp(-max(0.0, lasted_s) / _FORGET_S)
        if self._repeats and not self.certain and lasted_s < LONGEST_S:
            self._longest_s = max(self._longest_s, lasted_s)
        if self._repeats >= 2 and lasted_s > _PLATEAU_S:
            self._plateaus.append(self._value)
        self._before.extend([self._value] * min(self._repeats, 40) * (not self.stuck) + [value])
        self._value, self._since_t, self._repeats, self._allowed_s, self.stuck = value, t, 0, None, False

    def _allowance_s(self) -> float:
        if not self._has_history:
            return UNPROVEN_S
        values = np.array(self._before)
        if self._value in self._plateaus and self._value in (values.min(), values.max()):
            return LONGEST_S  # a clipped signal: it has rested on this limit before, and left it
        changes = np.abs(np.diff(values))
        noisy = statistics.median(np.abs(np.diff(values, 4))) > 4.5 * changes[changes > 0].min()
        if (noisy and changes[-4:].max() > 1.5 * changes[changes > 0].min()) or changes[-1] > 3 * changes[:-1].max():
            return SHORTEST_S
        return min(LONGEST_S, max(SHORTEST_S + 0.1, 5 * self._longest_s))
