"""Decides where the head points.

The camera rides on the head and its frames come late, so the head moves, waits until the picture shows the move, and
only then looks again. No frame from mid-move is acted on, which rules out overshoot and hunting.
"""

import math
from collections import deque
from dataclasses import dataclass

import numpy as np

from breathd.aiming.geometry import Sighting
from breathd.aiming.sweep import Sweep
from breathd.config import AimConfig
from breathd.config.servos import ServosConfig
from breathd.model import Angles, Array

LARGE_MOVE_DEG = 2.5
LARGE_MOVE_SHARE = 0.9
"""A large move stops short, so that a scale that is a tenth off does not overshoot."""
SERVO_LAG_S, SETTLE_S, LONGEST_WAIT_S = 0.05, 0.12, 0.9
MEMORY_S, SPEED_OVER_S = 3.0, 0.6


@dataclass
class _Move:
    t: float
    travel_s: float
    by_deg: Array
    error_deg: Array
    shown_t: float | None


class Aimer:
    def __init__(self, servos: ServosConfig, aim: AimConfig, camera_latency_s: float) -> None:
        self._limits = np.array([[axis.min_deg, axis.max_deg] for axis in (servos.pan, servos.tilt)]).T
        self._speed_deg_s = servos.max_speed_deg_s
        self._dead_band_mm = aim.dead_band_mm
        self._usual_mm_per_deg = math.radians(1000 * aim.spot_distance_m)
        """Nearer than that the spot shrinks, and the dead band with it."""
        self._sweep = Sweep(servos, aim.sweep)
        self._delay_s = camera_latency_s + SERVO_LAG_S
        """From a command to the picture of it. Each large move measures it anew."""
        self._goal = self._at = np.clip(np.zeros(2), *self._limits)
        self._move: _Move | None = None
        self._path: deque[tuple[float, ...]] = deque()
        """Time and direction of the target, from frames in which the head stood still."""
        self._jumped_t = -math.inf
        self._progress_at, self._worst_deg = self._at, 0.0
        """The head's direction when the error last shrank, and the largest error since."""
        self._seen_t, self._subject = -math.inf, 0
        self._alone_since: float | None = None
        self.stalled = False
        """True while commands do not move the picture."""

    @property
    def goal(self) -> Angles:
        return Angles(*map(float, self._goal))

    def update(self, t: float, sighting: Sighting | None) -> Angles:
        """Where to point, given the frame that arrived at `t`."""
        if sighting is None:
            self._look_around(t)
            return self.goal
        self._alone_since = None
        if sighting.subject != self._subject:
            self._subject = sighting.subject
            self._path.clear()
        error = np.array(sighting.error)
        dead_band_deg = self._dead_band_mm / max(sighting.mm_per_deg, self._usual_mm_per_deg)
        if self._move and self._has_settled(self._move, t, error):
            self._move = None
        self._seen_t = t
        self._watch_progress(float(np.hypot(*error)), dead_band_deg)
        if self._move:
            return self.goal
        self._path.append((t, *(self._at + error)))
        while self._path[0][0] < t - MEMORY_S:
            self._path.popleft()
        step = np.clip(self._wanted(t, dead_band_deg), *self._limits) - self._at
        if np.hypot(*step) > dead_band_deg:
            self._go(t, step * (LARGE_MOVE_SHARE if np.hypot(*step) > LARGE_MOVE_DEG else 1), error)
        return self.goal

    def _wanted(self, t: float, dead_band_deg: float) -> Array:
        """On each axis: a little ahead of a slow drift, or the middle of a rhythm that is too quick to follow."""
        path = np.array(self._path)
        age_s, now = t - path[:, 0], path[-1, 1:]
        wanted = now.copy()
        recent = age_s <= min(SPEED_OVER_S, t - self._jumped_t)
        if recent.sum() >= 3 and np.hypot(*(now - self._at)) < LARGE_MOVE_DEG:
            before_s = age_s[recent] - age_s[recent].mean()
            speed = -before_s @ path[recent, 1:] / max(before_s @ before_s, 1e-6)
            wanted += np.clip(speed * (self._delay_s + SETTLE_S / 2), -2 * dead_band_deg, 2 * dead_band_deg)
        for axis, angles in enumerate(path[:, 1:].T):
            spread = float(np.ptp(angles))
            if spread > 2 * dead_band_deg and _reversals(angles, spread / 2.5) >= 3:
                middle = (angles.min() + angles.max()) / 2
                wanted[axis] = middle if abs(middle - self._at[axis]) > spread / 6 else self._at[axis]
        return wanted

    def _go(self, t: float, step: Array, error: Array | None) -> None:
        travel_s = float(np.abs(step).max()) / self._speed_deg_s
        watched = error is not None and np.hypot(*step) > LARGE_MOVE_DEG * LARGE_MOVE_SHARE
        shown_t = None if watched else t + self._delay_s + travel_s / 2
        self._move = _Move(t, travel_s, step, step if error is None else error, shown_t)
        self._goal = self._at = np.clip(self._at + step, *self._limits)
        if watched:
            self._jumped_t = t

    def _has_settled(self, move: _Move, t: float, error: Array) -> bool:
        halfway_t = move.t + move.travel_s / 2
        if move.shown_t is None:
            if (move.error_deg - error) @ move.by_deg < move.by_deg @ move.by_deg / 2:
                return t > halfway_t + LONGEST_WAIT_S
            # Trust the timing only of a move larger than the person's own, that was in view throughout.
            if np.hypot(*move.by_deg) > 3 * LARGE_MOVE_DEG and t - self._seen_t < 0.15:
                measured_s = min(0.6, max(SERVO_LAG_S, (t + self._seen_t) / 2 - halfway_t))
                self._delay_s += 0.7 * (measured_s - self._delay_s)
            move.shown_t = max(t, halfway_t + self._delay_s) + SETTLE_S
        return t >= move.shown_t + move.travel_s / 2 + SETTLE_S

    def _watch_progress(self, error_deg: float, dead_band_deg: float) -> None:
        """A Maestro answers as usual when its servos have no power. Do not wind the goal up to the limit then."""
        self._worst_deg = max(self._worst_deg, error_deg)
        if error_deg < max(2 * dead_band_deg, 0.7 * self._worst_deg):
            self._progress_at, self._worst_deg, self.stalled = self._at, error_deg, False
        elif not self._move and (self.stalled or np.hypot(*(self._at - self._progress_at)) > 1.5 * self._worst_deg + 2):
            self._at, self.stalled = self._progress_at, True
            self._path.clear()

    def _look_around(self, t: float) -> None:
        if self._alone_since is None:
            self._alone_since = t
        wanted = self._sweep.goal(t - self._alone_since)
        if wanted is not None and wanted != self.goal:
            self._path.clear()
            self._go(t, np.array(wanted) - self._at, None)
            self._progress_at, self._worst_deg, self.stalled = self._at, 0.0, False


def _reversals(angles: Array, swing: float) -> int:
    """How often the series turns back by more than `swing`."""
    count, direction, low, high = 0, 0, angles[0], angles[0]
    for angle in angles.tolist():
        low, high = min(low, angle), max(high, angle)
        turn = 1 if angle - low > swing else -1 if high - angle > swing else direction
        if turn != direction:
            count += direction != 0
            direction = turn
        low, high = (angle, high) if direction > 0 else (low, angle) if direction < 0 else (low, high)
    return count
