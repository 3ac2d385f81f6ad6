"""Turns grey or false-colour thermal video back into levels that rise with warmth."""

import cv2
import numpy as np

from breathd.model import Image

SPAN_C = 15.0
"""What automatic gain typically spreads over the whole palette. Levels are in these rough degrees, from 0."""
_RAINBOWS = (cv2.COLORMAP_JET, cv2.COLORMAP_TURBO, cv2.COLORMAP_RAINBOW)
_FITS_WITHIN = 22.0


class Palette:
    """Most palettes get brighter with warmth. Rainbows do not, and are looked up. Black-hot shows by its bright rim."""

    def __init__(self, first: Image) -> None:
        self._table: Image | None = None
        colours = first.reshape(-1, 3)[::7].astype(np.float32) if first.ndim == 3 else None
        if colours is not None and np.ptp(colours, axis=1).mean() > 60:
            cube = np.indices((32, 32, 32)).reshape(3, -1).T.astype(np.float32) * 8 + 4
            for name in _RAINBOWS:
                scale = cv2.applyColorMap(np.arange(256, dtype=np.uint8), name).reshape(-1, 3).astype(np.float32)
                if np.sqrt(_distances(colours, scale).min(1)).mean() < _FITS_WITHIN:
                    self._table = _distances(cube, scale).argmin(1).reshape(32, 32, 32).astype(np.uint8)
                    break
        self._reversed = False
        levels = self.levels(first)
        rim = np.concatenate([levels[0], levels[-1], levels[:, 0], levels[:, -1]])
        middle = levels[len(levels) // 4 : -len(levels) // 4, levels.shape[1] // 4 : -levels.shape[1] // 4]
        self._reversed = bool(np.median(rim) > 0.7 * SPAN_C and np.median(rim) > middle.mean() + 0.15 * SPAN_C)

    def levels(self, image: Image) -> Image:
        if image.ndim == 2:
            grey = image
        elif self._table is None:
            grey = cv2.cvtColor(image, cv2.COLOR_BGR2GRAY)
        else:
            grey = self._table[tuple((image >> 3).transpose(2, 0, 1))]
        return np.asarray((255 - grey if self._reversed else grey) * np.float32(SPAN_C / 255))


def _distances(colours: Image, scale: Image) -> Image:
    """Squared, from each colour to each of the scale's."""
    return np.asarray(np.maximum((colours**2).sum(1)[:, None] - 2 * colours @ scale.T + (scale**2).sum(1), 0))
