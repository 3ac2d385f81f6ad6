"""Optical flow between two frames, to a few hundredths of a pixel.

The Lucas-Kanade normal equations are summed over small cells. Every pixel counts, and the motion of any region is
solved from the sum of its cells.
"""

import math
from functools import lru_cache

import cv2
import numpy as np
from numpy.typing import NDArray

from breathd.model import Array, Image

Cells = NDArray[np.bool_]

CELL_PX = 8
_WORKING_PIXELS = 80_000
_LINEAR_WITHIN_PX = 0.25
"""The range of the linearisation. A larger motion is solved again after warping by a coarse estimate."""
_REACH_PX = 48
"""How far around its points the coarse estimate looks: half its window at the coarsest level, and a quick move."""
_RIDGE = 0.002 * np.array([1, 1, 1, 0, 1, 1])
"""What edges leave undecided is taken for a rise or a fall of the whole."""
_FAINT = 1e-6
"""The squared gradient of a cell that shows next to nothing."""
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
        image, self.reduction = (image, reduction) if reduction else reduce(image)
        self.grey = cv2.convertScaleAbs(image)
        self.log = cv2.GaussianBlur(cv2.log(np.add(image, 16, dtype=np.float32)), (5, 5), 0.8)
        """The logarithm turns a change of light into an offset, which the local mean takes away."""
        self.detail = self.log - cv2.blur(self.log, (9, 9))
        self.light = _by_cell(self.log)
        """The log of each cell's brightness."""
        self.sharpness = cv2.norm(self.detail) + 1e-6

    def centres(self) -> Array:
        """The cells' centres in pixels, as an array of rows x columns x (x, y)."""
        return _centres(*self.light.shape)


class Flow:
    """The Lucas-Kanade equations between two pictures, from which the motion of any set of cells is solved."""

    def __init__(self, before: Picture, after: Picture) -> None:
        self.before, self.after = before, after
        self.equations = _equations(before.detail, after.detail)
        """Each cell's means of xx, xy, yy, xt, yt and tt, where x and y are the gradient and t is before - after."""

    def affine(self, cells: Cells, places: Array) -> tuple[Array, Array]:
        """The cells' common motion in pixels, and half the difference between the motions of two halves of them.

        `places` has each cell's x and y from the point that the result is for, in any unit of about the part's size.
        The motion's rows are right and down. Its columns are the shift at that point, and its change along x and y.
        The halves are the black and the white cells of a chessboard. They share the motion, and not the noise.
        """
        rows, columns = np.nonzero(cells)
        motion, apart = np.zeros((2, 2, 3))
        if not rows.size:
            return motion, apart
        basis, black = np.column_stack([np.ones(rows.size), places[rows, columns]]), (rows + columns) % 2 == 0
        equations = self.equations[:, rows, columns].astype(float)
        if equations[5].sum() > _LINEAR_WITHIN_PX**2 * (equations[0] + equations[2] + _FAINT).sum():
            shift = self._rough_shift(rows, columns, equations)
            if math.hypot(*shift) > _LINEAR_WITHIN_PX:
                motion[:, 0] = _warpable(shift)
                equations = self._warped(rows, columns, motion, places)
        step, apart = _solved(equations, basis, black)
        if np.abs(basis @ step.T).mean(0).max() > _LINEAR_WITHIN_PX / 3:  # noise shortens each step by some percent
            motion += step
            motion[:, 0] = _warpable(motion[:, 0])
            step, apart = _solved(self._warped(rows, columns, motion, places), basis, black, rounds=1)
        return motion + step, apart

    def fit(self, cells: Cells, places: Array) -> tuple[Array, Array]:
        """`affine`, as (right, down, rotation, widening) and the shift of each half."""
        ((right, widening, skew), (down, shear, _)), apart = self.affine(cells, places)
        return np.array([right, down, (shear - skew) / 2, widening]), np.outer((1, -1), apart[:, 0]) + np.array(
            [right, down]
        )

    def _rough_shift(self, rows: Image, columns: Image, equations: Array) -> Array:
        """A coarse shift, by pyramidal Lucas-Kanade at the cells with the strongest corners."""
        xx, xy, yy = equations[:3]
        best = np.argsort(np.hypot(xx - yy, 2 * xy) - xx - yy)[:9]
        points = (np.column_stack([columns[best], rows[best]]) * CELL_PX + (CELL_PX - 1) / 2).astype(np.float32)
        (left, top), (right, bottom) = np.maximum(points.min(0) - _REACH_PX, 0) // 4 * 4, points.max(0) + _REACH_PX
        before, after = (p.grey[int(top) : int(bottom), int(left) : int(right)] for p in (self.before, self.after))
        points -= (left, top)
        moved, found, _ = cv2.calcOpticalFlowPyrLK(before, after, points, points.copy(), winSize=(15, 15), maxLevel=2)
        steps = (moved - points)[found.ravel() > 0]
        return np.sort(steps, axis=0)[len(steps) // 2].astype(float) if len(steps) else np.zeros(2)

    def _warped(self, rows: Image, columns: Image, motion: Array, places: Array) -> Array:
        """The equations for what is left after `motion`."""
        top, left = rows.min(), columns.min()
        after = self.after.detail[top * CELL_PX : (rows.max() + 1) * CELL_PX]
        after = after[:, left * CELL_PX : (columns.max() + 1) * CELL_PX]
        per_px = np.column_stack([places[0, 1] - places[0, 0], places[1, 0] - places[0, 0]]) / CELL_PX
        corner = places[top, left] - per_px.sum(1) * (CELL_PX - 1) / 2
        source = np.column_stack(
            [np.eye(2) - motion[:, 1:] @ per_px, np.multiply((left, top), CELL_PX) - motion @ (1, *corner)]
        )
        if (motion[:, 1:] @ per_px).any():
            flags = cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP
            before = cv2.warpAffine(self.before.detail, source, after.shape[::-1], None, flags, cv2.BORDER_REPLICATE)
        else:  # a mere shift is several times quicker this way
            centre = source[:, 2] + (np.array(after.shape[::-1]) - 1) / 2
            before = cv2.getRectSubPix(self.before.detail, after.shape[::-1], centre.tolist())
        return _equations(before, after)[:, rows - top, columns - left].astype(float)


def _warpable(shift: Array) -> Array:
    """The nearest shift that OpenCV's warp makes exactly."""
    return np.round(32 * shift) / 32


def _by_cell(images: Image) -> Image:
    """Each cell's mean, in an image or a stack of them. Two products take half the time of `cv2.resize`."""
    *stack, height, width = images.shape
    by_row = _MEAN @ images.reshape(-1, CELL_PX, width)
    return np.asarray(by_row.reshape(-1, CELL_PX) @ _MEAN).reshape(*stack, height // CELL_PX, width // CELL_PX)


@lru_cache(maxsize=2)
def _centres(rows: int, columns: int) -> Array:
    centres: Array = np.dstack(np.meshgrid(range(columns), range(rows))) * float(CELL_PX) + (CELL_PX - 1) / 2
    centres.flags.writeable = False
    return centres


def _equations(before: Image, after: Image) -> Image:
    both, fall = before + after, before - after
    slope = np.array([[1, -8, 0, 8, -1]], np.float32) / 24  # three taps would overstate a fine texture's motion
    x, y = cv2.filter2D(both, -1, slope), cv2.filter2D(both, -1, slope.T)
    return np.array([_by_cell(a * b) for a, b in ((x, x), (x, y), (y, y), (x, fall), (y, fall), (fall, fall))])


def _solved(equations: Array, basis: Array, black: Cells, rounds: int = 2) -> tuple[Array, Array]:
    """Least squares, reweighted so that a cell that moves otherwise, as under a hand or a clock, counts for little."""
    xx, _, yy, _, _, tt = equations
    texture, middle = xx + yy + _FAINT, len(tt) // 2
    pairs, capped = (basis[:, :, None] * basis[:, None]).reshape(-1, 9), 1 + texture * (len(tt) / 20 / texture.sum())
    left, rest, motion = tt, equations[3:5], np.zeros((2, 3))
    for _ in range(rounds):
        weights = 1 / ((1 + left / (4 * np.partition(left, middle)[middle] + 0.02 * texture + 1e-12)) * capped)
        weighted = equations[:5] * weights
        normal = (weighted[:3] @ pairs)[[0, 1, 1, 2]].reshape(2, 2, 3, 3).transpose(0, 2, 1, 3).reshape(6, 6)
        normal.flat[::7] += _FAINT * len(tt) + normal[3, 3] * _RIDGE
        inverse = cv2.invert(normal)[1]
        motion = (inverse @ (weighted[3:] @ basis).ravel()).reshape(2, 3)
        u, v = flow = motion @ basis.T
        rest = equations[3:5] - equations[:2] * u - equations[1:3] * v
        left = np.maximum(tt - ((equations[3:5] + rest) * flow).sum(0), 0)
    return motion, (inverse @ (rest * np.where(black, weights, -weights) @ basis).ravel()).reshape(2, 3)
