"""Whether a colour and a thermal camera see one person: by what the two views share over time."""

import numpy as np

from breathd.model import Array

_STEP_S, _LONGEST_LAG_S = 0.1, 0.8
"""The resampling step, and the longest lag that is tried: the skin warms some time after the chest sinks."""
_SAME_RHYTHM, _OTHER_RHYTHM, _SAME_UNEVENNESS = 0.8, 0.6, 0.75
"""Correlations of chest with nostrils: the least for one person, the level below which they are two people, and the
least for one person's breath-to-breath variation."""
_FEWEST_BREATHS, _CHEST_SETTLES_S = 6, 8.0
_RATES_PART_S = 24.0
"""Within this time, two people whose rates differ by 2 bpm have drifted out of phase."""
_LEAST_MOVE, _MOST_SLIP, _SLIP_SHARE = 0.03, 0.1, 0.4
"""The least head movement that is evidence, and the most mismatch between the cameras, both as RMS in pupil distances;
and the mismatch allowed as a fraction of the movement."""


def objection(nostrils: Array, chest: Array | None, rate_bpm: float, heads: Array) -> str | None:
    """Why the views are not shown to be of one person, or None if they are.

    `nostrils` and `chest` are rows of time and value; `chest` is None if it shows no breath. `heads` are rows of the
    head's x and y as the colour camera has it, and as the thermal one does, in the same axes and in pupil distances.
    """
    in_colour, in_heat = np.hsplit(heads - heads.mean(0), 2)
    move, slip = (float(np.sqrt((path**2).sum(1).mean())) for path in (in_heat, in_heat - in_colour))
    if slip > max(_MOST_SLIP, _SLIP_SHARE * move):
        return "the head moves differently in the two pictures"
    if chest is not None:
        rhythm, unevenness = _likeness(nostrils, chest, 60 / rate_bpm)
        if rhythm < _OTHER_RHYTHM:
            return "the chest in the colour picture does not keep time with the breath in the thermal one"
        if rhythm >= _SAME_RHYTHM and unevenness >= _SAME_UNEVENNESS:
            return None
    if move >= _LEAST_MOVE and slip <= _SLIP_SHARE * move:
        return None
    return "neither the chest's rhythm nor the head's movement is plainly the same in both pictures"


def _likeness(nostrils: Array, chest: Array, period_s: float) -> tuple[float, float]:
    """The correlation of the two waves, and of how each breath differs from the last: strangers can share a rate."""
    t = np.arange(max(nostrils[0, 0], chest[0, 0] + _CHEST_SETTLES_S), min(nostrils[-1, 0], chest[-1, 0]), _STEP_S)
    period = round(period_s / _STEP_S)
    if len(t) < min(_FEWEST_BREATHS * period, _RATES_PART_S / _STEP_S):
        return 0.0, 0.0

    def wave(rows: Array, lag_s: float) -> Array:
        values = np.interp(t - lag_s, rows[:, 0], rows[:, 1])
        short, long = (np.ones(count) / count for count in (period // 3 | 1, period))
        smooth = np.convolve(values - values.mean(), short, "same")
        return np.asarray(smooth - np.convolve(smooth, long, "same"))[period // 2 : -period // 2]

    warmth = wave(nostrils, 0)
    lagged = (wave(chest, lag_s) for lag_s in np.arange(-_LONGEST_LAG_S / 2, _LONGEST_LAG_S, _STEP_S / 2))
    sinking = max(lagged, key=lambda values: _correlation(warmth, values))

    def unforeseen(values: Array) -> Array:
        """The residual after predicting each breath from the one before, allowing for a small shift in time."""
        before = np.column_stack([values[:-period], np.gradient(values)[:-period]])
        return np.asarray(values[period:] - before @ np.linalg.lstsq(before, values[period:], rcond=None)[0])

    unevenness = _correlation(unforeseen(warmth), unforeseen(sinking)) if len(t) >= _FEWEST_BREATHS * period else 0.0
    return _correlation(warmth, sinking), unevenness


def _correlation(first: Array, second: Array) -> float:
    first, second = first - first.mean(), second - second.mean()
    return float(first @ second / (np.linalg.norm(first) * np.linalg.norm(second) + 1e-12))
