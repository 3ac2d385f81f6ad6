"""The temperatures of a drawn head, and what a thermometer with a round spot reads on it."""

from functools import lru_cache

import cv2
import numpy as np

from breathd.model import Array, Point
from breathd.sim.face import EYE_Y_MM, ORIGIN_PX, X_MM, Y_MM, Looks, Sprite, blob, height_field, outline, turned

ROOM_C = 22.0
_LEVELS_PER_C = (16, 90)
"""Of the resting head and of the breath, which are turned as 8-bit pictures."""


@lru_cache(maxsize=8)
def _layers(looks: Looks) -> tuple[Array, Array, Array]:
    _, skin, hair = outline(looks)
    skin_c = 33.9 + 1.7 * blob(15, EYE_Y_MM, 8, 7) - 2.2 * blob(0, -21, 12, 13) - 0.9 * blob(45, -15, 22, 22)
    skin_c += 0.7 * blob(0, 15, 24, 6) + 0.5 * blob(0, -90, 45, 20) - 1.2 * blob(33, -69, 19, 4)
    breath_c = 2.0 * blob(9, -11, 7, 5) + 0.6 * blob(0, -1, 20, 11)
    return np.clip(skin + hair, 0, 1), ROOM_C + skin * (skin_c - ROOM_C) + hair * 6, breath_c


class HeadHeat:
    def __init__(self, looks: Looks) -> None:
        cover, resting_c, breath_c = _layers(looks)
        self.cover: Array = cover.copy()
        self.resting_c: Array = resting_c.copy()
        self.breath_c: Array = breath_c.copy()
        """What a full exhalation adds."""
        self._spots: dict[int, Array] = {}
        self._looks, self._posed = looks, lru_cache(maxsize=30)(self._draw)

    def posed(self, warmth: float, yaw_deg: float, pitch_deg: float) -> Sprite:
        """In °C. Poses are rounded and kept."""
        resting_c, breath_c, cover = self._posed(2 * round(yaw_deg / 2), 2 * round(pitch_deg / 2))
        return Sprite((resting_c + warmth * breath_c).astype(np.float32), cover.astype(np.float32), ORIGIN_PX)

    def _draw(self, yaw_deg: float, pitch_deg: float) -> tuple[Array, Array, Array]:
        if not (yaw_deg or pitch_deg):
            return self.resting_c, self.breath_c, self.cover
        resting, breath = (
            turned(layer * levels + 0.5, self.cover, height_field(self._looks), yaw_deg, pitch_deg)
            for layer, levels in zip((self.resting_c - ROOM_C, self.breath_c), _LEVELS_PER_C, strict=True)
        )
        return ROOM_C + resting.grey / _LEVELS_PER_C[0], breath.grey / _LEVELS_PER_C[1], resting.cover

    def spot_c(self, at_mm: Point, diameter_mm: float, warmth: float) -> float:
        """The mean temperature in a spot whose centre lies `at_mm` from the target."""
        if not (X_MM[0, 0] < at_mm[0] < X_MM[0, -1] and Y_MM[0, 0] < at_mm[1] < Y_MM[-1, 0]):
            return ROOM_C
        side = round(diameter_mm) | 1
        if side not in self._spots:
            disc = cv2.getStructuringElement(cv2.MORPH_ELLIPSE, (side, side)).astype(float)
            layers = np.dstack([self.resting_c, self.breath_c])
            self._spots[side] = np.asarray(cv2.filter2D(layers, -1, disc / disc.sum()), float)
        (x, right), (y, down) = (divmod(at + origin, 1) for at, origin in zip(at_mm, ORIGIN_PX, strict=True))
        corners = self._spots[side][int(y) : int(y) + 2, int(x) : int(x) + 2] @ (1, warmth)
        return float((1 - down, down) @ corners @ (1 - right, right))
