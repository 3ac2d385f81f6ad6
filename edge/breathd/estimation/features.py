"""What the breath counter's network is shown. Training uses this same code.

Time is in bins, 90 to a profile's window (a sixth of a second for an adult), so one network serves every profile.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from breathd.model import Array

Floats = NDArray[np.float32]

WINDOW_BINS = 90
STEP_BINS = 3
"""The network takes a step every so many bins."""
VIEW_BINS = 48
"""How many bins of the signal the network sees at each step."""
PHASE_BINS = 36
"""For how many of the newest bins the network gives the phase. A phase is revised at each step until it is this old."""
VIEW_SIZE = VIEW_BINS + VIEW_BINS // STEP_BINS + 3
PATH_SIZE = 3 * WINDOW_BINS // STEP_BINS + 2
BRIDGED_BINS = 12
"""A longer gap between samples is left out of the count."""

_AGES = np.arange(VIEW_BINS - 1, -1, -1.0)
_SCALE_SHARES = (0.2, 0.04, 0.01)
"""The smoothing factor of each running average of the signal's spread. The signal is normalised by the first."""


class Viewer:
    """Makes the network's inputs (views) from a signal in any unit, each normalised by the signal's running scale."""

    def __init__(self) -> None:
        self._scales = [0.0] * len(_SCALE_SHARES)
        self._steps = 0

    def views(self, t: Array, value: Array, ends_t: Array) -> tuple[Floats, NDArray[np.bool_]]:
        """A view for each of `ends_t`, from the samples up to it alone, and a mask of the bins that lie in no gap."""
        newest_t = t[np.maximum(np.searchsorted(t, ends_t + 0.3) - 1, 0)][:, None]
        grid_t = ends_t[:, None] - _AGES
        known_t = np.minimum(grid_t, newest_t)
        signal = np.interp(known_t, t, value)
        signal -= signal.mean(1, keepdims=True)
        place = np.interp(known_t, t, np.arange(len(t)))
        distance = np.abs(grid_t - t[np.rint(place).astype(int)])
        gap = np.where(grid_t < newest_t, np.diff(t, append=t[-1])[place.astype(int)], ends_t[:, None] - newest_t)
        spreads = np.abs(signal).mean(1) + 1e-12 * (np.abs(value[-1]) + 1e-18)
        scales = np.array([self._follow(spread) for spread in spreads.tolist()])
        views = np.column_stack(
            [
                np.arcsinh(signal / scales[:, :1]),
                np.tanh(distance.reshape(len(ends_t), -1, STEP_BINS).max(2) / 2),
                np.arcsinh(np.log(np.column_stack([spreads, scales[:, 1:]]) / scales[:, :1])),
            ]
        )
        return views.astype(np.float32), (gap <= BRIDGED_BINS) & (grid_t >= t[0])

    def _follow(self, spread: float) -> list[float]:
        self._steps += 1
        young = 2 / (self._steps + 1)
        self._scales = [
            scale + max(share, young) * (spread - scale)
            for scale, share in zip(self._scales, _SCALE_SHARES, strict=True)
        ]
        return self._scales


class Path(NamedTuple):
    """The phase through one window, or through many along the leading axes."""

    turns: Floats
    """The share of a breath that passed in each bin."""
    breaths: Floats
    """Breaths in the window."""
    summary: Floats
    """The input to `Network.judge`."""


def counted(turns: Floats, seen: NDArray[np.bool_]) -> Floats:
    """The number of breaths in the window. Gaps are taken to hold breaths at the rate of the rest of it."""
    whole = seen[..., 1:] & seen[..., :-1]
    return np.asarray((turns * whole).sum(-1) / np.maximum(whole.mean(-1), 0.02), np.float32)


def follow(phase: NDArray[np.complex64], seen: NDArray[np.bool_]) -> Path:
    """The path from the complex phase at a window's WINDOW_BINS + 1 bin edges. A less certain phase lies nearer 0."""
    turned = phase[..., 1:] * phase[..., :-1].conj()
    turns = np.arctan2(turned.imag, turned.real) / np.float32(2 * np.pi)
    weight = seen[..., 1:].astype(np.float32)
    count = counted(turns, seen)
    parts = (2 * turns, np.sqrt(np.abs(turned)) / STEP_BINS, weight / STEP_BINS)
    by_step = [sum(part[..., first::STEP_BINS] for first in range(STEP_BINS)) for part in parts]
    return Path(turns, count, np.concatenate([*by_step, count[..., None] / 8, weight.mean(-1, keepdims=True)], -1))
