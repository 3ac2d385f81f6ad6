"""The method "multistage-fft"."""

import math

from breathd.estimation.published.base import PublishedMethod, peak_bpm
from breathd.model import Array


class MultistageFft(PublishedMethod):
    """Fei and others: the peak of the power spectrum from 5 to 40 a minute, over 256, 512, then 1024 samples."""

    warm_up_s, memory_s, step_s = 25.6, 102.4, 0.0

    def _rate_bpm(self, y: Array) -> float | None:
        profile = self._profile
        # The transform of the autocorrelation is the squared magnitude of the transform, and peaks in the same place.
        stage = y[-(2 ** int(math.log2(len(y)))) :]
        return peak_bpm(stage, profile.lowest_bpm, 40 if profile.name == "adult" else profile.highest_bpm)
