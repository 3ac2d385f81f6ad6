"""Decides where the head points.

The camera rides on the head and its frames come late. So each sighting is added to where the head pointed when its
picture was taken, and the head is sent to where the target will be when it gets there. A far target gets one jump, and
nothing is acted on until the picture shows it, so that a wrong latency or scale cannot make it overshoot.
"""

import math
from collections import deque
from dataclasses import dataclass

import numpy as np

from breathd.aiming.forecast import MEMORY_S, NOISE_MM, forecast, within
from breathd.aiming.geometry import Sighting
from breathd.aiming.latency import SERVO_LAG_S, HeadLog
from breathd.aiming.stall import StallDetector
from breathd.aiming.sweep import Sweep
from breathd.config import AimConfig
from breathd.config.servos import ServosConfig
from breathd.model import Angles, Array, Point

JUMP_FROM_DEG = 2.5
JUMP_SHARE = 0.9
"""A jump stops short, so that a scale that is a tenth off does not overshoot."""
SETTLE_S, LONGEST_WAIT_S = 0.15, 0.9
_MOST_SIGHTINGS = 28
_HUNTING_RATIO = 1.35
_FASTEST_MM_S = 500.0
"""A target that seems to move faster has been found anew, and its path so far says nothing of what comes."""


@dataclass
class _Jump:
    t: float
    travel_s: float
    by_deg: Array
    error_deg: Array | None
    """Before it, if anyone was in view."""
    shown_t: float | None = None


class Aimer:
    def __init__(self, servos: ServosConfig, aim: AimConfig, camera_latency_s: float, at: Point = (0, 0)) -> None:
        """The head starts `at` this direction."""
        self._limits = np.array([[axis.min_deg, axis.max_deg] for axis in (servos.pan, servos.tilt)]).T
        self._speed_deg_s = servos.max_speed_deg_s
        self._dead_band_mm = aim.dead_band_mm
        self._usual_mm_per_deg = math.radians(1000 * aim.spot_distance_m)
        """Nearer than that the spot shrinks, and the dead band with it."""
        self._sweep = Sweep(servos, aim.sweep)
        self._goal = np.clip(np.array(at, float), *self._limits)
        self._head = HeadLog(self._goal, self._speed_deg_s, camera_latency_s)
        self._jump: _Jump | None = None
        self._sightings: deque[tuple[float, float, float]] = deque(maxlen=_MOST_SIGHTINGS)
        """Time and error, since the last jump."""
        self._axes = [StallDetector(axis, self._head, at_deg) for axis, at_deg in enumerate(self._goal.tolist())]
        self._seen_t = self._landed_t = -math.inf
        self._subject = 0
        self._alone_since: float | None = None

    @property
    def stalled(self) -> bool:
        """True while commands do not move the picture."""
        return any(axis.stalled for axis in self._axes)

    @property
    def goal(self) -> Angles:
        return Angles(*self._goal.tolist())

    @property
    def camera_latency_s(self) -> float:
        """As measured."""
        return self._head.delay_s - SERVO_LAG_S

    def shown(self, t: float) -> Angles:
        """Where the head pointed in the frame that arrived at `t`."""
        return Angles(*self._head.shown(np.array(t)).tolist())

    def update(self, t: float, sighting: Sighting | None, watched: tuple[Angles, Angles] | None = None) -> Angles:
        """Where to point, given the frame that arrived at `t`. With nobody in view, it keeps between `watched`."""
        if sighting is None:
            self._look_around(t, watched)
            return self.goal
        self._alone_since = None
        if sighting.subject != self._subject:
            self._subject = sighting.subject
            for axis in self._axes:
                axis.meet_another(t)
            self._sightings.clear()
        if sighting.covered:  # where a hidden nose lies is a guess, and not worth a move
            return self.goal
        error = np.array(sighting.error)
        dead_band_deg = self._dead_band_mm / max(sighting.mm_per_deg, self._usual_mm_per_deg)
        if self._jump and self._has_settled(self._jump, t, error):
            self._jump, self._landed_t = None, t
        self._seen_t = t
        for axis, goal_deg, error_deg in zip(self._axes, self.goal, sighting.error, strict=True):
            axis.watch(t, goal_deg, error_deg, dead_band_deg, jumping=self._jump is not None)
        if self._jump:
            return self.goal
        if self.stalled:  # try again from where the head really is
            self._jump_to(t, np.array([axis.at_deg for axis in self._axes]) + error, error)
            return self.goal
        self._head.learn(t, error)
        leash = np.array([axis.leash_deg for axis in self._axes]).T
        wanted = within(self._wanted(t, error, sighting.mm_per_deg), *leash)
        step = within(wanted, *self._limits) - self._goal
        step_deg = math.hypot(*step.tolist())
        # A target that is far again on landing is on the move, and jump after jump would never catch it.
        if step_deg > JUMP_FROM_DEG and len(self._sightings) < 3 and t - self._landed_t > 0.5:
            self._jump_to(t, self._goal + JUMP_SHARE * step, error)
        elif step_deg > dead_band_deg:
            self._go(t, self._goal + step)
        return self.goal

    def is_between(self, watched: tuple[Angles, Angles] | None) -> bool:
        """Or as near as its limits allow."""
        return watched is None or self._nearest(self.goal, watched) == self.goal

    def _nearest(self, direction: Angles, watched: tuple[Angles, Angles]) -> Angles:
        return Angles(*within(within(np.array(direction), *np.array(watched)), *self._limits).tolist())

    def _wanted(self, t: float, error: Array, mm_per_deg: float) -> Array:
        while self._sightings and self._sightings[0][0] < t - MEMORY_S:
            self._sightings.popleft()
        self._sightings.append((t, error[0], error[1]))
        seen = np.array(self._sightings)
        times, head_mm = seen[:, 0], mm_per_deg * self._head.shown(seen[:, 0])
        place_mm = head_mm + mm_per_deg * seen[:, 1:]
        if len(times) > 1 and math.dist(*place_mm[-2:].tolist()) > _FASTEST_MM_S * max(t - times[-2], 0.05):
            self._sightings = deque([self._sightings[-1]], _MOST_SIGHTINGS)
        if len(self._sightings) < 3:
            return np.asarray(place_mm[-1] / mm_per_deg)
        # Any error in the head's model passes for movement, and a forecast amplifies it. That is hunting, and it shows
        # as a head that moves more than its target.
        if _spread(head_mm) > _HUNTING_RATIO * _spread(place_mm) + NOISE_MM:
            return np.asarray(place_mm[-4:].mean(0) / mm_per_deg)
        frame_s = (t - times[-3]) / 2  # a command stands until the next frame, so aim at the middle of that time
        return forecast(times, place_mm, t + self._head.delay_s + min(frame_s, 0.2) / 2) / mm_per_deg

    def _go(self, t: float, goal: Array) -> None:
        self._goal = within(goal, *self._limits)
        self._head.command(t, self._goal)

    def _jump_to(self, t: float, goal: Array, error: Array | None) -> None:
        before = self._goal
        self._go(t, goal)
        self._jump = _Jump(t, float(np.abs(self._goal - before).max()) / self._speed_deg_s, self._goal - before, error)
        self._sightings.clear()

    def _has_settled(self, jump: _Jump, t: float, error: Array) -> bool:
        halfway_t = jump.t + jump.travel_s / 2
        if jump.shown_t is None:
            if jump.error_deg is not None and (jump.error_deg - error) @ jump.by_deg <= jump.by_deg @ jump.by_deg / 2:
                return t > halfway_t + LONGEST_WAIT_S
            # Trust the timing only of a jump larger than the person's own moves, that was in view throughout.
            if jump.error_deg is not None and np.hypot(*jump.by_deg) > 3 * JUMP_FROM_DEG and t - self._seen_t < 0.15:
                measured_s = (t + self._seen_t) / 2 - halfway_t
                if abs(measured_s - self._head.delay_s) > t - self._seen_t:
                    self._head.assume(measured_s)
            jump.shown_t = max(t if jump.error_deg is not None else 0, halfway_t + self._head.delay_s)
        return t >= jump.shown_t + jump.travel_s / 2 + SETTLE_S

    def _look_around(self, t: float, watched: tuple[Angles, Angles] | None) -> None:
        if self._alone_since is None:
            self._alone_since = t
        wanted = self._sweep.goal(t - self._alone_since)
        if watched:
            wanted = self._nearest(wanted or self.goal, watched)
        if wanted is not None and wanted != self.goal:
            self._jump_to(t, np.array(wanted), None)
            for axis, goal_deg in zip(self._axes, self.goal, strict=True):
                axis.begin_at(goal_deg)


def _spread(places: Array) -> float:
    """Their root mean square distance from their middle."""
    away = (places - places.sum(0) / len(places)).ravel()
    return math.sqrt(away @ away / len(places))
