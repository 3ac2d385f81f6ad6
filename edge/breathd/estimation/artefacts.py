"""Detects stretches in which a sense cannot have seen the breath: a flat signal, or a far larger artefact."""

import statistics

import numpy as np

from breathd.estimation.full_breaths import turning_points
from breathd.estimation.noise import without_drift
from breathd.estimation.trace import Stretch

FAINT_SHARE = 0.2
"""A signal under this share of the person's usual peak-to-peak amplitude is faint.

The pulse stays below it, and so does the nose's signal during mouth breathing.
"""
_ARTEFACT_SWINGS, _SETTLED_SWINGS = 8.0, 2.0
"""In multiples of the breaths' peak-to-peak amplitude. An artefact exceeds the first, as no sigh does.

The signal has settled once its range is within the second, which leaves room for a few breaths.
"""
_SETTLED_FOR_S, _SHORT_STRETCH_S = 2.0, 10.0
"""The signal must have been settled for _SETTLED_FOR_S. A stretch under _SHORT_STRETCH_S has tighter thresholds."""
_SWING_OVER_S = 5.0
_FEWEST_STROKES, _STROKES_OVER_S = 3, 15.0
"""A jolt is two strokes. Breathing at 6 a minute makes three in this time."""
_LOUDEST_NOISE_C = 0.12
"""The standard deviation of the noisiest thermometer that is of any use."""
_RHYTHM_OVER_S, _RHYTHM_STANDS_OUT = 10.0, 0.55
"""The window searched for a fast rhythm, and the share of the detrended power that its spectral peak must hold."""


def end_of_excursion(recent: Stretch, swing: float | None, breath_s: float) -> float | None:
    """When the signal settled after a large artefact, as from a hand, a hot drink or a loose wire. None if none."""
    swamps, settled = _ARTEFACT_SWINGS, _SETTLED_SWINGS
    # In a short stretch, expect an artefact's tail or, with no swing yet, the spot's arrival on the nose.
    if recent.t[0] > -_SHORT_STRETCH_S:
        if recent.t[0] > -breath_s - 2:  # too soon to know how large the new breaths are
            return None
        swamps, settled = (0.85, 1.1) if swing else (2.0, 1.6)
        swing = float(np.ptp(recent.last(max(-recent.t[0] - 2, 3)).value))
    swing = swing or float(np.ptp(recent.last(_SHORT_STRETCH_S).value))
    if np.ptp(recent.value) <= swamps * swing:
        return None
    backwards = recent.value[::-1]
    ranges = np.maximum.accumulate(backwards) - np.minimum.accumulate(backwards)
    first = len(ranges) - int(np.searchsorted(ranges, settled * swing, "right"))
    away = np.abs(recent.value[:first] - statistics.median(recent.value[first:])).max(initial=0)
    return float(recent.t[first]) if away > swamps * swing and recent.t[first] < -_SETTLED_FOR_S else None


def is_flat(recent: Stretch, seconds: float, swing: float, noise: float) -> bool:
    """Whether the last `seconds` hold only drift, noise and signal that is faint compared with `swing`."""
    stretch = recent.last(seconds)
    if len(stretch.t) < 8 or stretch.value.std() > 0.3 * swing or np.diff(stretch.t, prepend=-seconds).max() > 2:
        return False
    left = without_drift(stretch.t, stretch.value, 2)
    return bool(left.var() - noise**2 < (FAINT_SHARE * swing) ** 2 / 8 and noise < swing / 4)


def fast_rhythm_bpm(recent: Stretch, lowest_bpm: float, highest_bpm: float) -> float | None:
    """The rate of a steady rhythm between the two limits, however faint. None if no spectral peak stands out."""
    stretch = recent.last(_RHYTHM_OVER_S)
    if len(stretch.t) < 20:
        return None
    left = without_drift(stretch.t, stretch.value, int(lowest_bpm / 60 * _RHYTHM_OVER_S * 1.5))
    rates_bpm = np.arange(lowest_bpm - 2, highest_bpm + 3)
    power = 2 * np.abs(np.exp(np.outer(rates_bpm, stretch.t) * (-2j * np.pi / 60)) @ left) ** 2 / len(left)
    best = int(np.argmax(power))
    stands_out = power[best] > _RHYTHM_STANDS_OUT * (left @ left) and 0 < best < len(power) - 1
    return float(rates_bpm[best]) if stands_out else None


def keeps_swinging(recent: Stretch, swing: float | None, noise: float) -> bool:
    """Whether it moves plainly now, and has gone to and fro as breaths do. A step or a single jolt does not."""
    now, least = recent.last(_SWING_OVER_S), 2 * FAINT_SHARE * (swing or 0)
    if len(now.t) < 3 * _SWING_OVER_S:
        return False
    power = float(np.var(now.value - np.polyval(np.polyfit(now.t, now.value, 1), now.t))) - noise**2
    smooth = np.convolve(recent.last(_STROKES_OVER_S).value, np.ones(3) / 3, "valid")
    strokes = len(turning_points(smooth, max(least, 3 * noise)))
    return power > max(noise**2, least**2 / 8) and strokes >= _FEWEST_STROKES


def is_no_noise(recent: Stretch) -> bool:
    """Whether a temperature swings further than a sensor's noise can, and smoothly, unlike the steps of a spot."""
    if not recent.in_celsius or recent.t[0] > -_RHYTHM_OVER_S or len(recent.t) < 20:
        return False
    left, steps = without_drift(recent.t, recent.value, 3), np.diff(recent.value)
    return bool(left.std() > _LOUDEST_NOISE_C and steps[1:] @ steps[:-1] > 0.4 * steps @ steps)
