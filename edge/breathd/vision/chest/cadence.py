"""Finds the cadence of a bike or a crank, and takes it out of the body's movement."""

import bisect
from collections import deque

import numpy as np

from breathd.model import Array

_OVER_S = 7.0
_LAGS_S, _SHORTEST_TURN_S = np.r_[0.2:0.5:0.05, 0.5:1.7:0.01], 0.5
"""The lags of the autocorrelation. A cadence is from 35 to 120 turns a minute."""
_REPEATS, _LEAST_SWAY_MM_S = 0.7, 2.0
"""The least concordance of the sway with itself one turn earlier, and its least RMS speed."""


class Cadence:
    """Averages each movement over one turn, which removes the cadence and all its harmonics.

    A notch filter would leave much more, since nobody pedals evenly.
    """

    def __init__(self) -> None:
        self._t: deque[float] = deque()
        self._places: deque[Array] = deque()
        self.turn_s: float | None = None
        self.given_rpm: float | None = None
        """The cadence that the machine reports, which replaces the estimate while the body sways."""
        self.contradicted = False
        """The body plainly sways at another cadence than the given one."""

    @property
    def lag_s(self) -> float:
        """The mean over a turn lags by half of it."""
        return (self.turn_s or 0.0) / 2

    def smoothed(self, t: float, steps: Array) -> Array:
        self._places.append(steps + (self._places[-1] if self._places else 0))
        self._t.append(t)
        while t - self._t[0] > _OVER_S:
            self._t.popleft()
            self._places.popleft()
        if self.turn_s is None or len(self._t) < 2:
            return steps
        return np.asarray((self._places[-1] - self._place_at(t - self.turn_s)) * (t - self._t[-2]) / self.turn_s)

    def _place_at(self, t: float) -> Array:
        after = max(1, bisect.bisect(self._t, t))
        share = max(0.0, t - self._t[after - 1]) / (self._t[after] - self._t[after - 1])
        return (1 - share) * self._places[after - 1] + share * self._places[after]

    def find(self, sway: Array, breath: Array) -> None:
        """`sway` picks the movements that a breath hardly makes from a step, and `breath` the one that it does."""
        t = np.array(self._t)
        self.turn_s = None
        self.contradicted = False
        turns_s = _LAGS_S[(t[-1] - t[0]) / 2 > _LAGS_S]
        if len(turns_s) < 3:
            return
        speeds, t = np.diff(self._places, axis=0) / np.diff(t)[:, None], t[1:]
        swaying = (speeds - speeds.mean(0)) @ sway
        if swaying.var(0).sum() <= max(_LEAST_SWAY_MM_S**2, (speeds @ breath).var() / 4):
            return
        known = t >= t[0] + turns_s[-1]
        then = np.array([np.interp(t[known] - turns_s[:, None], t, column) for column in swaying.T])
        now = swaying[known].T[:, None]
        alike = 2 * (now * then).sum((0, 2)) / ((now**2).sum() + (then**2).sum((0, 2)) + 1e-20)
        # Require a dip in the autocorrelation before the peak, since a slow sway correlates at any short lag.
        repeat = (alike - np.maximum(np.minimum.accumulate(alike), 0) > _REPEATS) & (turns_s > _SHORTEST_TURN_S)
        peaks = 1 + np.flatnonzero((alike[1:-1] >= alike[:-2]) & (alike[1:-1] > alike[2:]) & repeat[1:-1])
        if peaks.size:  # two turns repeat as well as one
            self.turn_s = float(turns_s[peaks[alike[peaks] > 0.9 * alike[peaks].max()][0]])
        if self.given_rpm and (given_s := 60 / self.given_rpm) < _OVER_S / 2:
            repeats = given_s / (self.turn_s or given_s)
            self.contradicted = repeats < 0.5 or abs(repeats / round(repeats + 1e-9) - 1) > 0.1
            self.turn_s = given_s
