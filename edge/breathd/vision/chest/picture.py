"""A frame as the chest's optical flow needs it: reduced, band-passed, and divided into cells."""

import math
from functools import cached_property, lru_cache

import cv2
import numpy as np
from numpy.typing import NDArray

from breathd.model import Array, Image

Cells = NDArray[np.bool_]

CELL_PX = 8
_WORKING_PIXELS = 80_000
_MEAN = np.full(CELL_PX, 1 / CELL_PX, np.float32)


def reduce(image: Image) -> tuple[Image, int]:
    """The image, reduced by a whole factor to about 320x240 and cropped to whole cells; and that factor."""
    factor = max(1, min(round(math.sqrt(image.size / _WORKING_PIXELS)), min(image.shape) // (3 * CELL_PX)))
    height, width = (side // (factor * CELL_PX) * CELL_PX for side in image.shape)
    return cv2.resize(image[: height * factor, : width * factor], (width, height), interpolation=cv2.INTER_AREA), factor


class Picture:
    """A reduced frame, as optical flow needs it."""

    def __init__(self, image: Image, reduction: int | None = None) -> None:
        """`reduction` is given with an image that `reduce` has made."""
        self._image, self.reduction = (image, reduction) if reduction else reduce(image)

    @cached_property
    def log(self) -> Image:
        """The logarithm turns a change of light into an offset, which the local mean takes away."""
        return cv2.GaussianBlur(cv2.log(np.add(self._image, 16, dtype=np.float32)), (5, 5), 0.8)

    @cached_property
    def detail(self) -> Image:
        return self.log - cv2.blur(self.log, (9, 9))

    @cached_property
    def grey(self) -> Image:
        return cv2.convertScaleAbs(self._image)

    @cached_property
    def light(self) -> Image:
        """The log of each cell's brightness."""
        return _by_cell(self.log)

    @cached_property
    def sharpness(self) -> float:
        return cv2.norm(self.detail) + 1e-6

    @cached_property
    def halved(self) -> "Picture":
        """At half the size, for what is large enough to be measured at a quarter of the cost."""
        height, width = (side // (2 * CELL_PX) * CELL_PX for side in self._image.shape)
        half = cv2.resize(self._image[: 2 * height, : 2 * width], (width, height), interpolation=cv2.INTER_AREA)
        return Picture(half, 2 * self.reduction)

    def centres(self) -> Array:
        """The cells' centres in pixels, as an array of rows x columns x (x, y)."""
        return _centres(*self.light.shape)


def _by_cell(image: Image) -> Image:
    """Each cell's mean. Two products take half the time of `cv2.resize`."""
    by_row = _MEAN @ image.reshape(-1, CELL_PX, image.shape[1])
    return np.asarray(by_row.reshape(-1, CELL_PX) @ _MEAN).reshape(len(by_row), -1)


@lru_cache(maxsize=2)
def _centres(rows: int, columns: int) -> Array:
    centres: Array = np.dstack(np.meshgrid(range(columns), range(rows))) * float(CELL_PX) + (CELL_PX - 1) / 2
    centres.flags.writeable = False
    return centres
