"""A second count, which owes nothing to training: the signal's large rises and falls, whatever their timing.

The counter expects a rhythm, so it can take a pair or a triplet of breaths for one. That is too low a rate, which
raises the load. This count treats peaks and troughs alike, so the sensor's polarity does not matter to it.
"""

import statistics
from dataclasses import replace

import numpy as np

from breathd.estimation.counter import Count
from breathd.estimation.trace import Stretch
from breathd.model import Array

SMALL_SHARE, FULL_SHARE = 0.35, 0.6
"""In shares of a counted breath's depth. A hump under the first may be joined to a breath, and one over the second is
a breath itself.

Real thermistors and capnographs lose under one right rate in 1000 to the first. The second is just under the dip
between equal breaths that come 2 s apart, as a slow sensor shows it.
"""
_CLEAR_OF_NOISE = 5.0
"""The least rise or fall, in standard deviations of the white noise. Once smoothed, the noise does not reach it."""
_DISAGREE_FROM, _LEAST_MISSED = 1.3, 1.5
"""The counts disagree if this one is _DISAGREE_FROM times the counter's, and has _LEAST_MISSED breaths more.

Halving gives 2, and two for a triplet gives 1.5, less a margin for the edges. One breath more may be a swallow.
"""
_FEWEST_COUNTED = 3
"""Where the window holds fewer counted breaths than this, a longer stretch is checked. Its ends hide one or so."""
_LARGEST_GROUP = 3.5
"""More humps than a triplet's to each counted breath may be the pulse."""
_TWO_HUMPS_BELOW_BPM = 18.0
"""Fewer humps than this a minute may be slow breaths with two humps each, which are seen at up to 9 a minute."""
_CONFIDENCE = 0.8
"""The most confidence for a rate that the counter did not share. It is a cautious choice, and was not learnt."""


def checked(count: Count, smooth: Stretch, noise: float) -> Count | None:
    """`count`, unless it passed over large breaths. Then the count of those, or None if they may be only humps."""
    window_s, breath_s = float(np.ptp(count.t)), 60 / count.rate_bpm
    stretch = smooth.last(max(window_s, _FEWEST_COUNTED * breath_s))
    depth = _depth(stretch.t, stretch.value, breath_s)
    turns = turning_points(stretch.value, max(SMALL_SHARE * depth, _CLEAR_OF_NOISE * noise))
    # Each turning point starts a rise or a fall, which is half a breath.
    breaths, counted = len(turns) / 2, float(np.ptp(stretch.t)) / breath_s
    if breaths < _DISAGREE_FROM * counted or breaths - counted < _LEAST_MISSED:
        return count
    inner = turns[1:]
    if len(inner) < 3 or np.abs(np.diff(stretch.value[inner])).min() < FULL_SHARE * depth:
        return None
    # One turning point stands for each breath: those of the same kind as the newest.
    full_t = stretch.t[inner[::-2][::-1]]
    rate_bpm = 60 * (len(full_t) - 1) / float(np.ptp(full_t))
    if not _TWO_HUMPS_BELOW_BPM <= rate_bpm <= _LARGEST_GROUP * count.rate_bpm:
        return None
    return replace(
        count,
        rate_bpm=rate_bpm,
        confidence=min(count.confidence, _CONFIDENCE),
        irregular=True,
        last_few_bpm=None,
        t=full_t,
        cycles=np.arange(len(full_t), dtype=float),
    )


def turning_points(values: Array, least: float) -> list[int]:
    """The indices of the peaks and troughs, in turn, that the signal leaves by more than `least`.

    The first is only where the first such rise or fall starts, which may be the signal's own beginning.
    """
    samples: list[float] = values.tolist()
    found: list[int] = []
    lowest = highest = direction = 0
    for index, value in enumerate(samples):
        lowest = index if value < samples[lowest] else lowest
        highest = index if value > samples[highest] else highest
        if direction != 1 and value - samples[lowest] > least:
            found.append(lowest)
            direction, highest = 1, index
        elif direction != -1 and samples[highest] - value > least:
            found.append(highest)
            direction, lowest = -1, index
    return found


def _depth(t: Array, values: Array, breath_s: float) -> float:
    """The signal's median range within one counted breath, so that neither drift nor one sigh inflates it."""
    starts_t = np.arange(t[0], max(t[-1] - breath_s, t[0] + breath_s / 2), breath_s / 2)
    edges, samples = t.searchsorted([starts_t, starts_t + breath_s]).T.tolist(), values.tolist()
    pieces = [samples[first:end] for first, end in edges if first < end]
    return float(statistics.median(max(piece) - min(piece) for piece in pieces))
