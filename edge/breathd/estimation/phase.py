"""Where in a breath a person is at this moment, and how long the parts of their last breath took."""

from collections.abc import Reversible
from itertools import takewhile

import numpy as np

from breathd.estimation.noise import noise_of
from breathd.estimation.trace import Stretch
from breathd.model import Array, BreathPhase, Sample

_SPAN_BREATHS, _LEAST_SPAN_S, _OLDEST_S = 1.3, 4.0, 0.8
"""How far back the samples go: in breaths, and at the least. And the greatest age of the newest."""
_BINS = 24
"""The samples of a breath are averaged in so many bins, which narrow towards the present."""
_STILL_FOR = np.array([0, 0.07, 0.1, 0.15, 0.22, 0.33, 0.5])
"""The rival accounts: the breath stopped so many breaths ago. In the first it goes on."""
_HANDICAP = np.array([0, 2.3, 2, 1.8, 1.3, 1, 1])
"""The log odds against each. A short stop looks like any turning point, so it needs more evidence."""
_LEAST_STILL_S = 0.3
_AHEAD_BREATHS = 0.3
"""Latency is made up for by at most this share of a breath."""
_FALL_SHARE = 0.59
"""Of an inhalation's length, the part between 90% and 10% of its depth, were it half a cosine."""


def phase_at(
    t: float, samples: Reversible[Sample], rate_bpm: float, swing: float, lag_s: float
) -> tuple[BreathPhase, float] | None:
    """The phase, and how full the lungs are. `lag_s` is the sense's own. None if it has no fresh samples.

    The signal is taken for a Gaussian process: a breath of about this pace, a drift, and noise. So a clean signal is
    followed closely, and a noisy one leans on the last breath. The person is still if the samples are likelier with
    the breath's clock stopped a moment ago, and then nothing is carried forward.
    """
    breath_s = 60 / rate_bpm
    from_t = t - max(_SPAN_BREATHS * breath_s, _LEAST_SPAN_S)
    lately = takewhile(lambda s: s.t > from_t, reversed(samples))
    recent = [s for s in lately if not s.unusable and abs(s.value) < 1e15]
    if len(recent) < 8 or t - recent[0].t > _OLDEST_S:
        return None
    age, value = np.array([((recent[0].t - s.t) / breath_s, (s.value - recent[0].value) / swing) for s in recent]).T
    value -= value.mean()
    low, high = np.percentile(value, (3, 97))
    noise = max(noise_of(value), 1e-3)
    _, bins, counts = np.unique((_BINS * np.sqrt(age)).astype(int), return_inverse=True, return_counts=True)
    age, value = np.bincount(bins, age) / counts, np.bincount(bins, value) / counts

    tried = (_STILL_FOR == 0) | (_STILL_FOR * breath_s >= _LEAST_STILL_S)
    clocks = np.maximum(age, _STILL_FOR[tried, None])
    covariances = _breath(clocks[:, :, None] - clocks[:, None]) + _drift(age[:, None] - age)
    covariances += np.diag(noise**2 / counts)
    weights = np.linalg.solve(covariances, value[None, :, None])[..., 0]
    best = int(np.argmin((weights @ value + np.linalg.slogdet(covariances)[1]) / 2 + _HANDICAP[tried]))

    ahead = min(_AHEAD_BREATHS, (t - recent[0].t + lag_s + recent[0].lag_s) / breath_s)
    since = clocks[best] - clocks[best, 0] if best else age + ahead
    before, now, after = _breath(since + np.array([[-0.01], [0], [0.01]])) @ weights[best]
    level = float(np.clip((high - now - _drift(age) @ weights[best]) / max(high - low, 0.5), 0, 1))
    direction: BreathPhase = "exhale" if after > before else "inhale"
    return "still" if best else direction, round(level, 2)


def _breath(apart: Array) -> Array:
    """The covariance of moments so many breaths apart, for a swing of 1: a rhythm, its overtone, and some caprice."""
    rhythm = np.cos(2 * np.pi * apart) + 0.2 * np.cos(4 * np.pi * apart)
    return np.asarray(_fading(apart / 2) * rhythm + 0.02 * _fading(apart / 0.15)) / 8


def _fading(apart: Array) -> Array:
    """Matérn's covariance of order 3/2."""
    scaled = np.sqrt(3) * np.abs(apart)
    return np.asarray((1 + scaled) * np.exp(-scaled))


def _drift(apart: Array) -> Array:
    return np.asarray(0.2 * np.exp(-((apart / 1.5) ** 2) / 2))


def inhale_s(breath: Stretch) -> float | None:
    """From the samples since the last exhalation showed. None if they have a gap, or no fall from a peak."""
    if len(breath.t) < 5 or np.diff(breath.t).max() > 1:
        return None
    peak = int(np.argmax(breath.value[:-1]))
    trough = peak + int(np.argmin(breath.value[peak:]))
    t = breath.t[peak : trough + 1]
    value = np.minimum.accumulate(breath.value[peak : trough + 1])
    if len(t) < 2:
        return None
    start_t, end_t = np.interp(-value[0] + np.multiply((0.1, 0.9), value[0] - value[-1]), -value, t)
    return round(float(min((end_t - start_t) / _FALL_SHARE, t[-1] - t[0])), 2)
