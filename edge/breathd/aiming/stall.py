"""Notices that commands do not move the picture. A Maestro answers as usual when its servos have no power."""

import math
from collections import deque

import numpy as np

from breathd.aiming.forecast import within
from breathd.aiming.latency import HeadLog
from breathd.model import Angles, Array

_STALLED_AFTER_S = 2.5
_ON_TARGET_DEAD_BANDS, _SHRUNK_SHARE = 2, 0.7
"""An axis moves if its error is within so many dead bands, or has shrunk to this share of its worst."""
_STALLED_ERRORS, _STALLED_MARGIN_DEG = 1.5, 2
"""An axis has stalled only once it was sent this multiple of its worst error, plus this margin, to no effect."""
_REACH_ERRORS, _REACH_MARGIN_DEG = 2, 5
"""Anti-windup: a goal leads the axis's last seen movement by at most this multiple of its worst error, plus this."""
_RECENT_S, _LEAST_ERRORS, _LEAST_RESIDUAL_DEG, _MOST_RESIDUAL_SHARE = 1.2, 4, 0.15, 0.7
"""For `_shows_in_the_picture`: its window, the fewest errors in it, their least RMS residual from a line, and the
fraction of that residual that may remain once the head's path is added."""


class StallDetector:
    """Watches each axis apart, so that one which rests at its limit says nothing of the other."""

    def __init__(self, head: HeadLog, goal: Angles) -> None:
        self._axes = [_Axis(index, head, goal_deg) for index, goal_deg in enumerate(goal)]

    @property
    def stalled(self) -> bool:
        return any(axis.stalled for axis in self._axes)

    @property
    def last_moved_at(self) -> Array:
        """The goal of each axis when it last showed that it moves."""
        return np.array([axis.at_deg for axis in self._axes])

    def within_reach(self, goal: Array) -> Array:
        """The goal, kept near where the head was last seen to move."""
        reach_deg = np.array([_REACH_ERRORS * axis.worst_deg + _REACH_MARGIN_DEG for axis in self._axes])
        at_deg = self.last_moved_at
        return within(goal, at_deg - reach_deg, at_deg + reach_deg)

    def watch(self, t: float, goal: Angles, error: Angles, dead_band_deg: float, jumping: bool) -> None:
        for axis, goal_deg, error_deg in zip(self._axes, goal, error, strict=True):
            axis.watch(t, goal_deg, error_deg, dead_band_deg, jumping)

    def begin_at(self, goal: Angles) -> None:
        """Takes the head to be at `goal`, after a move with nobody in view, which cannot be checked."""
        for axis, goal_deg in zip(self._axes, goal, strict=True):
            axis.begin_at(goal_deg)

    def forget_errors(self, t: float) -> None:
        """Drops the recent errors, when the subject changes."""
        for axis in self._axes:
            axis.moved_t = t
            axis.errors.clear()

    def shift(self, by_deg: Array) -> None:
        for axis, turn_deg in zip(self._axes, by_deg.tolist(), strict=True):
            axis.at_deg += turn_deg


class _Axis:
    def __init__(self, index: int, head: HeadLog, at_deg: float) -> None:
        self._index, self._head = index, head
        self.errors: deque[tuple[float, float]] = deque()
        self.moved_t = -math.inf
        self.begin_at(at_deg)

    def begin_at(self, at_deg: float, error_deg: float = 0.0) -> None:
        self.at_deg, self.worst_deg, self.stalled = at_deg, abs(error_deg), False
        """The goal when the axis last showed that it moves, and the largest error since."""

    def watch(self, t: float, goal_deg: float, error_deg: float, dead_band_deg: float, jumping: bool) -> None:
        while self.errors and self.errors[0][0] < t - _RECENT_S:
            self.errors.popleft()
        self.errors.append((t, error_deg))
        self.worst_deg = max(self.worst_deg, abs(error_deg))
        closes_in = abs(error_deg) < max(_ON_TARGET_DEAD_BANDS * dead_band_deg, _SHRUNK_SHARE * self.worst_deg)
        if closes_in or self._shows_in_the_picture():
            self.begin_at(goal_deg, error_deg)
            self.moved_t = t
        elif t - self.moved_t > _STALLED_AFTER_S and not jumping:
            self.stalled |= abs(goal_deg - self.at_deg) > _STALLED_ERRORS * self.worst_deg + _STALLED_MARGIN_DEG

    def _shows_in_the_picture(self) -> bool:
        """Whether the error mirrors the head's changes of speed, as it does behind a walker though it never shrinks."""
        if len(self.errors) < _LEAST_ERRORS:
            return False
        times, errors = np.array(self.errors).T
        residual_deg = _line_residual(times, errors)
        if residual_deg < _LEAST_RESIDUAL_DEG:
            return False
        return (
            _line_residual(times, errors + self._head.shown(times)[:, self._index])
            < _MOST_RESIDUAL_SHARE * residual_deg
        )


def _line_residual(times: Array, angles: Array) -> float:
    """The RMS residual of the angles from a straight line in time."""
    since, away = times - times.mean(), angles - angles.mean()
    return float((away - since * (since @ away) / (since @ since + 1e-9)).std())
