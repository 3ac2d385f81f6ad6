"""Draws an animal that lies on the lap. Lengths are millimetres from the target, as in `breathd.sim.face`."""

from functools import cache

import cv2
import numpy as np

from breathd.model import Array
from breathd.sim.face import Sprite
from breathd.sim.room import mottle

_BELOW_MM, _HALF_WIDTH_MM, _HALF_HEIGHT_MM = 400, 115, 65
_FLANK_SHARE = 0.3
"""How far each end moves outwards, against the rise of the back."""


@cache
def draw_pet() -> Sprite:
    """A tabby cat, curled up. Anchored at the target of the person who holds it."""
    x_mm, y_mm = np.meshgrid(np.arange(-130.0, 130, 2), np.arange(-80.0, 80, 2))
    rng, size = np.random.default_rng(8), (x_mm.shape[1], x_mm.shape[0])
    fur = cv2.blur(mottle(rng, size, 1.5), (1, 3))
    trunk = np.hypot(x_mm / _HALF_WIDTH_MM, y_mm / _HALF_HEIGHT_MM)
    stripes = np.sin(x_mm / 6 + y_mm / 14 + 1.2 * mottle(rng, size, 12))
    grey = (165 + 24 * stripes) * (1 - 0.3 * np.minimum(trunk, 1) ** 3)
    ears = np.maximum(np.abs(np.abs(x_mm + 72) - 22) / 14 - (y_mm + 6) / 30, y_mm / 10)
    head = np.minimum(np.hypot((x_mm + 72) / 40, (y_mm - 20) / 34), ears)
    grey += np.clip(8 * (1.1 - head), 0, 1) * (200 - 70 * head**3 - grey)
    grey -= 110 * np.exp(-(((np.abs(x_mm + 72) - 16) / 8) ** 2) - ((y_mm - 18) / 2.5) ** 2)
    grey -= 110 * np.exp(-(((x_mm + 72) / 5) ** 2) - ((y_mm - 33) / 4) ** 2)
    cover = np.clip(20 * (1 - np.minimum(trunk, head)) + 0.5 + 0.5 * fur, 0, 1)
    anchor_px = 65, 40 - _BELOW_MM / 2
    return Sprite(np.clip(grey + 14 * fur, 0, 255).astype(np.uint8), cover.astype(np.float32), anchor_px, 0.5)


def swollen(by_mm: float) -> Array:
    """The map that lifts the animal's back so far, while its underside stays on the lap."""
    taller, wider = by_mm / (2 * _HALF_HEIGHT_MM), _FLANK_SHARE * by_mm / _HALF_WIDTH_MM
    return np.array([(1 + wider, 0, 0), (0, 1 + taller, -taller * (_BELOW_MM + _HALF_HEIGHT_MM)), (0, 0, 1)])
