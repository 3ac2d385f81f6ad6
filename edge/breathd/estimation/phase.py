"""Where in a breath a person is at this moment, and how long the parts of their last breath took."""

from collections.abc import Reversible
from itertools import takewhile

import numpy as np

from breathd.estimation.trace import Stretch
from breathd.model import BreathPhase, Sample

_FIT_SHARE, _FIT_S = 0.3, (0.9, 3.0)
"""The span that the slope is fitted on: as a share of a breath, and at the least and the most."""
_STILL_SHARE = 0.07
"""A signal that keeps within this share of its swing over that span, but for its noise, is still."""
_AHEAD_SHARE = 0.15
"""Latency is made up for by at most this share of a breath."""
_OLDEST_S = 0.8
_FALL_SHARE = 0.59
"""Of an inhalation's length, the part between 90% and 10% of its depth, were it half a cosine."""


def phase_at(
    t: float, samples: Reversible[Sample], rate_bpm: float, swing: float, lag_s: float
) -> tuple[BreathPhase, float] | None:
    """The phase, and how full the lungs are. `lag_s` is the sense's own. None if it has no fresh samples.

    A sine of the breath's pace, fitted to the newest samples alone, gives the slope without a filter's delay.
    """
    breath_s = 60 / rate_bpm
    recent = [s for s in takewhile(lambda s: s.t > t - 1.3 * breath_s, reversed(samples)) if not s.unusable]
    if not recent or t - recent[0].t > _OLDEST_S:
        return None
    age_s, value = np.array([(recent[0].t - s.t, s.value) for s in recent]).T
    fitted = age_s <= np.clip(_FIT_SHARE * breath_s, *_FIT_S)
    if fitted.sum() < 5:
        return None
    angle = -2 * np.pi * age_s[fitted] / breath_s
    terms = np.column_stack([np.ones(len(angle)), np.cos(angle), np.sin(angle)])
    middle, even, odd = weights = np.linalg.lstsq(terms, value[fitted])[0]
    still = np.ptp(terms @ weights) < _STILL_SHARE * swing + 1.5 * np.std(value[fitted] - terms @ weights, ddof=3)
    ahead = 2 * np.pi * (0 if still else min(_AHEAD_SHARE, (t - recent[0].t + lag_s + recent[0].lag_s) / breath_s))
    now, slope = middle + even * np.cos(ahead) + odd * np.sin(ahead), odd * np.cos(ahead) - even * np.sin(ahead)
    low, high = np.percentile(value, (3, 97))
    level = float(np.clip((high - now) / max(high - low, swing / 2), 0, 1))
    return "still" if still else "exhale" if slope > 0 else "inhale", round(level, 2)


def inhale_s(breath: Stretch) -> float | None:
    """From the samples since the last exhalation showed. None if they have a gap, or no fall from a peak."""
    if len(breath.t) < 5 or np.diff(breath.t).max() > 1:
        return None
    peak = int(np.argmax(breath.value[:-1]))
    t, value = breath.t[peak:], breath.value[peak:]
    t, value = t[: np.argmin(value) + 1], np.minimum.accumulate(value)[: np.argmin(value) + 1]
    if len(t) < 2:
        return None
    start_t, end_t = np.interp(-value[0] + np.multiply((0.1, 0.9), value[0] - value[-1]), -value, t)
    return round(float(min((end_t - start_t) / _FALL_SHARE, t[-1] - t[0])), 2)
