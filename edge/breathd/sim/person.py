"""A scripted person: where they are and how they breathe, as functions of time."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np

from breathd.model import Angles, Point
from breathd.sim.face import Looks
from breathd.sim.workout import Workout, WorkoutMotion, combined

_NOSE_AHEAD_MM, _NOSE_ABOVE_MM = 90, 70
"""From the neck's pivot."""
_NOSE_SHARE = 1 / 50
"""Of its usual swing, while the mouth takes the air: so it is in a real recording of panting."""
_INFANT_SIZE = 0.7


def _between(t: float, times: list[float], values: list[float], eased: bool = False) -> float:
    """From each value to the next: in a straight line, or with the least jerk, as people move."""
    after = bisect_right(times, t)
    if after in (0, len(times)):
        return values[max(0, after - 1)]
    share = (t - times[after - 1]) / (times[after] - times[after - 1])
    share = share**3 * (10 - 15 * share + 6 * share**2) if eased else share
    return values[after - 1] + share * (values[after] - values[after - 1])


class _Breath(NamedTuple):
    start_t: float
    length_s: float
    depth: float
    out_share: float = 0.6
    by_mouth: bool = False


@dataclass
class Person:
    rates: Sequence[Point] = ((0, 15),)
    """(time, breaths a minute), joined by straight lines. At 0 the breath is held."""
    path: Sequence[tuple[float, float, float]] = ((0, 0, 0),)
    """(time, pan, tilt) of the target, joined likewise."""
    present: Point = (0, math.inf)
    distance_m: float = 0.76
    size: float = 1.0
    """Against an adult, in the pictures."""
    sway_deg: Point = (0, 0)
    sway_per_min: float = 7
    mouth_breathing: Point = (0, 0)
    """From and until when no air passes the nose."""
    looks: Looks = field(default_factory=Looks)
    unevenness: float = 0.05
    seed: int = 1
    talking: Sequence[Point] = ()
    """From and until when. Each sentence is a quick breath in and a long one out, through the mouth."""
    sighs: Sequence[Point] = ()
    """(time, depth): the breath that starts next is so many times as deep."""
    turns: Sequence[tuple[float, float, float, float]] = ((0, 0, 0, 0),)
    """(time, yaw to the picture's right, pitch down, clockwise roll) in degrees, with eased moves between them."""
    reach_mm: Point = (0, 0)
    """How far an exercise carries the head to either side of its place: right, and up."""
    reach_per_min: float = 20
    reach_unevenness: float = 0.2
    outfit: Literal["shirt", "poster"] = "shirt"
    """A poster does not breathe, and is as cold as the wall that it hangs on."""
    pants_from_bpm: float = 40
    """From this rate on the air goes through the mouth. An infant never pants."""
    chest_gain: float = 1.0
    """How far a breath lifts the shoulders, against a quiet sitter's 1.5 mm. A talker's lifts them 3 to 6 mm."""
    workouts: Sequence[Workout] = ()

    def __post_init__(self) -> None:
        self._rng = np.random.default_rng(self.seed)
        self._rates, self._path = np.array(self.rates, float).T, np.array(self.path, float).T.tolist()
        self.led_bpm: float | None = None
        """A pace that they follow from their next breath on, in place of `rates`."""
        self._breaths: list[_Breath] = []
        self._next_t = -10.0
        self._turns = np.array(self.turns, float).T.tolist()
        sizes, paces = 1 + self.reach_unevenness * np.random.default_rng([self.seed, 1]).uniform(-1, 1, (2, 200))
        self._reaches = (
            np.cumsum(np.r_[0, paces * 30 / self.reach_per_min]).tolist(),
            (np.r_[sizes, sizes[0]] * (-1) ** np.arange(201)).tolist(),
        )
        """When each stroke ends, and where. After the last, they repeat."""

    def is_present(self, t: float) -> bool:
        return self.present[0] <= t < self.present[1]

    def is_talking(self, t: float) -> bool:
        return any(start_t <= t < end_t for start_t, end_t in self.talking)

    def direction(self, t: float) -> Angles:
        sway = math.sin(2 * math.pi * self.sway_per_min / 60 * t)
        pan, tilt = (_between(t, self._path[0], angles) for angles in self._path[1:])
        reach = _between(t % self._reaches[0][-1], *self._reaches, eased=True) if any(self.reach_mm) else 0.0
        right_mm, up_mm = (reach * far + nose for far, nose in zip(self.reach_mm, self.nose_mm(t), strict=True))
        moves = self.moves(t)
        right_mm += moves.sway_mm
        up_mm += moves.bob_mm
        pan, tilt = pan + right_mm / self.mm_per_deg, tilt + up_mm / self.mm_per_deg
        return Angles(pan + sway * self.sway_deg[0], tilt + sway * self.sway_deg[1])

    def moves(self, t: float) -> WorkoutMotion:
        """What the workouts do to the body."""
        return combined(tuple(self.workouts), t, self.seed) if self.workouts else WorkoutMotion()

    @property
    def mm_per_deg(self) -> float:
        return math.radians(1000 * self.distance_m)

    def turn(self, t: float) -> tuple[float, float, float]:
        """Yaw, pitch and roll."""
        yaw, pitch, roll = (_between(t, self._turns[0], angles, eased=True) for angles in self._turns[1:])
        return yaw, pitch, roll

    def nose_mm(self, t: float) -> Point:
        """How far the turn of the head carries the target, right and up, while the shoulders stay."""
        yaw, pitch, roll = map(math.sin, map(math.radians, self.turn(t)))
        return _NOSE_AHEAD_MM * yaw + _NOSE_ABOVE_MM * roll, -_NOSE_AHEAD_MM * pitch

    def mouth_open_mm(self, t: float) -> float:
        """Some four syllables a second, uneven in size."""
        return max(0.0, 6 + 5 * math.sin(23 * t) + 5 * math.sin(8.7 * t)) if self.is_talking(t) else 0.0

    def exhaled(self, t: float) -> float:
        """About 0 with full lungs and 1 with empty ones. Exhaling takes longer than inhaling, and tails off."""
        start_t, length_s, depth, out, _ = self._breath_at(t)
        phase = (t - start_t) / length_s
        if phase < out:
            return depth * math.pow(math.sin(math.pi / 2 * phase / out), 1.3)
        return depth * math.cos(math.pi / 2 * min(1, (phase - out) / (1 - out))) ** 2

    def nose_warmth(self, t: float) -> float:
        """As `exhaled`, but nearly flat in talk and in panting."""
        if self.mouth_breathing[0] <= t < self.mouth_breathing[1]:
            return 0.0
        return self.exhaled(t) * (_NOSE_SHARE if self.is_talking(t) or self._breath_at(t).by_mouth else 1)

    def exhalations(self, from_t: float, until_t: float) -> list[float]:
        self._breathe_until(until_t)
        return [start_t for start_t, *_ in self._breaths if from_t <= start_t <= until_t]

    def true_bpm(self, t: float, window_s: float = 15) -> float:
        """Breaths in the window before `t`, with the parts of those at its ends."""
        self._breathe_until(t)
        recent = self._breaths[-400:]
        inside = sum(
            max(0.0, min(t, start + length) - max(t - window_s, start)) / length for start, length, *_ in recent
        )
        return inside * 60 / window_s

    def _breath_at(self, t: float) -> _Breath:
        self._breathe_until(t)
        return next((breath for breath in reversed(self._breaths) if breath.start_t <= t), _Breath(t, 1, 0))

    def _breathe_until(self, t: float) -> None:
        while self._next_t <= t:
            rate_bpm = self.led_bpm or float(np.interp(self._next_t, *self._rates))
            if rate_bpm < 3:
                self._next_t += 0.25
                continue
            self._breaths.append(self._breath(self._next_t, 60 / rate_bpm))
            self._next_t += self._breaths[-1].length_s
        if len(self._breaths) > 2000:
            del self._breaths[:1000]

    def _breath(self, t: float, usual_s: float) -> _Breath:
        longer, deeper = self._rng.normal(), self._rng.normal()
        before_t = self._breaths[-1].start_t if self._breaths else -math.inf
        for sigh_t, depth in self.sighs:
            if before_t < sigh_t <= t:
                return _Breath(t, 1.5 * usual_s, depth)
        if self.is_talking(t):
            length_s = min(10.0, 0.8 + usual_s * math.exp(0.45 * longer - 0.1))
            return _Breath(t, length_s, math.exp(0.3 * deeper), 1 - 0.6 / length_s, by_mouth=True)
        pants = usual_s <= 60 / self.pants_from_bpm and self.size > _INFANT_SIZE
        return _Breath(t, usual_s * (1 + self.unevenness * longer), 1 + 2 * self.unevenness * deeper, by_mouth=pants)
