"""Recent displacements, and tests of whether one of them is breath."""

import math

import numpy as np

from breathd.model import Array

MEMORY_S, RECENT_S = 16.0, 8.0
"""A rhythm is learnt over the first, which is several breaths. Its size is judged over the second, at least one."""
_MOST_FRAMES_A_SECOND = 12


class Displacements:
    """A leaky integrator: turns per-frame steps into displacements without drift, and keeps the recent ones."""

    def __init__(self, width: int, seconds: float, drift_s: float = 1.0) -> None:
        """`drift_s` is the leak's time constant. 1 s makes a high-pass filter at 10 cycles a minute."""
        self._drift_s = drift_s
        self._keep = round(seconds * _MOST_FRAMES_A_SECOND)
        size = self._keep + self._keep // 4 + 1
        self._t = np.zeros(size)
        self._rows = np.zeros((size, width), np.float32)
        self._count = 0

    def add(self, t: float, steps: Array) -> None:
        if self._count == len(self._t):
            self._count = keep = self._keep
            self._t[:keep], self._rows[:keep] = self._t[-keep:], self._rows[-keep:]
        last = self._count - 1
        kept = self._rows[last] * math.exp((self._t[last] - t) / self._drift_s) if self._count else 0.0
        self._t[self._count], self._rows[self._count] = t, kept + steps
        self._count += 1

    def take_back(self, steps: Array) -> None:
        """Removes the steps that were added last."""
        self._rows[self._count - 1] -= steps

    def last(self, seconds: float) -> Array:
        """A row for each frame. Each column has a mean of 0."""
        rows = self._rows[self._count - self.frames_in(seconds) : self._count]
        return np.asarray(rows - rows.sum(0) / len(rows))

    def steps(self, seconds: float) -> Array:
        """The steps themselves, in which a single move leaves no tail."""
        recent = slice(self._count - self.frames_in(seconds), self._count)
        rows, kept = self._rows[recent], np.exp(-np.diff(self._t[recent]) / self._drift_s)
        return np.asarray(rows[1:] - kept[:, None] * rows[:-1])

    def frames_in(self, seconds: float) -> int:
        t = self._t[: self._count]
        return self._count - int(t.searchsorted(t[-1] - seconds))

    def since(self, seconds: float) -> Array:
        """As `last`, but without what is still leaking away of the movement before these seconds."""
        rows = self.last(seconds)
        t = self._t[self._count - len(rows) : self._count]
        leak = np.exp((t[0] - t) / self._drift_s)
        leak -= leak.mean()
        return np.asarray(rows - np.outer(leak, leak @ rows) / (leak @ leak + 1e-9))


def rms(wave: Array) -> float:
    """Of a displacement, whose mean is 0, this is the standard deviation. It costs a tenth of `np.std`."""
    return math.sqrt(wave @ wave / len(wave))


def agreement(black: Array, white: Array, faint: float = 1e-9) -> Array:
    """The concordance of two measures, by column: 1 if equal, 0 if uncorrelated or far smaller than `faint`."""
    return np.asarray(2 * (black * white).mean(0) / ((black * black + white * white).mean(0) + 2 * faint**2))


def unexplained(signal: Array, causes: Array) -> Array:
    """The residual of a ridge regression of `signal` on `causes`, each scaled to the most that it could contribute.

    A cause that is far smaller than the signal explains none of it, however well the two correlate.
    """
    doubt = 0.15 * float(signal @ signal) + 1e-12
    weights = np.linalg.solve(causes.T @ causes + doubt * np.eye(causes.shape[1]), causes.T @ signal)
    return np.asarray(signal - causes @ weights)
