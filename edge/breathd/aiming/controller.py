"""Decides where the head points.

The camera rides on the head and its frames come late. So each sighting is added to where the head pointed when its
picture was taken. The head is always in one of three modes:

    Pursuit -> Jump      the target is far and has no forecast yet, or the head has stalled
    Jump    -> Pursuit   the picture shows that the head has landed
    either  -> Search    nobody is in view; and back, when someone is
"""

import math

import numpy as np

from breathd.aiming.forecast import within
from breathd.aiming.geometry import Sighting, TimedSighting
from breathd.aiming.latency import SERVO_LAG_S, HeadLog
from breathd.aiming.modes import Jump, Pursuit, Search
from breathd.aiming.stall import StallDetector
from breathd.aiming.sweep import Sweep
from breathd.config import AimConfig
from breathd.config.servos import ServosConfig
from breathd.model import Angles, Array, Point

JUMP_SHARE = 0.9
"""A jump stops short, so that a scale that is a tenth off does not overshoot."""
_FILLED_EVERY_S, _MOST_FILLED_STEPS = 0.065, 8
"""The gap between two looks is filled in steps of about this length, unless it takes more than so many."""


class Aimer:
    def __init__(self, servos: ServosConfig, aim: AimConfig, camera_latency_s: float, at: Point = (0, 0)) -> None:
        """The head starts `at` this direction."""
        self._limits = np.array([[axis.min_deg, axis.max_deg] for axis in (servos.pan, servos.tilt)]).T
        self._speed_deg_s = servos.max_speed_deg_s
        self._dead_band_mm = aim.dead_band_mm
        self._usual_mm_per_deg = math.radians(1000 * aim.spot_distance_m)
        """Millimetres per degree at the calibrated distance. Nearer, the spot shrinks, and the dead band with it."""
        self._sweep = Sweep(servos, aim.sweep)
        self._goal = np.clip(np.array(at, float), *self._limits)
        self._head = HeadLog(self._goal, self._speed_deg_s, camera_latency_s)
        self._stall = StallDetector(self._head, self.goal)
        self._mode: Pursuit | Jump | Search = Pursuit(self._head)
        self._subject, self._late_s = 0, 0.0

    @property
    def stalled(self) -> bool:
        """True while commands do not move the picture."""
        return self._stall.stalled

    @property
    def goal(self) -> Angles:
        return Angles(*self._goal.tolist())

    @property
    def camera_latency_s(self) -> float:
        """The camera's latency, as estimated from the head's moves."""
        return self._head.delay_s - SERVO_LAG_S

    def shown(self, t: float) -> Angles:
        """Where the head pointed in the frame that arrived at `t`."""
        return Angles(*self._head.shown(np.array(t)).tolist())

    def sightings_between(self, before: TimedSighting, after: TimedSighting) -> tuple[TimedSighting, ...]:
        """What frames between two sightings would have shown, had the target gone straight from one to the other.

        The head goes in steps, and each look catches it at the same stage. The looks alone would hide half of the miss.
        """
        (first_t, first), (last_t, last) = before, after
        steps = round((last_t - first_t) / _FILLED_EVERY_S)
        if self.stalled or first.subject != last.subject or not 2 <= steps <= _MOST_FILLED_STEPS:
            return ()
        share = np.arange(steps + 1) / steps
        times = first_t + share * (last_t - first_t)
        head = self._head.shown(times)
        start, end = head[0] + first.error, head[-1] + last.error
        errors = start + share[:, None] * (end - start) - head
        inner = zip(times[1:-1].tolist(), errors[1:-1].tolist(), strict=True)
        return tuple((t, first._replace(error=Angles(*error))) for t, error in inner)

    def update(
        self, t: float, sighting: Sighting | None, watched: tuple[Angles, Angles] | None = None, late_s: float = 0.0
    ) -> Angles:
        """Where to point, given the frame that arrived at `t`. With nobody in view, it keeps between `watched`.

        `late_s` has passed since then. Were a command logged as earlier than it is sent, the head would swing.
        """
        mode, self._late_s = self._mode, late_s
        if sighting is None:
            self._mode = self._search(mode if isinstance(mode, Search) else Search(t, mode), t, watched)
        else:
            self._mode = self._follow(mode.resumes if isinstance(mode, Search) else mode, t, sighting)
        return self.goal

    def shift(self, by_deg: Array) -> Angles:
        """Turns the head, for a caller that will now hold the target at another pixel. Returns the new goal.

        The past shifts too, so that this is not taken for a leap of the target. Update again once the picture shows it.
        """
        before, self._goal = self._goal, within(self._goal + by_deg, *self._limits)
        self._head.shift(self._goal - before)
        self._stall.shift(self._goal - before)
        return self.goal

    def is_between(self, watched: tuple[Angles, Angles] | None) -> bool:
        """Whether the goal lies between those directions, or as near as the limits allow."""
        return watched is None or self._nearest(self.goal, watched) == self.goal

    def _search(self, search: Search, t: float, watched: tuple[Angles, Angles] | None) -> Search:
        wanted = self._sweep.goal(t - search.since_t)
        if watched:
            wanted = self._nearest(wanted or self.goal, watched)
        if wanted is not None and wanted != self.goal:
            search.resumes = self._jump(t, np.array(wanted), None)
            self._stall.begin_at(self.goal)
        return search

    def _follow(self, mode: Pursuit | Jump, t: float, sighting: Sighting) -> Pursuit | Jump:
        if sighting.subject != self._subject:
            self._subject = sighting.subject
            self._stall.forget_errors(t)
            if isinstance(mode, Pursuit):
                mode.forget()
        if sighting.covered:  # where a hidden nose lies is a guess, and not worth a move
            return mode
        error = np.array(sighting.error)
        dead_band_deg = self._dead_band_mm / max(sighting.mm_per_deg, self._usual_mm_per_deg)
        if isinstance(mode, Jump):
            mode.see(t, error)
            mode = Pursuit(self._head, landed_t=t) if mode.has_landed(t) else mode
        self._stall.watch(t, self.goal, sighting.error, dead_band_deg, jumping=isinstance(mode, Jump))
        if isinstance(mode, Jump):
            return mode
        if self.stalled:  # try again from where the head really is
            return self._jump(t, self._stall.last_moved_at + error, error)
        return self._pursue(mode, t, error, sighting.mm_per_deg, dead_band_deg)

    def _pursue(
        self, pursuit: Pursuit, t: float, error: Array, mm_per_deg: float, dead_band_deg: float
    ) -> Pursuit | Jump:
        self._head.learn(t, error)
        wanted = self._stall.within_reach(pursuit.goal(t, error, mm_per_deg, dead_band_deg, self._late_s))
        step = within(wanted, *self._limits) - self._goal
        step_deg = math.hypot(*step.tolist())
        if pursuit.gives_way_to_a_jump(t, step_deg):
            return self._jump(t, self._goal + JUMP_SHARE * step, error)
        if step_deg > dead_band_deg:
            self._command(t, self._goal + step)
        return pursuit

    def _jump(self, t: float, goal: Array, error: Array | None) -> Jump:
        before = self._goal
        self._command(t, goal)
        return Jump(self._head, t + self._late_s, self._goal - before, self._speed_deg_s, error)

    def _command(self, t: float, goal: Array) -> None:
        self._goal = within(goal, *self._limits)
        self._head.command(t + self._late_s, self._goal)

    def _nearest(self, direction: Angles, watched: tuple[Angles, Angles]) -> Angles:
        return Angles(*within(within(np.array(direction), *np.array(watched)), *self._limits).tolist())
