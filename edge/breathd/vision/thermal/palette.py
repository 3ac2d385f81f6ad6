"""Turns grey or false-colour thermal video back into levels that rise with warmth."""

from functools import cache

import cv2
import numpy as np

from breathd.model import Image
from breathd.vision.thermal.colour_maps import brightening, rainbows

SPAN_C = 15.0
"""What automatic gain typically spreads over the whole palette. Levels are in these rough degrees, from 0."""
_FITS_WITHIN, _CLEARLY_CLOSER = 40.0, 0.7
"""To be chosen, a colour map's mean BGR error must be under this, and under this fraction of the current map's."""
_REVIEW_EVERY_FRAMES, _COARSE_PX = 30, (32, 24)
_LEAST_POLARITY = 0.35
"""The magnitude of `_polarity` above which the polarity (white-hot or black-hot) is decided."""


class Palette:
    """Most palettes get brighter with warmth. Rainbows do not, and are looked up. Either may run backwards.

    The choice is reviewed now and then, as the first picture may be blank or show an empty room.
    """

    def __init__(self, first: Image) -> None:
        self._rainbow: int | None = None
        self._reversed, self._count = False, 0
        self._review(first)

    def levels(self, image: Image) -> Image:
        self._count += 1
        if self._count % _REVIEW_EVERY_FRAMES == 0:
            self._review(image)
        grey = self._grey(image)
        return np.asarray((255 - grey if self._reversed else grey) * np.float32(SPAN_C / 255))

    def _grey(self, image: Image) -> Image:
        if image.ndim == 2:
            return image
        if self._rainbow is None:
            return cv2.cvtColor(image, cv2.COLOR_BGR2GRAY)
        return np.asarray(_table(self._rainbow)[tuple((image >> 2).transpose(2, 0, 1))])

    def _review(self, image: Image) -> None:
        if image.ndim == 3:
            colours = cv2.resize(image, _COARSE_PX, interpolation=cv2.INTER_NEAREST).reshape(-1, 3).astype(np.float32)
            misfits: dict[int | None, float] = {None: min(_misfit(colours, scale) for scale in brightening())}
            misfits |= {index: _misfit(colours, scale) for index, scale in enumerate(rainbows())}
            best = min(misfits, key=misfits.__getitem__)
            # Once chosen, a rainbow yields only to a far better fit: a change of scale is a step in the signal.
            margin = _CLEARLY_CLOSER if self._rainbow is None else _CLEARLY_CLOSER**2
            if misfits[best] < min(_FITS_WITHIN, margin * misfits[self._rainbow] - 1):
                self._rainbow, self._reversed = best, False
        if abs(upright := _polarity(self._grey(image))) > _LEAST_POLARITY:
            self._reversed = upright < 0


def _polarity(grey: Image) -> float:
    """From 1 if the high levels look like a person, to -1 if the low ones do. Near 0 if neither do.

    A person's end of the scale keeps off the picture's rim, and has more detail than a room. Both must say so.
    """
    small = cv2.resize(grey.astype(np.float32), (64, 48), interpolation=cv2.INTER_AREA)
    low, cool, warm, high = np.percentile(small, (3, 20, 80, 97))
    if high - low < 50:
        return 0.0
    rim = np.ones(small.shape, bool)
    rim[3:-3, 3:-3] = False
    bright = small >= max(warm, high - 0.2 * (high - low))
    dark = small <= min(cool, low + 0.2 * (high - low))
    detail = cv2.blur(np.abs(cv2.Laplacian(small, -1)), (3, 3))
    inside = _lead(float(rim[dark].mean()) + 0.02, float(rim[bright].mean()) + 0.02)
    detailed = _lead(float(np.median(detail[bright])) + 0.5, float(np.median(detail[dark])) + 0.5)
    return (inside + detailed) / 2 if inside * detailed > 0 else 0.0


def _lead(one: float, other: float) -> float:
    return (one - other) / (one + other)


def _misfit(colours: Image, scale: Image) -> float:
    return float(np.sqrt(_distances(colours, scale[::2]).min(1)).mean())


@cache
def _table(rainbow: int) -> Image:
    """The level of every colour, at 6 bits a channel."""
    cube = np.indices((64, 64, 64), np.float32).reshape(3, 64, -1).transpose(1, 2, 0) * 4 + 1.5
    scale = rainbows()[rainbow]
    nearest = [((scale**2).sum(1) / 2 - plane @ scale.T).argmin(1) for plane in cube]
    return np.array(nearest, np.uint8).reshape(64, 64, 64)


def _distances(colours: Image, scale: Image) -> Image:
    """The squared distance from each colour to each colour of the scale."""
    return np.asarray(np.maximum((colours**2).sum(1)[:, None] - 2 * colours @ scale.T + (scale**2).sum(1), 0))
