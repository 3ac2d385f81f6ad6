"""Optical flow between two frames, to a few hundredths of a pixel.

The Lucas-Kanade normal equations are summed over small cells. Every pixel counts, and the motion of any region is
solved from the sum of its cells.
"""

import math
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

import cv2
import numpy as np
from numpy.typing import NDArray

from breathd.model import Array, Image

Cells = NDArray[np.bool_]

CELL_PX = 8
_WORKING_PIXELS = 80_000
_LINEAR_WITHIN_PX, _EXACT_WITHIN_PX = 0.25, 0.08
"""Motion beyond the first needs a coarse estimate to start from. Beyond the second it is solved again after warping by
the result, since noise shortens each step by some percent."""
_MATCHES_WITHIN_PX = 0.5
"""Noise alone differs between two pictures as much as a texture that has moved by three times this."""
_REACH_PX = 48
"""How far around its points the coarse estimate looks: half its window at the coarsest level, and a quick move."""
_RIDGE = 0.002 * np.array([1, 1, 1, 0, 1, 1])
"""What edges leave undecided is taken for a rise or a fall of the whole."""
_NORMAL = np.kron([[0, 9], [9, 18]], np.ones((3, 3), int)) + np.tile(np.arange(9).reshape(3, 3), (2, 2))
"""Where the normal matrix's entries lie among the 3x3 sums for xx, xy and yy."""
_FAINT = 1e-6
"""The squared gradient of a cell that shows next to nothing."""
_MEAN = np.full(CELL_PX, 1 / CELL_PX, np.float32)
_SLOPE = np.array([[1, -8, 0, 8, -1]], np.float32) / 24
"""Half the gradient. Three taps would overstate a fine texture's motion."""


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


@dataclass
class Expected:
    """What the last step showed of a part of the picture. A good guess saves a coarse search and a second solution."""

    shift: Array = field(default_factory=lambda: np.zeros(2))
    misfit: float = 0.0
    """The mean squared difference between the pictures that was left: their noise."""


class Flow:
    """The Lucas-Kanade equations between two pictures, from which the motion of any set of cells is solved."""

    def __init__(self, before: Picture, after: Picture) -> None:
        self.before, self.after = before, after

    @cached_property
    def equations(self) -> Image:
        """Each cell's means of xx, xy, yy, xt, yt and tt, where x and y are the gradient and t is before - after."""
        return _equations(self.before.detail, self.after.detail)

    def affine(self, cells: Cells, places: Array, expected: Expected) -> tuple[Array, Array]:
        """The cells' common motion in pixels, and half the difference between the motions of two halves of them.

        `places` has each cell's x and y from the point that the result is for, in any unit of about the part's size.
        The motion's rows are right and down. Its columns are the shift at that point, and its change along x and y.
        The halves are the black and the white cells of a chessboard. They share the motion, and not the noise.
        `expected` is brought up to date.
        """
        rows, columns = np.nonzero(cells)
        motion, apart = np.zeros((2, 2, 3))
        if not rows.size:
            return motion, apart
        basis, black = np.ones((rows.size, 3)), (rows + columns) % 2 == 0
        basis[:, 1:], motion[:, 0] = places[rows, columns], _warpable(expected.shift)
        equations = self._warped(rows, columns, motion, places)
        xx, _, yy, _, _, tt = (equations.sum(1) / rows.size).tolist()
        if tt > _LINEAR_WITHIN_PX**2 * (xx + yy + _FAINT) + min(1.2 * expected.misfit, xx + yy):
            rough = np.column_stack([_warpable(self._rough_shift(rows, columns, equations)), np.zeros((2, 2))])
            if math.dist(rough[:, 0], motion[:, 0]) > _LINEAR_WITHIN_PX:
                tried = self._warped(rows, columns, rough, places)
                motion, equations = (rough, tried) if _suits_more(tried, equations) else (motion, equations)
        step, apart, misfit = _solved(equations, basis, black)
        if np.abs(basis @ step.T).sum(0).max() > _EXACT_WITHIN_PX * rows.size:
            motion += step
            motion[:, 0] = np.round(16 * motion[:, 0]) / 16  # OpenCV's warp goes by steps of half of this
            step, apart, misfit = _solved(self._warped(rows, columns, motion, places), basis, black)
        motion += step
        expected.shift, expected.misfit = motion[:, 0], misfit
        return motion, apart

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
        """The equations for what is left after `motion`.

        Each picture goes half of the way, so that interpolation blurs both alike. Otherwise edges would seem to drift.
        """
        top, left = rows.min(), columns.min()
        size = (columns.max() + 1 - left) * CELL_PX, (rows.max() + 1 - top) * CELL_PX
        corner, half = np.array((left, top)) * CELL_PX, motion[:, 0] / 2
        after = _cut(self.after.detail, corner + half, size)
        if motion[:, 1:].any():
            per_px = np.column_stack([places[0, 1] - places[0, 0], places[1, 0] - places[0, 0]]) / CELL_PX
            place = places[top, left] - per_px.sum(1) * (CELL_PX - 1) / 2
            source = np.column_stack([np.eye(2) - motion[:, 1:] @ per_px, corner - half - motion[:, 1:] @ place])
            flags = cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP
            before = cv2.warpAffine(self.before.detail, source, size, None, flags, cv2.BORDER_REPLICATE)
        else:  # a mere shift is several times quicker this way
            before = _cut(self.before.detail, corner - half, size)
        return _equations(before, after)[:, rows - top, columns - left].astype(float)


def _cut(image: Image, corner: Array, size: tuple[int, int]) -> Image:
    (x, y), (width, height) = corner.tolist(), size
    return cv2.getRectSubPix(image, size, (x + (width - 1) / 2, y + (height - 1) / 2))


def _warpable(shift: Array) -> Array:
    """None of a shift that is too small to need a warp, whose interpolation has errors of its own."""
    return shift * (math.hypot(*shift) > _EXACT_WITHIN_PX)


def _by_cell(image: Image) -> Image:
    """Each cell's mean. Two products take half the time of `cv2.resize`."""
    by_row = _MEAN @ image.reshape(-1, CELL_PX, image.shape[1])
    return np.asarray(by_row.reshape(-1, CELL_PX) @ _MEAN).reshape(len(by_row), -1)


@lru_cache(maxsize=2)
def _centres(rows: int, columns: int) -> Array:
    centres: Array = np.dstack(np.meshgrid(range(columns), range(rows))) * float(CELL_PX) + (CELL_PX - 1) / 2
    centres.flags.writeable = False
    return centres


def _equations(before: Image, after: Image) -> Image:
    both, fall = before + after, before - after
    x, y = cv2.filter2D(both, -1, _SLOPE), cv2.filter2D(both, -1, _SLOPE.T)
    product, by_row = np.empty_like(x), np.empty((6, len(x) // CELL_PX, x.shape[1]), np.float32)
    for (a, b), rows in zip(((x, x), (x, y), (y, y), (x, fall), (y, fall), (fall, fall)), by_row, strict=True):
        np.matmul(_MEAN, np.multiply(a, b, product).reshape(-1, CELL_PX, x.shape[1]), rows)
    return np.asarray(by_row.reshape(-1, CELL_PX) @ _MEAN).reshape(6, len(rows), -1)


def _suits_more(tried: Array, before: Array) -> bool:
    """Whether more cells fit than before. The strongest corners may be those of somebody who walks past.

    Some cell must truly match. On a plain wall any shift seems to help, as its interpolation smooths the noise.
    """
    if not (tried[5] < _MATCHES_WITHIN_PX**2 * (tried[0] + tried[2])).any():
        return False
    slack = 0.05 * (before[0] + before[2]) + 4 * min(_median(tried[5]), _median(before[5])) + 1e-12
    return bool((tried[5] / (tried[5] + slack)).sum() < (before[5] / (before[5] + slack)).sum())


def _median(values: Array) -> float:
    """The upper one, at a tenth of the cost of `np.median`."""
    return float(np.partition(values, len(values) // 2)[len(values) // 2])


def _solved(equations: Array, basis: Array, black: Cells) -> tuple[Array, Array, float]:
    """The motion by least squares, half the difference between its halves, and the mean squared difference left.

    A cell that is far from fitting as it is, as under a hand or a clock, counts for little. Nor may a few edges decide.
    """
    tt, texture, count = equations[5], equations[0] + equations[2] + _FAINT, len(black)
    usual = 4 * _median(tt) + 1e-12
    weights = 1 / ((1 + tt / (usual + 0.02 * texture)) * (1 + texture * (count / 20 / float(texture.sum()))))
    weighted = (equations[:5] * weights)[:, None] * basis.T
    sums = (weighted.reshape(15, count) @ basis).reshape(5, 3, 3)
    normal = sums.ravel()[_NORMAL]
    normal.flat[::7] += _FAINT * count + normal[3, 3] * _RIDGE
    inverse = cv2.invert(normal)[1]
    motion = inverse @ sums[3:, 0].ravel()
    halves = (weighted.reshape(15, count) * np.where(black, 1.0, -1.0)) @ basis
    apart = inverse @ (halves[9::3].ravel() - halves.ravel()[_NORMAL] @ motion)
    explained = float(motion @ (equations[3:5] @ basis).ravel())
    return motion.reshape(2, 3), apart.reshape(2, 3), max(0.0, float(tt.sum()) - explained) / count
