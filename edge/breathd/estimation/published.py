"""Published estimators, as their papers describe them. They are here to compare with: none knows when to stay silent.

A method whose step is longer than a second repeats its last result until the next. The papers give no confidence, so
it is the share of the signal's variance that a sine at the rate explains.
"""

import math
from abc import ABC, abstractmethod

import numpy as np
from scipy import ndimage, signal
from scipy.optimize import leastsq

from breathd.estimation.method import Estimate
from breathd.estimation.profiles import Profile
from breathd.estimation.trace import Stretch
from breathd.model import Array

_RATE_HZ = 10


class _Published(ABC):
    bin_s = 1 / _RATE_HZ
    warm_up_s: float
    memory_s: float
    step_s: float

    def __init__(self, profile: Profile) -> None:
        self._profile = profile
        self._due_t = -math.inf
        self._last = Estimate(None)

    def estimate(self, t: float, recent: Stretch, noise: float = 0.0) -> Estimate:
        if t >= self._due_t:
            self._due_t = t + self.step_s
            count = round(_RATE_HZ * min(self.memory_s, max(self.warm_up_s, -recent.t[0])))
            even = np.interp(np.arange(1 - count, 1) / _RATE_HZ, recent.t, recent.value)
            even -= even.mean()
            rate_bpm = self._rate_bpm(even / even.std()) if even.std() > 1e-9 else None
            if rate_bpm is None:
                self._last = Estimate(None, detail="the method finds no rate")
            else:
                match = np.exp(-2j * np.pi * rate_bpm / 60 * np.arange(count) / _RATE_HZ) @ even
                self._last = Estimate(rate_bpm, min(1.0, float(2 * abs(match) ** 2 / count / (even @ even))))
        return self._last

    def breaths_in(self, seconds: float, t: float, recent: Stretch) -> float:
        return math.inf

    @abstractmethod
    def _rate_bpm(self, y: Array) -> float | None:
        """From samples at 10 Hz with mean 0 and deviation 1."""


def _peak_bpm(y: Array, lowest_bpm: float, highest_bpm: float, size: int | None = None) -> float:
    rates = 60 * np.fft.rfftfreq(size or len(y), 1 / _RATE_HZ)
    return float(rates[np.argmax(np.abs(np.fft.rfft(y, size)) * (rates >= lowest_bpm) * (rates <= highest_bpm))])


class Paper(_Published):
    """Boccanfuso and O'Kane: low-pass, fit A sin(2 pi t / T + C) + B, and refuse five times the running residual.

    The paper names neither its filter nor its starting values. Here: 0.3 s of averaging, and the spectral peak.
    """

    warm_up_s = memory_s = 15.0
    step_s = 5.0
    _fits, _mean_residual = 0, 0.0

    def _rate_bpm(self, y: Array) -> float | None:
        y, t = ndimage.uniform_filter1d(y, 3), np.arange(len(y)) / _RATE_HZ
        period_s = 60 / _peak_bpm(y, self._profile.lowest_bpm, self._profile.highest_bpm, 2048)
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


class MultistageFft(_Published):
    """Fei and others: the peak of the power spectrum from 5 to 40 a minute, over 256, 512, then 1024 samples."""

    warm_up_s, memory_s, step_s = 25.6, 102.4, 0.0

    def _rate_bpm(self, y: Array) -> float | None:
        profile = self._profile
        # The transform of the autocorrelation is the squared magnitude of the transform, and peaks in the same place.
        stage = y[-(2 ** int(math.log2(len(y)))) :]
        return _peak_bpm(stage, profile.lowest_bpm, 40 if profile.name == "adult" else profile.highest_bpm)


class KaiserFft(_Published):
    """Alkali and others: a 4th-order Butterworth at 2 Hz, then a Kaiser window of 0.5 and an FFT, each 1024 samples."""

    warm_up_s = memory_s = step_s = 102.4

    def _rate_bpm(self, y: Array) -> float | None:
        smooth = signal.sosfilt(signal.butter(4, 2, fs=_RATE_HZ, output="sos"), y)
        return _peak_bpm(smooth * np.kaiser(len(y), 0.5), self._profile.lowest_bpm, self._profile.highest_bpm)


class Czt(_Published):
    """Maurya and others: Hampel, moving average, 2nd-order Butterworth band-pass, chirp-Z; 30 s, every 20 s.

    The paper does not give the lengths of the first two filters. Here: 0.7 s and 0.3 s.
    """

    warm_up_s = memory_s = 30.0
    step_s = 20.0

    def _rate_bpm(self, y: Array) -> float | None:
        band_hz = (0.5, 1.5) if self._profile.name == "neonate" else (0.1, 0.85)
        windows = np.lib.stride_tricks.sliding_window_view(np.pad(y, 3, "edge"), 7)
        median = np.median(windows, axis=1)
        spread = 1.4826 * np.median(np.abs(windows - median[:, None]), axis=1)
        y = ndimage.uniform_filter1d(np.where(np.abs(y - median) > 3 * spread, median, y), 3)
        y = signal.sosfiltfilt(signal.butter(2, band_hz, "bandpass", fs=_RATE_HZ, output="sos"), y)
        zoomed = np.abs(signal.zoom_fft(y, band_hz, m=1024, fs=_RATE_HZ, endpoint=True))
        return 60 * float(np.linspace(*band_hz, 1024)[np.argmax(zoomed)])


PUBLISHED: dict[str, type[_Published]] = {
    "paper": Paper,
    "multistage-fft": MultistageFft,
    "kaiser-fft": KaiserFft,
    "czt": Czt,
}
