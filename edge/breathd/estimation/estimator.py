"""Turns samples into one reading a second, and says why when there is no rate."""

import math
from collections.abc import Iterable, Iterator

import numpy as np
from scipy.optimize import leastsq

from breathd.estimation.profiles import PROFILES
from breathd.estimation.trace import Stretch, Trace
from breathd.model import Array, Reading, Reason, Sample

SILENT_AFTER_S = 1.5
START_AFRESH_AFTER_S = 5.0
_PATIENCE_S = {Reason.SENSOR_FAULT: 0.0, Reason.NO_SUBJECT: 0.7}
_USUAL_PATIENCE_S = 1.7


class Estimator:
    def __init__(self, *, skin_c: tuple[float, float] | None = None, source: str = "thermometer") -> None:
        self._profile = PROFILES["adult"]
        self._skin_c, self._source = skin_c, source
        self._seq = 0
        self._heard_t, self._usable_t = 0.0, -math.inf
        self._unusable: Reason | None = None
        self._subject = 0
        self._trace = Trace(self._profile.bin_s, self._profile.window_s)

    def add(self, sample: Sample) -> None:
        self._heard_t, self._unusable = sample.t, sample.unusable
        if not sample.unusable and self._skin_c and not self._skin_c[0] <= sample.value <= self._skin_c[1]:
            self._unusable = Reason.OFF_TARGET
        if self._unusable:
            return
        if sample.subject != self._subject or sample.t - self._usable_t > START_AFRESH_AFTER_S:
            self._trace = Trace(self._profile.bin_s, self._profile.window_s)
        self._usable_t, self._subject = sample.t, sample.subject
        self._trace.add(sample)

    def read(self, t: float) -> Reading:
        self._seq += 1
        rate, confidence, reason = None, 0.0, None
        if t - self._heard_t > SILENT_AFTER_S:
            reason = Reason.SENSOR_FAULT
        elif self._unusable and t - self._usable_t > _PATIENCE_S.get(self._unusable, _USUAL_PATIENCE_S):
            reason = self._unusable
        elif t - self._trace.first_t < self._profile.window_s:
            reason = Reason.WARMING_UP
        else:
            rate, confidence = _fit(self._trace.until(t).last(self._profile.window_s))
            if confidence < 0.6 or not self._profile.lowest_bpm <= rate <= self._profile.highest_bpm:
                rate, confidence, reason = None, 0.0, Reason.POOR_SIGNAL
        return Reading(
            seq=self._seq,
            t=t,
            rate_bpm=rate,
            no_response=rate is None,
            reason=reason,
            confidence=confidence,
            source=self._source,
        )

    def readings(self, samples: Iterable[Sample]) -> Iterator[Reading]:
        due = 1.0
        for sample in samples:
            while sample.t > due:
                yield self.read(due)
                due += 1
            self.add(sample)


def _fit(window: Stretch) -> tuple[float, float]:
    """The rate of the best sine, and the share of the variance that it explains."""
    t, y = window.t, window.value - window.value.mean()
    if len(t) < 20 or not y.any():
        return 0.0, 0.0
    turns = 2 * np.pi * np.arange(4, 70, 0.5) / 60
    spectrum = np.exp(-1j * np.outer(turns, t)) @ y * 2 / len(t)
    peak = np.argmax(np.abs(spectrum))

    def misfit(p: Array) -> Array:
        return np.asarray(p[0] * np.cos(p[1] * t + p[2]) + p[3] - y)

    best = leastsq(misfit, [abs(spectrum[peak]), turns[peak], np.angle(spectrum[peak]), 0], full_output=True)[0]
    return round(float(best[1]) * 30 / np.pi, 1), round(max(0, 1 - float(np.var(misfit(best)) / np.var(y))), 2)
