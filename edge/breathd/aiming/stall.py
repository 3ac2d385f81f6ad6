"""Whether commands move the picture. A Maestro answers as usual when its servos have no power."""

import math
from collections import deque

import numpy as np

from breathd.aiming.latency import HeadLog
from breathd.model import Array

_STALLED_AFTER_S, _RECENT_S = 2.5, 1.2
_LEAST_BEND_DEG, _SMOOTHER = 0.15, 0.7


class StallDetector:
    """Of one axis, so that one which rests at its limit says nothing of the other."""

    def __init__(self, axis: int, head: HeadLog, at_deg: float) -> None:
        self._axis, self._head = axis, head
        self._errors: deque[tuple[float, float]] = deque()
        self._t = -math.inf
        self.begin_at(at_deg)

    def begin_at(self, at_deg: float, error_deg: float = 0.0) -> None:
        self.at_deg, self._worst_deg, self.stalled = at_deg, abs(error_deg), False
        """The goal when the axis last showed that it moves, and the largest error since."""

    def meet_another(self, t: float) -> None:
        self._t = t
        self._errors.clear()

    @property
    def leash_deg(self) -> tuple[float, float]:
        """The goal stays between these, so that a dead servo's is not wound up to the limit."""
        length_deg = 2 * self._worst_deg + 5
        return self.at_deg - length_deg, self.at_deg + length_deg

    def watch(self, t: float, goal_deg: float, error_deg: float, dead_band_deg: float, jumping: bool) -> None:
        while self._errors and self._errors[0][0] < t - _RECENT_S:
            self._errors.popleft()
        self._errors.append((t, error_deg))
        self._worst_deg = max(self._worst_deg, abs(error_deg))
        if abs(error_deg) < max(2 * dead_band_deg, 0.7 * self._worst_deg) or self._shows_in_the_picture():
            self.begin_at(goal_deg, error_deg)
            self._t = t
        elif t - self._t > _STALLED_AFTER_S and not jumping:
            self.stalled |= abs(goal_deg - self.at_deg) > 1.5 * self._worst_deg + 2

    def _shows_in_the_picture(self) -> bool:
        """Behind a steady walker the error never shrinks, but it mirrors each change of the head's pace."""
        if len(self._errors) < 4:
            return False
        times, errors = np.array(self._errors).T
        bend_deg = _bend(times, errors)
        if bend_deg < _LEAST_BEND_DEG:
            return False
        return _bend(times, errors + self._head.shown(times)[:, self._axis]) < _SMOOTHER * bend_deg


def _bend(times: Array, angles: Array) -> float:
    """Their root mean square distance from an even pace."""
    since, away = times - times.mean(), angles - angles.mean()
    return float((away - since * (since @ away) / (since @ since + 1e-9)).std())
