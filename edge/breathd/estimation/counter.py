"""Counts breaths of any shape, by following the phase that a small trained network gives the signal."""

import math
from dataclasses import dataclass

import numpy as np

from breathd.estimation.features import PHASE_BINS, STEP_BINS, VIEW_BINS, WINDOW_BINS, Viewer, follow
from breathd.estimation.network import Network, sigmoid
from breathd.model import Array

_SURE = 0.6
"""A phase vector of at least this magnitude marks a breath that the network saw, and did not merely guess."""
_LAST_FEW_BINS, _LAST_FEW_BREATHS = 36, 2.0
"""The number of bins that `last_few_bpm` covers, and the fewest breaths that they must hold."""


@dataclass(frozen=True)
class Count:
    """The counter's result for the window that ends at a reading. Times are relative to that end, so are negative."""

    rate_bpm: float
    confidence: float
    """The chance that the rate is within 2 bpm, if anything breathes."""
    breathing: float
    """The chance that two breaths or more have just passed."""
    going_on: float
    """The chance that the next breath is coming."""
    irregular: bool
    last_few_bpm: float | None
    """The rate of the last few breaths alone, if each of them was clear."""
    breath_t: float
    """When the last clear exhalation began."""
    t: Array
    cycles: Array
    """The unwrapped phase at each `t`, in breaths from an arbitrary origin."""

    def cycles_at(self, t: Array) -> Array:
        """Interpolates `cycles` at `t`. Outside the window, extrapolates at the window's mean rate."""
        beyond_s = t - np.clip(t, self.t[0], self.t[-1])
        return np.asarray(np.interp(t, self.t, self.cycles) + beyond_s * self.rate_bpm / 60)


class BreathCounter:
    """Follows one person. Call it about once a second: it catches up on as much as the samples reach back."""

    def __init__(self, window_s: float) -> None:
        self._window_s, self._bin_s = window_s, window_s / WINDOW_BINS
        self._viewer, self._network = Viewer(), Network()
        self._phase = np.zeros(WINDOW_BINS + 1, np.complex64)
        self._seen = np.zeros(WINDOW_BINS + 1, bool)
        self._states = np.zeros(3, np.float32)
        self._end_t: float | None = None

    def count(self, t: float, times: Array, values: Array) -> Count:
        """The count for the window that ends at `t`. `times` are relative to `t`."""
        end_s = self._catch_up(t, times, values)
        path = follow(self._phase, self._seen)
        verdict = self._network.judge(path.summary)
        # 2 bpm is half a breath in an adult's window, and less in a shorter one.
        logit = np.interp(2 * self._window_s / 60, (0.25, 0.5), verdict[1:])
        breathing, going_on, irregular, confidence = sigmoid(np.append(self._states, logit)).tolist()

        cycles = np.cumsum(np.append(np.angle(self._phase[0]) / (2 * np.pi), path.turns), dtype=float)
        edges_t = end_s + self._bin_s * np.arange(-WINDOW_BINS, 1)
        sure = (np.abs(self._phase) >= _SURE) & self._seen
        # A breath's start is certain only half a cycle later. Until then the phase may be an extrapolation.
        starts = [math.floor(c) for c in cycles[sure & (np.abs(cycles % 1 - 0.65) < 0.25)][-1:]]
        last_few = float(cycles[-1] - cycles[-1 - _LAST_FEW_BINS])
        clear = last_few >= _LAST_FEW_BREATHS and np.mean(sure[-_LAST_FEW_BINS:-STEP_BINS]) > 0.9
        return Count(
            rate_bpm=float(path.breaths + verdict[0]) * 60 / self._window_s,
            confidence=confidence,
            breathing=breathing,
            going_on=going_on,
            irregular=irregular > 0.5,
            last_few_bpm=last_few * 60 / (_LAST_FEW_BINS * self._bin_s) if clear else None,
            breath_t=float(edges_t[np.argmax(cycles >= starts[0])]) if starts else -math.inf,
            t=edges_t,
            cycles=cycles,
        )

    def _catch_up(self, t: float, times: Array, values: Array) -> float:
        """Runs the network's steps that are due, and returns the end time of the last, relative to `t`."""
        step_s = STEP_BINS * self._bin_s
        first_s = step_s * math.ceil(times[0] / step_s)
        if self._end_t is None or self._end_t - t < times[0] - VIEW_BINS * self._bin_s:
            self._end_t = t + min(first_s, 0) - step_s
        due = math.floor((t - self._end_t) / step_s + 0.1)
        ends_s = self._end_t - t + step_s * np.arange(1, due + 1)
        if due > 0:
            for view, seen in zip(*self._viewer.views(times / self._bin_s, values, ends_s / self._bin_s), strict=True):
                told = self._network.step(view)
                settled = slice(STEP_BINS, STEP_BINS - PHASE_BINS)
                phase = told[:PHASE_BINS] + 1j * told[PHASE_BINS : 2 * PHASE_BINS]
                self._phase = np.concatenate([self._phase[settled], phase])
                self._seen = np.concatenate([self._seen[settled], seen[-PHASE_BINS:]])
                self._states = told[2 * PHASE_BINS :]
            self._end_t += due * step_s
        return self._end_t - t
