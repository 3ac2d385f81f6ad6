"""A scripted person: where they are and how they breathe, as functions of time."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from breathd.model import Angles, Point
from breathd.sim.face import Looks, Sprite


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
    sprite: Sprite | None = None
    """A picture to show in place of the drawn head."""
    unevenness: float = 0.05
    seed: int = 1

    def __post_init__(self) -> None:
        self._rng = np.random.default_rng(self.seed)
        self._rates, self._path = np.array(self.rates, float).T, np.array(self.path, float).T
        self._breaths: list[tuple[float, float, float]] = []
        """Start of exhalation, length and depth."""
        self._next_t = -10.0

    def is_present(self, t: float) -> bool:
        return self.present[0] <= t < self.present[1]

    def direction(self, t: float) -> Angles:
        sway = math.sin(2 * math.pi * self.sway_per_min / 60 * t)
        pan, tilt = (float(np.interp(t, self._path[0], angles)) for angles in self._path[1:])
        return Angles(pan + sway * self.sway_deg[0], tilt + sway * self.sway_deg[1])

    def exhaled(self, t: float) -> float:
        """About 0 with full lungs and 1 with empty ones. Exhaling takes longer than inhaling, and tails off."""
        self._breathe_until(t)
        start_t, length_s, depth = next((b for b in reversed(self._breaths) if b[0] <= t), (t, 1, 0))
        phase = (t - start_t) / length_s
        if phase < 0.6:
            return depth * math.pow(math.sin(math.pi / 2 * phase / 0.6), 1.3)
        return depth * math.cos(math.pi / 2 * min(1, (phase - 0.6) / 0.4)) ** 2

    def nose_warmth(self, t: float) -> float:
        return 0.0 if self.mouth_breathing[0] <= t < self.mouth_breathing[1] else self.exhaled(t)

    def exhalations(self, from_t: float, until_t: float) -> list[float]:
        self._breathe_until(until_t)
        return [start_t for start_t, _, _ in self._breaths if from_t <= start_t <= until_t]

    def true_bpm(self, t: float, window_s: float = 15) -> float:
        """Breaths in the window before `t`, with the parts of those at its ends."""
        self._breathe_until(t)
        recent = self._breaths[-400:]
        inside = sum(
            max(0.0, min(t, start + length) - max(t - window_s, start)) / length for start, length, _ in recent
        )
        return inside * 60 / window_s

    def _breathe_until(self, t: float) -> None:
        while self._next_t <= t:
            rate_bpm = float(np.interp(self._next_t, *self._rates))
            if rate_bpm < 3:
                self._next_t += 0.25
                continue
            length_s = 60 / rate_bpm * (1 + self.unevenness * self._rng.normal())
            self._breaths.append((self._next_t, length_s, 1 + 2 * self.unevenness * self._rng.normal()))
            self._next_t += length_s
        if len(self._breaths) > 2000:
            del self._breaths[:1000]
