"""The method "kaiser-fft"."""

import numpy as np
from scipy import signal

from breathd.estimation.published.base import RATE_HZ, PublishedMethod, peak_bpm
from breathd.model import Array


class KaiserFft(PublishedMethod):
    """Alkali and others: a 4th-order Butterworth at 2 Hz, then a Kaiser window of 0.5 and an FFT, each 1024 samples."""

    warm_up_s = memory_s = step_s = 102.4

    def _rate_bpm(self, y: Array) -> float | None:
        smooth = signal.sosfilt(signal.butter(4, 2, fs=RATE_HZ, output="sos"), y)
        return peak_bpm(smooth * np.kaiser(len(y), 0.5), self._profile.lowest_bpm, self._profile.highest_bpm)
