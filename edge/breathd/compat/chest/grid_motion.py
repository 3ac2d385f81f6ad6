"""How a grid of points in the picture has moved, to a small fraction of a pixel."""

import cv2
import numpy as np
from numpy.typing import NDArray

from breathd.model import Array, Image

_SPACING_PX, _WINDOW_PX = 13, 15
_STOP = (cv2.TERM_CRITERIA_COUNT | cv2.TERM_CRITERIA_EPS, 10, 0.01)
_NEW_KEY_AFTER_PX, _LEAST_TEXTURE = 6.0, 2e-4


def evenly_lit(image: Image) -> Image:
    """Divided by its own blur, so that a change of light, even in part of the picture, is no movement."""
    picture = cv2.GaussianBlur(image.astype(np.float32), (5, 5), 0.8) + 2
    return np.asarray(np.clip(picture / cv2.blur(picture, (21, 21)) * 400 - 272, 0, 255), np.uint8)


class GridMotion:
    """Flow runs from a key frame, so that its errors do not add up."""

    def __init__(self, first: Image) -> None:
        height, width = first.shape
        grid = np.array(
            np.meshgrid(*(np.arange(_WINDOW_PX, side - _WINDOW_PX, _SPACING_PX) for side in (width, height)))
        )
        self.points = np.ascontiguousarray(grid.reshape(2, -1).T, np.float32)
        self._key, self._at = evenly_lit(first), self.points.copy()
        self._idle = np.zeros(len(self.points), bool)

    def step(self, image: Image, wanted: NDArray[np.bool_] | None = None) -> Array:
        """Each point's move since the frame before. NaN where there is nothing to follow, or it is not `wanted`."""
        steps, picture = np.full(self.points.shape, np.nan), evenly_lit(image)
        chosen = np.arange(len(self.points)) if wanted is None else np.flatnonzero(wanted)
        if not chosen.size:
            return steps
        at, found, unlike = cv2.calcOpticalFlowPyrLK(
            self._key,
            picture,
            self.points[chosen],
            self._at[chosen],
            winSize=(_WINDOW_PX, _WINDOW_PX),
            maxLevel=1,
            criteria=_STOP,
            flags=cv2.OPTFLOW_USE_INITIAL_FLOW,
            minEigThreshold=_LEAST_TEXTURE,
        )
        fits = (found.ravel() > 0) & (unlike.ravel() < 20)
        good = chosen[fits]
        steps[good], self._at[good] = at[fits] - self._at[good], at[fits]
        steps[self._idle] = np.nan  # their last place is an old one
        self._idle[:], self._idle[chosen] = True, False
        travelled = np.abs(self._at - self.points).max(1)[good]
        if len(good) < 0.7 * (found.sum() or 1) or np.percentile(travelled, 85) > _NEW_KEY_AFTER_PX:
            self._key, self._at = picture, self.points.copy()
        return steps
