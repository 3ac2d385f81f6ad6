"""Breathing exercises, whose breaths can be longer than the usual window."""

from dataclasses import replace

from breathd.estimation.method import Estimate
from breathd.estimation.sliding_sine import SlidingSine
from breathd.estimation.trace import Stretch
from breathd.profiles import Profile

_LEAST_CONFIDENCE = 0.8
_ASKED_BELOW = 2.2
"""The long window is tried only below this multiple of the profile's lowest rate.

With a hold after both inhalation and exhalation, one breath can be counted as two.
"""


class WithSlowBreaths:
    """Where the usual window gives no rate, or a slow one, a window of twice its length is tried too."""

    def __init__(self, profile: Profile) -> None:
        assert profile.slowest_even_bpm
        self._lowest_bpm = profile.lowest_bpm
        self._usual = SlidingSine(profile)
        self._long = SlidingSine(
            Profile(profile.name, profile.slowest_even_bpm, 1.2 * profile.lowest_bpm, 2 * profile.window_s)
        )
        self.bin_s, self.warm_up_s, self.memory_s = self._usual.bin_s, self._usual.warm_up_s, self._long.memory_s
        self._window_s, self._quick_t = profile.window_s, -profile.window_s

    def breaths_in(self, seconds: float, t: float, recent: Stretch) -> float:
        return self._usual.breaths_in(seconds, t, recent)

    def estimate(self, t: float, recent: Stretch, noise: float) -> Estimate:
        usual = self._usual.estimate(t, recent, noise)
        if (usual.rate_bpm or 0) > _ASKED_BELOW * self._lowest_bpm:
            self._quick_t = t
        # A held breath in the long window would be counted as one slow breath.
        unbroken_s = min(-recent.t[0], t - self._usual.stopped_t) if len(recent.t) else 0.0
        if t - self._quick_t < self._window_s or unbroken_s < 1.6 * self._window_s:
            return usual
        slow = self._long.estimate(t, recent, noise, self._usual.faded)
        if slow.rate_bpm is None or slow.pattern != "regular" or slow.confidence < _LEAST_CONFIDENCE:
            return usual
        if usual.rate_bpm and slow.rate_bpm > self._lowest_bpm:
            return usual
        return replace(slow, last_few_bpm=None)
