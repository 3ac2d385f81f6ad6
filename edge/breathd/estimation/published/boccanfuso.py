"""The method "paper"."""

import numpy as np
from scipy import ndimage
from scipy.optimize import leastsq

from breathd.estimation.method import Estimate
from breathd.estimation.published.base import RATE_HZ, PublishedMethod, peak_bpm
from breathd.estimation.trace import Stretch
from breathd.model import Array


class Paper(PublishedMethod):
    """Boccanfuso and O'Kane: low-pass, fit A sin(2 pi t / T + C) + B, reject a residual over 5 times the running mean.

    The paper names neither its filter nor its starting values. Here: 0.3 s of averaging, and the spectral peak.
    """

    warm_up_s = memory_s = 15.0
    step_s = 5.0
    _fits, _mean_residual = 0, 0.0

    def _rate_bpm(self, y: Array) -> float | None:
        y, t = ndimage.uniform_filter1d(y, 3), np.arange(len(y)) / RATE_HZ
        period_s = 60 / peak_bpm(y, self._profile.lowest_bpm, self._profile.highest_bpm, 2048)
        match = np.exp(-2j * np.pi * t / period_s) @ y * 2 / len(y)

        def misfit(p: Array) -> Array:
            return np.asarray(p[0] * np.sin(2 * np.pi / p[1] * t + p[2]) + p[3] - y)

        start = np.array([abs(match), period_s, np.angle(match) + np.pi / 2, 0])
        best = leastsq(misfit, start, ftol=1e-15, full_output=True)[0]
        residual = float(np.sum(misfit(best) ** 2)) * self._variance
        self._fits += 1
        self._mean_residual += (residual - self._mean_residual) / self._fits
        return None if residual > 5 * self._mean_residual else 60 / abs(float(best[1]))

    def estimate(self, t: float, recent: Stretch, noise: float = 0.0) -> Estimate:
        self._variance = float(recent.last(self.memory_s).value.var())  # residuals are compared in the sensor's unit
        return super().estimate(t, recent, noise)
