"""What the head is doing: pursuing a near target, jumping to a far one, or searching for one."""

import math
from collections import deque
from dataclasses import dataclass

import numpy as np

from breathd.aiming.forecast import MEMORY_S, NOISE_MM, forecast
from breathd.aiming.latency import HeadLog
from breathd.model import Array

JUMP_FROM_DEG = 2.5
SETTLE_S, LONGEST_WAIT_S = 0.15, 0.9
"""How long a jump waits after the picture shows it, and for the picture to show it."""
_TIMED_FROM_DEG, _TIMED_WITHIN_S = 3 * JUMP_FROM_DEG, 0.15
"""A jump measures the latency only if it is larger than a person's own moves, and frames come this often."""

_LEAST_SIGHTINGS, _MOST_SIGHTINGS = 3, 28
"""The fewest sightings that a forecast needs, and the most that it uses."""
_JUST_LANDED_S = 0.5
_FASTEST_MM_S, _SHORTEST_FRAME_S = 500.0, 0.05
"""A target that seems faster than this, over at least this time, has been found anew, and its past path is dropped."""
_LONGEST_FRAME_S = 0.2
_HUNTING_RATIO, _AVERAGED_WHEN_HUNTING = 1.35, 4
"""The loop is hunting if the head moves this many times as much as the target. It then aims at the mean of this many
sightings, with no forecast."""


class Pursuit:
    """Each sighting gives a new goal: where the target will be when the head gets there."""

    def __init__(self, head: HeadLog, landed_t: float = -math.inf) -> None:
        """`landed_t` is when the jump before it ended."""
        self._head, self._landed_t = head, landed_t
        self._sightings: deque[tuple[float, float, float]] = deque(maxlen=_MOST_SIGHTINGS)
        """Time, and the error in pan and tilt."""

    def forget(self) -> None:
        self._sightings.clear()

    def gives_way_to_a_jump(self, t: float, step_deg: float) -> bool:
        """Whether to jump. Never on landing: a target that is far again is moving, and jumps would not catch it."""
        has_forecast = len(self._sightings) >= _LEAST_SIGHTINGS
        just_landed = t - self._landed_t <= _JUST_LANDED_S
        return step_deg > JUMP_FROM_DEG and not has_forecast and not just_landed

    def goal(self, t: float, error: Array, mm_per_deg: float, dead_band_deg: float, late_s: float) -> Array:
        """Takes in a sighting, and says where to point `late_s` after it."""
        while self._sightings and self._sightings[0][0] < t - MEMORY_S:
            self._sightings.popleft()
        self._sightings.append((t, error[0], error[1]))
        seen = np.array(self._sightings)
        times, head_mm = seen[:, 0], mm_per_deg * self._head.shown(seen[:, 0])
        place_mm = head_mm + mm_per_deg * seen[:, 1:]
        if _has_leapt(times, place_mm):
            self._sightings = deque([self._sightings[-1]], _MOST_SIGHTINGS)
        if len(self._sightings) < _LEAST_SIGHTINGS:
            return np.asarray(place_mm[-1] / mm_per_deg)
        if _is_hunting(head_mm, place_mm):
            return np.asarray(place_mm[-_AVERAGED_WHEN_HUNTING:].mean(0) / mm_per_deg)
        frame_s = min((t - times[-3]) / 2, _LONGEST_FRAME_S)  # a command stands for a frame, so aim at its middle
        at_t = t + late_s + self._head.delay_s + frame_s / 2
        return forecast(times, place_mm, at_t, dead_band_deg * mm_per_deg) / mm_per_deg


class Jump:
    """One large move. Nothing is acted on until the picture shows it, so that a wrong latency cannot overshoot."""

    def __init__(self, head: HeadLog, t: float, by_deg: Array, speed_deg_s: float, error_deg: Array | None) -> None:
        """`error_deg` is the target's before the jump. A step of the search has none."""
        self._head, self._by_deg, self._error_deg = head, by_deg, error_deg
        self._half_s = float(np.abs(by_deg).max()) / speed_deg_s / 2
        self._halfway_t, self._seen_t = t + self._half_s, t
        self._shown_t: float | None = None
        """When the picture showed the head halfway."""

    def see(self, t: float, error: Array) -> None:
        if self._shown_t is None and self._error_deg is None:
            self._shown_t = self._halfway_t + self._head.delay_s
        elif self._shown_t is None and self._is_past_halfway(error):
            self._measure_latency(t)
            self._shown_t = max(t, self._halfway_t + self._head.delay_s)
        self._seen_t = t

    def has_landed(self, t: float) -> bool:
        if self._shown_t is None:
            return t > self._halfway_t + LONGEST_WAIT_S
        return t >= self._shown_t + self._half_s + SETTLE_S

    def _is_past_halfway(self, error: Array) -> bool:
        assert self._error_deg is not None
        return bool((self._error_deg - error) @ self._by_deg > self._by_deg @ self._by_deg / 2)

    def _measure_latency(self, t: float) -> None:
        """The halfway point showed between the last frame and this one."""
        frame_s, measured_s = t - self._seen_t, (t + self._seen_t) / 2 - self._halfway_t
        trusted = np.hypot(*self._by_deg) > _TIMED_FROM_DEG and frame_s < _TIMED_WITHIN_S
        if trusted and abs(measured_s - self._head.delay_s) > frame_s:
            self._head.assume(measured_s)


@dataclass
class Search:
    """Nobody is in view, so the head follows the `Sweep`."""

    since_t: float
    resumes: Pursuit | Jump
    """The mode to resume when someone is seen: the one that was interrupted, or the sweep's last jump."""


def _has_leapt(times: Array, place_mm: Array) -> bool:
    if len(times) < 2:
        return False
    return bool(math.dist(*place_mm[-2:].tolist()) > _FASTEST_MM_S * max(times[-1] - times[-2], _SHORTEST_FRAME_S))


def _is_hunting(head_mm: Array, place_mm: Array) -> bool:
    """Whether the head moves more than its target: model error passes for movement, which a forecast amplifies."""
    return _spread(head_mm) > _HUNTING_RATIO * _spread(place_mm) + NOISE_MM


def _spread(places: Array) -> float:
    """The RMS distance of the places from their mean."""
    away = (places - places.sum(0) / len(places)).ravel()
    return math.sqrt(away @ away / len(places))
