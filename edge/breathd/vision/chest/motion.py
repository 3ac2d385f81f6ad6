"""Optical flow between two frames, to a few hundredths of a pixel.

The Lucas-Kanade normal equations are summed over small cells. Every pixel counts, and the motion of any region is
solved from the sum of its cells.
"""

import math
from dataclasses import dataclass, field
from functools import cached_property

import cv2
import numpy as np

from breathd.model import Array, Image
from breathd.vision.chest.picture import CELL_PX, Cells, Picture

_LINEAR_WITHIN_PX, _EXACT_WITHIN_PX = 0.5, 0.08
"""Unexpected motion beyond the first needs a coarse estimate to start from. Beyond the second it is solved again after
warping by the result, since noise shortens each step by some percent."""
_MATCHES_WITHIN_PX = 0.5
"""Noise alone differs between two pictures as much as a texture that has moved by three times this."""
_REACH_PX = 48
"""How far around its points the coarse estimate looks: half its window at the coarsest level, and a quick move."""
_RIDGE = 0.002 * np.array([1, 1, 1, 0, 1, 1])
"""What edges leave undecided is taken for a rise or a fall of the whole."""
_FAINT = 1e-6
"""The squared gradient of a cell that shows next to nothing."""
_SLOPE = np.array([[1, -8, 0, 8, -1]], np.float32) / 24
"""Half the gradient. Three taps would overstate a fine texture's motion."""
_XX, _XY, _YY, _XT, _YT, _TT = range(6)
"""A cell's equations are these mean products, where x and y are the gradient and t is before - after."""
_DIAGONAL = np.diag_indices(6)
_SUMS = np.arange(6 * 2 * 3 * 3).reshape(6, 2, 3, 3)
"""Numbers a region's sums: by equation, by whole region or chessboard's difference, and by two terms of the basis."""
_SYSTEMS = np.block(
    [[_SUMS[_XX], _SUMS[_XY], _SUMS[_XT, :, :, :1]], [_SUMS[_XY], _SUMS[_YY], _SUMS[_YT, :, :, :1]]],
)
"""Picks two sets of normal equations from those sums. Each is 6x7, with its right-hand side last."""


class Region:
    """One or more cells that move together. It holds what their equations share from picture to picture."""

    def __init__(self, cells: Cells, places: Array) -> None:
        """`places` has each cell's x and y from the point whose motion is wanted, in any unit of about its size."""
        self.rows, self.columns = rows, columns = np.nonzero(cells)
        self.count, self._places = rows.size, places
        top, left = rows.min(), columns.min()
        self.corner_px = np.array((left, top)) * CELL_PX
        height, width = int(rows.max() + 1 - top), int(columns.max() + 1 - left)
        self.size_px = width * CELL_PX, height * CELL_PX
        self.runs = _runs(height, width)[rows - top, columns - left]
        """Where its cells' pixels lie in the box of that corner and size."""
        self.basis = np.column_stack([np.ones(self.count), places[rows, columns]])
        products = (self.basis[:, :, None] * self.basis[:, None]).reshape(-1, 9)
        self.terms = np.hstack([products, products * (-1) ** (rows + columns)[:, None]])
        """The products of the basis, and then the same with the white cells of a chessboard counted negative."""

    @cached_property
    def to_place(self) -> Array:
        """The 2x3 affine map from a pixel of its box to that pixel's place."""
        places = self._places
        top = self.rows.min()
        left = self.columns.min()
        per_px = np.column_stack([places[0, 1] - places[0, 0], places[1, 0] - places[0, 0]]) / CELL_PX
        return np.column_stack([per_px, places[top, left] - per_px.sum(1) * (CELL_PX - 1) / 2])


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
    def equations(self) -> Array:
        """Those of every cell, as an array of 6 x rows x columns."""
        shape = self.after.light.shape
        return _equations(self.before.detail, self.after.detail, _runs(*shape)).reshape(6, *shape)

    def affine(self, region: Region, expected: Expected) -> tuple[Array, Array]:
        """The region's motion in pixels, and half the difference between the motions of two halves of it.

        The motion's rows are right and down. Its columns are the shift, and its change along x and y.
        The halves are the black and the white cells of a chessboard. They share the motion, and not the noise.
        `expected` is brought up to date.
        """
        motion = np.zeros((2, 3))
        motion[:, 0] = _warpable(expected.shift)
        equations = self._warped(region, motion)
        xx, _, yy, _, _, tt = (equations.sum(1) / region.count).tolist()
        if tt > _LINEAR_WITHIN_PX**2 * (xx + yy + _FAINT) + min(1.2 * expected.misfit, xx + yy):
            rough = np.zeros((2, 3))
            rough[:, 0] = _warpable(self._rough_shift(region, equations))
            if math.dist(rough[:, 0], motion[:, 0]) > _LINEAR_WITHIN_PX / 2:
                tried = self._warped(region, rough)
                motion, equations = (rough, tried) if _suits_more(tried, equations) else (motion, equations)
        step, apart, misfit = _solved(equations, region)
        if max(np.abs(step @ region.basis.T).sum(1).tolist()) > _EXACT_WITHIN_PX * region.count:
            motion += step
            motion[:, 0] = np.rint(16 * motion[:, 0]) / 16  # OpenCV's warp goes by steps of half of this
            step, apart, misfit = _solved(self._warped(region, motion), region)
        motion += step
        expected.shift, expected.misfit = motion[:, 0], misfit
        return motion, apart

    def _rough_shift(self, region: Region, equations: Array) -> Array:
        """A coarse shift, by pyramidal Lucas-Kanade at the cells with the strongest corners."""
        xx, xy, yy = equations[:3]
        best = np.argsort(np.hypot(xx - yy, 2 * xy) - xx - yy)[:9]
        points = self.after.centres()[region.rows[best], region.columns[best]].astype(np.float32)
        left, top = np.maximum(points.min(0) - _REACH_PX, 0) // 4 * 4
        right, bottom = points.max(0) + _REACH_PX
        before, after = (p.grey[int(top) : int(bottom), int(left) : int(right)] for p in (self.before, self.after))
        points -= (left, top)
        moved, found, _ = cv2.calcOpticalFlowPyrLK(before, after, points, points.copy(), winSize=(15, 15), maxLevel=2)
        steps = (moved - points)[found.ravel() > 0]
        return np.sort(steps, axis=0)[len(steps) // 2].astype(float) if len(steps) else np.zeros(2)

    def _warped(self, region: Region, motion: Array) -> Array:
        """The equations for what is left after `motion`.

        Each picture goes half of the way, so that interpolation blurs both alike. Otherwise edges would seem to drift.
        """
        corner = region.corner_px
        size = region.size_px
        half = motion[:, 0] / 2
        change = motion[:, 1:]
        after = _cut(self.after.detail, corner + half, size)
        if np.count_nonzero(change):
            source = np.column_stack([np.eye(2), corner - half]) - change @ region.to_place
            flags = cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP
            before = cv2.warpAffine(self.before.detail, source, size, None, flags, cv2.BORDER_REPLICATE)
        else:  # a mere shift is several times quicker this way
            before = _cut(self.before.detail, corner - half, size)
        return _equations(before, after, region.runs)


def _cut(image: Image, corner: Array, size: tuple[int, int]) -> Image:
    (x, y), (width, height) = corner.tolist(), size
    return cv2.getRectSubPix(image, size, (x + (width - 1) / 2, y + (height - 1) / 2))


def _warpable(shift: Array) -> Array:
    """None of a shift that is too small to need a warp, whose interpolation has errors of its own."""
    return shift * (math.hypot(*shift) > _EXACT_WITHIN_PX)


def _runs(rows: int, columns: int) -> Image:
    """Cut a picture of so many cells into runs of CELL_PX pixels. This gives the numbers of each cell's runs."""
    return np.arange(rows * CELL_PX * columns).reshape(rows, CELL_PX, columns).transpose(0, 2, 1)


def _equations(before: Image, after: Image, runs: Image) -> Array:
    """A column for each cell."""
    both, changes = before + after, np.empty((3, *before.shape), np.float32)
    cv2.filter2D(both, -1, _SLOPE, changes[0])
    cv2.filter2D(both, -1, _SLOPE.T, changes[1])
    np.subtract(before, after, changes[2])
    x, y, t = changes.reshape(3, -1, CELL_PX).take(runs, axis=1).reshape(3, -1, CELL_PX**2)
    sums = [np.vecdot(a, b) for a, b in ((x, x), (x, y), (y, y), (x, t), (y, t), (t, t))]
    return np.asarray(np.array(sums, float) / CELL_PX**2)


def _suits_more(tried: Array, before: Array) -> bool:
    """Whether more cells fit than before. The strongest corners may be those of somebody who walks past.

    Some cell must truly match. On a plain wall any shift seems to help, as its interpolation smooths the noise.
    """
    if not (tried[_TT] < _MATCHES_WITHIN_PX**2 * (tried[_XX] + tried[_YY])).any():
        return False
    slack = 0.05 * (before[_XX] + before[_YY]) + 4 * min(_median(tried[_TT]), _median(before[_TT])) + 1e-12
    return bool((tried[_TT] / (tried[_TT] + slack)).sum() < (before[_TT] / (before[_TT] + slack)).sum())


def _median(values: Array) -> float:
    """The upper one, at a tenth of the cost of `np.median`."""
    return float(np.partition(values, len(values) // 2)[len(values) // 2])


def _solved(equations: Array, region: Region) -> tuple[Array, Array, float]:
    """The motion by least squares, half the difference between its halves, and the mean squared difference left.

    A cell that is far from fitting as it is, as under a hand or a clock, counts for little. Nor may a few edges decide.
    """
    tt = equations[_TT]
    texture = equations[_XX] + equations[_YY] + _FAINT
    count = region.count
    usual = 4 * _median(tt) + 1e-12
    weights = 1 / ((1 + tt / (usual + 0.02 * texture)) * (1 + texture * (count / 20 / float(texture.sum()))))
    whole, halves = ((equations * weights) @ region.terms).take(_SYSTEMS)
    whole[_DIAGONAL] += _FAINT * count + whole[3, 3] * _RIDGE
    inverse = cv2.invert(whole[:, :6])[1]
    motion = inverse @ whole[:, 6]
    apart = inverse @ (halves[:, 6] - halves[:, :6] @ motion)
    explained = float(motion @ (equations[_XT:_TT] @ region.basis).ravel())
    return motion.reshape(2, 3), apart.reshape(2, 3), max(0.0, float(tt.sum()) - explained) / count
