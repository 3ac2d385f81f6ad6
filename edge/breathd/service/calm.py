"""Tells when the target's offset from the spot is steady, so that the faces need not be looked at in every frame."""

import math

from breathd.model import Point

_FOR_S, _WITHIN_MM = 1.5, 6.5
_MEAN_OVER_S = 1.0
"""The time constant of the target's mean place. From one of its extremes, a sway would look twice as wide."""


class CalmDetector:
    """It is calm once the target has been absent, or has kept within _WITHIN_MM of its mean place, for _FOR_S."""

    def __init__(self) -> None:
        self._mean_mm: Point | None = None
        self._stirred_t = self.seen_t = 0.0

    @property
    def is_calm(self) -> bool:
        return self.seen_t - self._stirred_t >= _FOR_S

    @property
    def has_target(self) -> bool:
        return self._mean_mm is not None

    def see(self, t: float, offset_mm: Point | None) -> None:
        """`offset_mm` is the target's from the spot, or None with nobody in view."""
        mean_mm, share = self._mean_mm, min(1.0, (t - self.seen_t) / _MEAN_OVER_S)
        self._mean_mm, self.seen_t = offset_mm, t
        if mean_mm and offset_mm:
            x, y = (mean + share * (now - mean) for mean, now in zip(mean_mm, offset_mm, strict=True))
            self._mean_mm = x, y
            stirs = math.dist(mean_mm, offset_mm) > _WITHIN_MM
        else:
            stirs = mean_mm != offset_mm
        if stirs:
            self._stirred_t = t

    def look_away(self, t: float) -> None:
        self._mean_mm, self._stirred_t, self.seen_t = None, t, t
