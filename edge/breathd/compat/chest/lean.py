"""Takes a person's leaning out of the movement of their torso."""

import numpy as np

from breathd.vision.chest.history import History

_MEMORY_S, _FIRST_S, _LEARN_EVERY_S = 30.0, 6.0, 1.0
_SLOW_S, _QUICK_S = 8.0, 0.7
"""The time constants of two high-pass filters: one that keeps slow drift, and one that removes it."""
_DROPS = np.arange(0.0, 13.0)
"""Candidates for the drop: the pixels that a leaning torso sinks for each pixel of `Movement.widening`."""


class Lean:
    """A torso that leans towards the camera sinks as it widens. One that inhales rises as it widens.

    How far it sinks depends on the seat and the camera's height. So the drop is learnt: it is the one that leaves the
    least slow drift beside the breath.
    """

    def __init__(self, t: float) -> None:
        self._slow, self._quick = History(2, _MEMORY_S, _SLOW_S), History(2, _MEMORY_S, _QUICK_S)
        self._due_t = t + _FIRST_S
        self._drop, self._gain = 0.0, 1.0

    def removed(self, t: float, sinking: float, widening: float) -> float:
        for history in (self._slow, self._quick):
            history.add(t, np.array([sinking, widening]))
        if t >= self._due_t:
            self._due_t = t + _LEARN_EVERY_S
            mixes = np.array([np.ones(len(_DROPS)), -_DROPS])
            slow, quick = ((history.last(_MEMORY_S) @ mixes).var(0) + 1e-12 for history in (self._slow, self._quick))
            drift = slow / np.minimum(quick, 4 * quick[0]) * (1 + _DROPS / 100)  # noise must not pass for more breath
            best = int(np.argmin(np.where(quick > quick[0] / 2, drift, np.inf)))
            self._drop += 0.5 * (_DROPS[best] - self._drop)
            self._gain += 0.5 * (float(np.sqrt(quick[0] / quick[best])) - self._gain)
        return self._gain * (sinking - self._drop * widening)
