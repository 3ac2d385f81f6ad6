"""Draws what shows below the head. Lengths are millimetres from the target, as in `breathd.sim.face`."""

from dataclasses import replace
from functools import cache
from typing import Literal

import cv2
import numpy as np

from breathd.model import Array
from breathd.sim.face import Sprite
from breathd.sim.room import draw_print, mottle

Outfit = Literal["shirt", "dark", "blanket", "photograph", "poster"]
SHOULDER_MM = (165.0, 175.0)
_BELLY_MM, _BELLY_SINKS_MM = 400, 2.5


class Wardrobe:
    """Every outfit, cut to the shape of one `shirt`."""

    def __init__(self, shirt: Sprite) -> None:
        self._shirt, self._drawn = shirt, dict[Outfit, Sprite](shirt=shirt)

    def torso(self, outfit: Outfit, exhaled: float) -> Sprite:
        if outfit == "blanket":
            blanket, sinking = _blanket()
            return replace(blanket, grey=cv2.convertScaleAbs(blanket.grey + exhaled * sinking))
        if outfit not in self._drawn:
            draw = {"dark": _darkened, "photograph": _photograph, "poster": draw_print}[outfit]
            self._drawn[outfit] = draw(self._shirt)
        return self._drawn[outfit]


@cache
def draw_arm() -> Sprite:
    """Hangs from its anchor, in a short sleeve."""
    x_mm, y_mm = np.meshgrid(np.arange(-60.0, 60, 2), np.arange(-60.0, 660, 2))
    half_width = np.interp(y_mm, (0, 300, 520, 580), (48, 40, 27, 42))
    out = np.hypot(x_mm, y_mm - np.clip(y_mm, 0, 610)) / half_width
    grey = np.where(y_mm < 190, 85, 165) * (1 - 0.3 * np.minimum(out, 1) ** 2)
    grey += 5 * mottle(np.random.default_rng(5), (60, 360), 6)
    return Sprite(grey.astype(np.uint8), np.clip(15 * (1 - out), 0, 1).astype(np.float32), (30, 30), 0.5)


def _darkened(shirt: Sprite) -> Sprite:
    """Its creases are fainter than the camera's grain, which leaves only the outline."""
    return replace(shirt, grey=(18 + cv2.GaussianBlur(shirt.grey, (0, 0), 4) * 0.1).round().astype(np.uint8))


def _photograph(shirt: Sprite) -> Sprite:
    """A print, and the hand that holds it."""
    held = draw_print(shirt)
    for layer, tone in ((held.grey, 160), (held.cover, 1)):
        for start, end, thickness in (((225, 520), (215, 385), 110), ((200, 370), (175, 300), 30)):
            cv2.line(layer, start, end, (tone,), thickness)
    return held


@cache
def _blanket() -> tuple[Sprite, Array]:
    """From the chin down, and how its tones change as the belly sinks under it."""
    x_mm, y_mm = np.meshgrid(np.arange(-440.0, 440, 4), np.arange(60.0, 1000, 4))
    rng, size = np.random.default_rng(6), (x_mm.shape[1], x_mm.shape[0])
    folds = np.sin((y_mm + 0.4 * x_mm) / 22 + 1.5 * mottle(rng, size, 45))
    grey = 165 + 14 * folds + 10 * mottle(rng, size, 25) + 4 * mottle(rng, size, 3)
    cover = np.clip(np.minimum(y_mm - 85 - (x_mm / 60) ** 2, 430 - np.abs(x_mm)) / 4, 0, 1)
    belly = np.exp(-((x_mm / 130) ** 2) - ((y_mm - _BELLY_MM) / 110) ** 2)
    sinking = -_BELLY_SINKS_MM * belly * np.gradient(grey, 4, axis=0)
    return Sprite(grey, cover.astype(np.float32), (110, -15), 0.25), sinking
