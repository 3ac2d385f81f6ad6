"""What the published methods share. Each is as its paper describes it, so none knows when to give no rate.

A method whose step is longer than a second repeats its last result until the next. The papers give no confidence, so
it is the share of the signal's variance that a sine at the rate explains.
"""

import math
from abc import ABC, abstractmethod

import numpy as np

from breathd.estimation.method import Estimate
from breathd.estimation.trace import Stretch
from breathd.model import Array
from breathd.profiles import Profile

RATE_HZ = 10


class PublishedMethod(ABC):
    bin_s = 1 / RATE_HZ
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
            count = round(RATE_HZ * min(self.memory_s, max(self.warm_up_s, -recent.t[0])))
            even = np.interp(np.arange(1 - count, 1) / RATE_HZ, recent.t, recent.value)
            even -= even.mean()
            rate_bpm = self._rate_bpm(even / even.std()) if even.std() > 1e-9 else None
            if rate_bpm is None:
                self._last = Estimate(None)
            else:
                match = np.exp(-2j * np.pi * rate_bpm / 60 * np.arange(count) / RATE_HZ) @ even
                self._last = Estimate(rate_bpm, min(1.0, float(2 * abs(match) ** 2 / count / (even @ even))))
        return self._last

    def breaths_in(self, seconds: float, t: float, recent: Stretch) -> float:
        return math.inf

    @abstractmethod
    def _rate_bpm(self, y: Array) -> float | None:
        """The rate, from samples at 10 Hz with mean 0 and standard deviation 1."""


def peak_bpm(y: Array, lowest_bpm: float, highest_bpm: float, size: int | None = None) -> float:
    rates = 60 * np.fft.rfftfreq(size or len(y), 1 / RATE_HZ)
    return float(rates[np.argmax(np.abs(np.fft.rfft(y, size)) * (rates >= lowest_bpm) * (rates <= highest_bpm))])
