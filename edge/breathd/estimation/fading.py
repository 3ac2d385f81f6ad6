"""Tells a breath that has grown shallow from the draught that is left when breathing stops.

The counter divides the signal by its running scale and remembers the person, so it goes on believing in whatever slow
waves remain. Once the signal has faded, its earlier proof is therefore void, and each rate needs a proof of its own.
"""

import math
from typing import NamedTuple

import numpy as np

from breathd.estimation.counter import Count
from breathd.estimation.trace import Stretch


class _Size(NamedTuple):
    """How large the signal is in one window."""

    depth: float
    ventilation: float
    """The depth times the rate. Quicker breaths are shallower, so the depth alone falls in every spell of them."""


_FADED_BELOW, _BACK_ABOVE = _Size(0.65, 0.9), _Size(0.85, 1.2)
"""Hysteresis, in shares of the least that this person's breathing has lately been. To fade, both must be below.

A draught of 0.05 °C RMS has 0.47 of the depth of a breath that swings by 0.3 °C, and wanders by a third of that.
Higher shares would withhold over 2% of the rates of real thermistors, whose swing often halves within a minute.
"""
_QUIET_SHARE_OF_IRREGULAR = 0.6
"""Speech and sighs are deep, so a person's quiet breaths may be this much smaller than an irregular window."""
_REMEMBERED_READINGS = 90
_FEWEST_SAMPLES = 12


class Fading:
    """Follows the size of one person's signal, in readings a second apart."""

    def __init__(self, window_s: float) -> None:
        self._window_s = window_s
        self._rated: list[_Size] = []
        """The size of each recent window that had a rate."""
        self._newest: _Size | None = None
        self.faded = False

    def follow(self, smooth: Stretch, rate_bpm: float) -> None:
        """Updates `faded` from the newest window."""
        window = smooth.last(self._window_s)
        if len(window.t) < _FEWEST_SAMPLES:
            self._newest = None
            return
        depth = _rms(window)
        self._newest = _Size(depth, depth * rate_bpm)
        # A rate outlives the last breath by up to a window, so that many of the newest readings may not show breath.
        doubtful = round(self._window_s)
        trusted = self._rated[: max(doubtful, len(self._rated) - doubtful)]
        if not trusted:
            return
        shares = _BACK_ABOVE if self.faded else _FADED_BELOW
        shallower = self._newest.depth < shares.depth * min(size.depth for size in trusted)
        less_air = self._newest.ventilation < shares.ventilation * min(size.ventilation for size in trusted)
        if shallower and less_air and not self.faded:
            self._rated = trusted
        self.faded = shallower and less_air

    def accept(self, irregular: bool, is_sure: bool) -> None:
        """Records that the newest window had a rate, and so shows how large this person's breaths are.

        Once that is known, only a window that surely breathes counts. Or a draught's false rates would lower the size.
        """
        if self._newest is not None and (is_sure or not self._rated):
            share = _QUIET_SHARE_OF_IRREGULAR if irregular else 1.0
            size = _Size(share * self._newest.depth, share * self._newest.ventilation)
            self._rated = [*self._rated, size][-_REMEMBERED_READINGS:]


def repetition(recent: Stretch, count: Count) -> float:
    """The signal's correlation with itself one breath earlier. Noise has waves, but they do not repeat."""
    breath_s = 60 / max(count.rate_bpm, 1.0)
    later = recent.last(-recent.t[0] - breath_s)
    if len(later.t) < _FEWEST_SAMPLES:
        return 0.0
    earlier = np.interp(later.t - breath_s, recent.t, recent.value)
    now, before = later.value - later.value.mean(), earlier - earlier.mean()
    return float(now @ before) / (math.sqrt((now @ now) * (before @ before)) + 1e-30)


def lopsidedness(smooth: Stretch) -> float:
    """How many times as steep the signal is one way as the other. Noise rises as it falls, and speech does not.

    It goes by percentiles, so one step or spike adds nothing.
    """
    falling, level, rising = np.percentile(np.diff(smooth.value) / np.diff(smooth.t), (7, 50, 93)).tolist()
    less, more = sorted((level - falling, rising - level))
    return float(more / (less + 1e-30))


def _rms(window: Stretch) -> float:
    """The RMS about a straight line."""
    t, value = window.t - window.t.mean(), window.value - window.value.mean()
    left = value - t * (t @ value) / (t @ t)
    return float(left.std())
