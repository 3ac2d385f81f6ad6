"""The method "czt"."""

import numpy as np
from scipy import ndimage, signal

from breathd.estimation.published.base import RATE_HZ, PublishedMethod
from breathd.model import Array


class Czt(PublishedMethod):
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
        y = signal.sosfiltfilt(signal.butter(2, band_hz, "bandpass", fs=RATE_HZ, output="sos"), y)
        zoomed = np.abs(signal.zoom_fft(y, band_hz, m=1024, fs=RATE_HZ, endpoint=True))
        return 60 * float(np.linspace(*band_hz, 1024)[np.argmax(zoomed)])
