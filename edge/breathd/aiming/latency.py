"""Where the head pointed when a picture was taken."""

import math
from collections import deque

import numpy as np

from breathd.model import Array

SERVO_LAG_S = 0.05
"""A usual servo's part of the delay. The rest is the camera's."""
_DELAYS_S, _SPREADS_S = (grid.ravel() for grid in np.meshgrid(np.arange(0.05, 0.61, 0.01), (0.025, 0.05, 0.085)))
"""The grid of candidate delays and spreads. A spread is the time over which a servo smooths a command's corners."""
_FORGET_AFTER_FRAMES, _NOISE_DEG = 150, 0.2
_MOST_CORNERS = 120
_PRIOR_COST_PER_S = 10.0
"""The prior: a candidate's initial roughness for each second that it differs from the assumed delay and spread."""


class HeadLog:
    """The head's commanded path, and the delay from a command to the picture of it.

    People move smoothly and commands come in steps. So of all delays, the true one makes the target's path the
    smoothest, when each sighting is added to where the head then pointed.
    """

    def __init__(self, start: Array, speed_deg_s: float, camera_latency_s: float) -> None:
        self._speed_deg_s = speed_deg_s
        self._corners = [deque([(-1e9, angle)], _MOST_CORNERS) for angle in start.tolist()]
        """For each axis, the times and angles between which it moves at an even speed."""
        self._paths = [np.array(corners).T for corners in self._corners]
        self._last: deque[tuple[float, Array]] = deque(maxlen=4)
        self._spread_s = float(_SPREADS_S[0])
        self.assume(camera_latency_s + SERVO_LAG_S)

    def assume(self, delay_s: float) -> None:
        self.delay_s = float(np.clip(delay_s, _DELAYS_S[0], _DELAYS_S[-1]))
        self._roughness = _PRIOR_COST_PER_S * (np.abs(_DELAYS_S - self.delay_s) + np.abs(_SPREADS_S - self._spread_s))

    def command(self, t: float, goal: Array) -> None:
        for corners, now, angle in zip(self._corners, self.at(np.array([t]))[0], goal.tolist(), strict=True):
            while corners[-1][0] >= t:
                corners.pop()
            corners.extend([(t, now), (t + abs(angle - now) / self._speed_deg_s + 1e-6, angle)])
        self._paths = [np.array(corners).T for corners in self._corners]

    def shift(self, by_deg: Array) -> None:
        """Offsets the whole logged path by `by_deg`, as if the head had always pointed that much further."""
        for axis, turn_deg in enumerate(by_deg.tolist()):
            self._corners[axis] = deque([(t, angle + turn_deg) for t, angle in self._corners[axis]], _MOST_CORNERS)
        self._paths = [np.array(corners).T for corners in self._corners]
        self._last = deque([(t, paths + by_deg) for t, paths in self._last], self._last.maxlen)

    def at(self, t: Array) -> Array:
        directions = np.empty((*t.shape, len(self._paths)))
        for axis, path in enumerate(self._paths):
            directions[..., axis] = np.interp(t, path[0], path[1])
        return directions

    def shown(self, t: Array) -> Array:
        """The head's direction in the pictures that arrived at `t`."""
        return self._smoothed(t - self.delay_s, self._spread_s)

    def _smoothed(self, t: Array, spread_s: Array | float) -> Array:
        early, due, late = self.at(np.array([t - spread_s, t, t + spread_s]))
        return np.asarray((early + due + late) / 3)

    def learn(self, t: float, error: Array) -> None:
        """Updates the estimated delay from a sighting, which must be of the same target as those just before."""
        if self._last and not 0 < t - self._last[-1][0] < 0.3:
            self._last.clear()
        if t - max(corners[-1][0] for corners in self._corners) > _DELAYS_S[-1] + 0.3:
            self._last.clear()  # the delay cannot be observed while the head is still
            return
        self._last.append((t, self._smoothed(t - _DELAYS_S, _SPREADS_S) + error))
        if len(self._last) < 4:
            return
        times, paths = zip(*self._last, strict=True)
        step_s = (times[-1] - times[0]) / 3
        shares = np.array([6 * step_s**3 / math.prod(own - other for other in times if other != own) for own in times])
        squares = (shares @ np.array(paths).reshape(len(times), -1)) ** 2  # of the jerk, pan and tilt interleaved
        self._roughness += (
            np.sqrt(squares[::2] + squares[1::2] + _NOISE_DEG**2) - self._roughness / _FORGET_AFTER_FRAMES
        )
        best = self._roughness.argmin()
        self.delay_s, self._spread_s = float(_DELAYS_S[best]), float(_SPREADS_S[best])
