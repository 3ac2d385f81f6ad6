"""Optical flow between two frames, to a few hundredths of a pixel.

The Lucas-Kanade normal equations are summed over small cells. Every pixel counts, and the motion of any region is
solved from the sum of its cells.
"""

import math

import cv2
import numpy as np
from numpy.typing import NDArray

from breathd.model import Array, Image

Cells = NDArray[np.bool_]

CELL_PX = 8
_WORKING_PIXELS = 80_000
_LOG = np.log(np.arange(256, dtype=np.float32) + 16)
"""The logarithm of each grey level. It turns a change of light into an offset, which the local mean takes away."""
_LINEAR_WITHIN_PX = 0.35
"""The range of the linearisation. A larger motion is solved again after warping by a coarse estimate."""
_FAINT = 1e-6
"""The squared gradient of a cell that shows next to nothing."""


class Picture:
    """A frame, reduced by a whole factor to about 320x240 and cropped to whole cells."""

    def __init__(self, image: Image) -> None:
        self.reduction = max(1, min(round(math.sqrt(image.size / _WORKING_PIXELS)), min(image.shape) // (3 * CELL_PX)))
        height, width = (side // (self.reduction * CELL_PX) * CELL_PX for side in image.shape)
        whole = image[: height * self.reduction, : width * self.reduction]
        self.grey = cv2.resize(whole, (width, height), interpolation=cv2.INTER_AREA)
        self.log = cv2.GaussianBlur(cv2.LUT(self.grey, _LOG), (5, 5), 0.8)
        self.detail = self.log - cv2.blur(self.log, (9, 9))
        self.light = _by_cell(self.log)
        """The log of each cell's brightness."""
        self.sharpness = cv2.norm(self.detail) + 1e-6

    def centres(self) -> Array:
        """The cells' centres in pixels, as an array of rows x columns x (x, y)."""
        return np.asarray(np.moveaxis(np.indices(self.light.shape)[::-1], 0, 2) * float(CELL_PX) + (CELL_PX - 1) / 2)


class Flow:
    """The Lucas-Kanade equations between two pictures, from which the motion of any set of cells is solved."""

    def __init__(self, before: Picture, after: Picture) -> None:
        self.before, self.after = before, after
        self.equations = _equations(before.detail, after.detail)
        """Each cell's means of xx, xy, yy, xt, yt and tt, where x and y are the gradient and t is before - after."""

    def fit(self, cells: Cells, places: Array) -> tuple[Array, Array]:
        """The cells' common motion (right, down, rotation, widening), and the shift of each half of them.

        `places` has each cell's x and y from the point that the result is for, in any unit of about the part's size.
        The halves are the black and the white cells of a chessboard. They share the motion, and not the noise.
        """
        rows, columns = np.nonzero(cells)
        equations, start = self.equations[:, rows, columns].astype(float), np.zeros(2)
        if equations[5].sum() > _LINEAR_WITHIN_PX**2 * (equations[0] + equations[2] + _FAINT).sum():
            start = self._rough_shift(rows, columns, equations)
        if math.hypot(*start) > _LINEAR_WITHIN_PX:
            equations = self._shifted(rows, columns, start)
        else:
            start = np.zeros(2)
        motion, halves = _solved(equations, places[rows, columns], (rows + columns) % 2 == 0)
        motion[:2] += start
        return motion, halves + start

    def _rough_shift(self, rows: Image, columns: Image, equations: Array) -> Array:
        """A coarse shift, by pyramidal Lucas-Kanade at the cells with the strongest corners."""
        xx, xy, yy = equations[:3]
        best = np.argsort(np.hypot(xx - yy, 2 * xy) - xx - yy)[:9]
        points = (np.column_stack([columns[best], rows[best]]) * CELL_PX + (CELL_PX - 1) / 2).astype(np.float32)
        moved, found, _ = cv2.calcOpticalFlowPyrLK(
            self.before.grey, self.after.grey, points, points.copy(), winSize=(15, 15), maxLevel=3
        )
        steps = (moved - points)[found.ravel() > 0]
        return np.asarray(np.median(steps, axis=0), float) if len(steps) else np.zeros(2)

    def _shifted(self, rows: Image, columns: Image, shift: Array) -> Array:
        """The equations for the motion that is left after `shift`."""
        top, left = rows.min(), columns.min()
        after = self.after.detail[top * CELL_PX :, left * CELL_PX :]
        after = after[: (rows.max() + 1 - top) * CELL_PX, : (columns.max() + 1 - left) * CELL_PX]
        x, y = np.multiply((left, top), CELL_PX) + (np.array(after.shape[::-1]) - 1) / 2 - shift
        before = cv2.getRectSubPix(self.before.detail, after.shape[::-1], (x, y))
        return _equations(before, after)[:, rows - top, columns - left].astype(float)


def _by_cell(image: Image) -> Image:
    return cv2.resize(image, (image.shape[1] // CELL_PX, image.shape[0] // CELL_PX), interpolation=cv2.INTER_AREA)


def _equations(before: Image, after: Image) -> Image:
    both, fall = before + after, before - after
    x, y = (cv2.Sobel(both, -1, *order, ksize=1, scale=0.25) for order in ((1, 0), (0, 1)))
    return np.array([_by_cell(a * b) for a, b in ((x, x), (x, y), (y, y), (x, fall), (y, fall), (fall, fall))])


def _solved(equations: Array, places: Array, black: Cells) -> tuple[Array, Array]:
    """Least squares, reweighted so that a cell that moves otherwise, as under a hand or a clock, counts for little."""
    (xx, xy, yy, xt, yt, tt), (x, y) = equations, places.T
    one, nought = np.ones(len(x)), np.zeros(len(x))
    right, down = np.array([one, nought, -y, x]), np.array([nought, one, x, nought])
    by_right, by_down, pull = right * xx + down * xy, right * xy + down * yy, right * xt + down * yt
    texture, motion = xx + yy + _FAINT, np.zeros(4)
    for _ in range(2):
        u, v = motion @ right, motion @ down
        left = np.maximum(tt - 2 * (u * xt + v * yt) + u * (u * xx + 2 * v * xy) + v * v * yy, 0)
        weights = (
            1 / (1 + left / (4 * np.median(left) + 0.02 * texture + 1e-12)) / (1 + texture / (20 * texture.mean()))
        )
        normal = (by_right * weights) @ right.T + (by_down * weights) @ down.T
        normal += np.diag(_FAINT * len(x) + 0.002 * normal[1, 1] * np.array([1, 0, 1, 1]))
        inverse = np.linalg.inv(normal)
        motion = inverse @ (pull @ weights)
    apart = inverse[:2] @ (pull - by_right * (motion @ right) - by_down * (motion @ down)) @ (weights * (2 * black - 1))
    return motion, motion[:2] + np.array([apart, -apart])
