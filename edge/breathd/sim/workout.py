"""Exercise on a machine, and how it moves the body."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, NamedTuple

import numpy as np

from breathd.model import Array

Machine = Literal["bike", "crank"]
_USUAL_PER_MIN: dict[Machine, float] = {"bike": 62, "crank": 50}
_PACE_DEVIATION, _EFFORT_DEVIATION = 0.035, 0.15
_EASE_S = 3.0
_WAVES = 6


class WorkoutMotion(NamedTuple):
    sway_mm: float = 0.0
    """Of the head to the picture's right, as the body tips about the hips."""
    bob_mm: float = 0.0
    """Of the whole body, upwards."""
    lean_mm: float = 0.0
    """Of the head towards the camera, as the body tips about the hips."""
    twist_mm: float = 0.0
    """Of the shoulder on the picture's right, forwards. It also sinks, the other rises, and the head stays."""


@dataclass(frozen=True)
class Workout:
    """A spell on a bike or at an arm crank. The movement grows in its first 3 s and fades in its last."""

    machine: Machine
    from_t: float = 0.0
    until_t: float = math.inf
    per_min: float | None = None
    """Turns of the crank. By default 62 on the bike and 50 at the arm crank."""

    def __post_init__(self) -> None:
        if self.machine not in _USUAL_PER_MIN:
            raise ValueError(f"there is no machine {self.machine!r}; use one of {', '.join(_USUAL_PER_MIN)}")

    def turns(self, t: float, seed: int) -> float:
        """How far the crank has gone round. Its pace wanders, so no one frequency holds the movement."""
        speeds, phases = _waves(seed, 2, 0.1)
        ahead_s = _PACE_DEVIATION * math.sqrt(2 / _WAVES) * float(np.sum(np.sin(speeds * t + phases) / speeds))
        per_min = _USUAL_PER_MIN[self.machine] if self.per_min is None else self.per_min
        return per_min / 60 * (t - self.from_t + ahead_s)

    def effort(self, t: float, seed: int) -> float:
        """About 1 at work, and 0 outside the spell."""
        share = min(1.0, (t - self.from_t) / _EASE_S, (self.until_t - t) / _EASE_S)
        if share <= 0:
            return 0.0
        speeds, phases = _waves(seed, 3, 0.2)
        uneven = _EFFORT_DEVIATION * math.sqrt(2 / _WAVES) * float(np.sum(np.sin(speeds * t + phases)))
        return share**2 * (3 - 2 * share) * (1 + uneven)

    def moves(self, t: float, seed: int) -> WorkoutMotion:
        if not (effort := self.effort(t, seed)):
            return WorkoutMotion()
        angle = 2 * math.pi * self.turns(t, seed)

        def swing(size_mm: float, times: int, late: float) -> float:
            return effort * size_mm * math.sin(times * angle - late)

        if self.machine == "bike":  # each leg's push lifts the body, and one leg is the stronger
            return WorkoutMotion(
                swing(8, 1, 0), swing(2, 2, 1.2) + swing(1, 1, 0.4), swing(1.5, 2, 2.3), swing(2, 1, 0.9)
            )
        return WorkoutMotion(swing(3.5, 1, 1.1), swing(0.7, 2, 0.6), swing(3.5, 1, 2.0), swing(7, 1, 0))


@lru_cache(maxsize=8)
def combined(workouts: tuple[Workout, ...], t: float, seed: int) -> WorkoutMotion:
    """Spells that overlap add up. The result is kept, since a picture asks for the same moment a dozen times."""
    return WorkoutMotion(*map(sum, zip(*(workout.moves(t, seed) for workout in workouts), strict=True)))


@lru_cache(maxsize=16)
def _waves(seed: int, stream: int, below_hz: float) -> tuple[Array, Array]:
    """The speeds, in radians a second, and the phases of slow waves whose sum does not repeat."""
    rng = np.random.default_rng([seed, stream])
    shares = (1 + np.arange(_WAVES) + rng.uniform(-0.3, 0.3, _WAVES)) / (_WAVES + 0.3)
    return 2 * np.pi * below_hz * shares, rng.uniform(0, 2 * np.pi, _WAVES)
