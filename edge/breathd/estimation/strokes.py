"""Splits a breathing signal into its strokes: each rise, and each fall."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from breathd.estimation.full_breaths import turning_points
from breathd.model import Array

_EDGE_SHARE = 0.2
"""A stroke is timed from this share of its way to as near its end, since the flat ends drown in noise."""


class Stroke(NamedTuple):
    """Half a breath."""

    start_t: float
    middle_t: float
    end_t: float
    size: float
    """Positive for a rise."""

    @property
    def seconds(self) -> float:
        return self.end_t - self.start_t


def strokes_of(t: Array, smooth: Array, least: float) -> list[Stroke]:
    """Those larger than `least`, in order. The last reaches as far as the signal has come."""
    turns = turning_points(smooth, least)
    if not turns:
        return []
    turns.append(turns[-1] + int(np.argmax(np.abs(smooth[turns[-1] :] - smooth[turns[-1]]))))
    strokes = []
    for first, last in pairwise(turns):
        size = float(smooth[last] - smooth[first])
        share = (smooth[first : last + 1] - smooth[first]) / size
        # The stroke starts when it leaves its first level for good, and ends when it first comes near its last.
        leaving = np.minimum.accumulate(share[::-1])[::-1]
        reaching = np.maximum.accumulate(share)
        times = t[first : last + 1]
        start_t = float(np.interp(_EDGE_SHARE, leaving, times))
        middle_t, end_t = np.interp((0.5, 1 - _EDGE_SHARE), reaching, times).tolist()
        strokes.append(Stroke(start_t, middle_t, max(end_t, middle_t), size))
    return strokes
