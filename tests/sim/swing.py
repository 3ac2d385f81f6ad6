"""A rhythm that is not breath."""

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class Swing:
    """Goes `size` to either side of 0. Its pace wanders by a few percent, as a person's does."""

    size: float = 0.0
    per_min: float = 15.0
    even: bool = False
    """Keeps its pace exactly, as a motor does."""

    def __call__(self, t: float) -> float:
        if not self.size:
            return 0.0
        phase = 2 * math.pi * self.per_min / 60 * t
        return self.size * math.sin(phase if self.even else phase + 0.25 * math.sin(0.17 * phase))


STILL = Swing()
