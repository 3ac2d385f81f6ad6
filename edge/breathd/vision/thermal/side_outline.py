"""Finds the nose of an upright person in profile by the outline of the head, for the air under it, after Fei."""

import math
from dataclasses import dataclass

import cv2
import numpy as np

from breathd.model import Array, Image
from breathd.vision.pose import Pose

_OUTLINE = np.array([(-1.2, -0.28), (-0.76, -0.35), (-0.44, -0.2), (-0.1, -0.01), (0, 0), (0.1, -0.06), (0.22, -0.28)])
_OUTLINE = np.vstack([_OUTLINE, (0.42, -0.25), (0.65, -0.28), (1.0, -0.34)])
"""A typical profile from brow to chin, as (below, ahead of) the nose tip, in pupil distances."""
_DOWN = np.linspace(-1.2, 1.0, 34)
_LEAST_CONTRAST, _LEAST_SIZE_PX, _LEAST_FIT = 2.5, 10.0, 0.92
_STANDS_OUT = (0.17, 0.55)
"""The least and most that a nose may protrude, in pupil distances."""
_STEEPEST = 0.5
"""The largest slope from the vertical of the line from brow to chin."""
_DEPTH = (2.2, 4.5)
"""The least and most depth from nose to back of head, in pupil distances. An ear has less behind it, or far more."""


@dataclass(frozen=True)
class HeadInProfile:
    pose: Pose
    """On the cheek, so that a window about it holds the outline."""
    facing: int
    """1 to the picture's right, -1 to its left."""
    room: float
    skin: float

    @property
    def air(self) -> tuple[float, float]:
        """The air to read: under the nose tip and in front of the lip, in pupil distances from the pose."""
        return 0.62 * self.facing, 0.5


def find_profile(heat: Image) -> HeadInProfile | None:
    """The head in profile, if any. An outline that fits a nose on both sides shows ears, and is rejected."""
    room, skin = map(float, np.percentile(heat[::2, ::2], (8, 97)))
    if skin - room < _LEAST_CONTRAST:
        return None
    level = room + 0.4 * (skin - room)
    count, labels, stats, _ = cv2.connectedComponentsWithStats((heat > level).astype(np.uint8))
    if count < 2:
        return None
    body = labels == 1 + np.argmax(stats[1:, cv2.CC_STAT_AREA])
    right, left = _edge(heat, body, level), _edge(heat[:, ::-1], body[:, ::-1], level)
    depth, top = right + left - heat.shape[1] + 1, int(body.any(1).argmax())
    noses = [_nose(edge, depth, top) for edge in (right, left)]
    (fit, row, size_px), (rival, _, _) = sorted(noses, reverse=True)
    if fit < _LEAST_FIT or rival > fit - 0.1:
        return None
    facing, x = (1, right[row]) if noses[0] > noses[1] else (-1, heat.shape[1] - 1 - left[row])
    return HeadInProfile(Pose((float(x) - facing * 0.5 * size_px, row), size_px), facing, room, skin)


def _edge(heat: Image, body: Image, level: float) -> Array:
    """The body's right edge in each row, to sub-pixel precision. NaN where it is not seen."""
    rows, last = np.arange(len(body)), body.shape[1] - 1 - body[:, ::-1].argmax(1)
    inner, outer = heat[rows, last], heat[rows, np.minimum(last + 1, body.shape[1] - 1)]
    return np.where(last < body.shape[1] - 1, last + (inner - level) / np.maximum(inner - outer, 1e-6), np.nan)


def _nose(edge: Array, depth: Array, top: int) -> tuple[float, int, float]:
    """How well the likeliest stretch of an edge fits _OUTLINE, its tip's row, and its size. It may lean."""
    lines = np.linalg.qr(np.vander(_DOWN, 2))[0]
    usual = np.interp(_DOWN, *_OUTLINE.T)
    usual -= lines @ (lines.T @ usual)
    rows, best = np.arange(len(edge)), (0.0, 0, 0.0)
    for size_px in _LEAST_SIZE_PX * 1.1 ** np.arange(math.ceil(math.log(len(edge) / 3 / _LEAST_SIZE_PX, 1.1))):
        tips = rows[(depth > _DEPTH[0] * size_px) & (depth < _DEPTH[1] * size_px)]
        tips = tips[(tips > top + 1.3 * size_px) & (tips < top + 3.3 * size_px)]
        shapes = np.interp(tips[:, None] + _DOWN * size_px, rows, edge, np.nan, np.nan) / size_px
        upright = np.abs(shapes[:, -1] - shapes[:, 0]) < _STEEPEST * np.ptp(_DOWN)
        shapes -= shapes @ lines @ lines.T
        stands_out = shapes @ usual / (usual @ usual) * np.ptp(usual)
        fits = shapes @ usual / (np.linalg.norm(shapes, axis=1) * np.linalg.norm(usual) + 1e-9)
        fits = np.where(upright & (stands_out > _STANDS_OUT[0]) & (stands_out < _STANDS_OUT[1]), fits, 0)
        if len(fits):
            best = max(best, (float(fits.max()), int(tips[fits.argmax()]), float(size_px)))
    return best
