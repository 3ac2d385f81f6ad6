"""Tells whether the mouth has recently moved relative to the rest of the face.

A few times a second the lips and the nose are each fitted to how they looked just before. The fit absorbs shift,
rotation, light and focus. Sensor noise and a codec leave as large a residual at the nose as at the lips; talk leaves it
at the lips. Only coarse detail is compared: on a small face, the fine detail is mostly the codec's.
"""

import math
from collections import deque

import cv2
import numpy as np

from breathd.model import Frame, Image
from breathd.vision.pose import Pose, Window

_EVERY_S, _LONGEST_STEP_S = 0.13, 0.5
_OF_LATE_S, _LEAST_CHANGES = 2.5, 3
"""Movement takes this many changes within this time. A key frame, a swallow or a held smile makes fewer."""
_TIMES_THE_NOSE, _LEAST_SHARE = 1.85, 0.12
"""The residual at the lips must exceed this multiple of the nose's, and this fraction of the face's RMS detail."""

_WINDOW = Window(72, Pose((36, 36), 32))
"""Cut at twice the size that is compared, so that downsampling averages out sensor noise.

The margin keeps the filters off the edge, where a shift of the face would look like a change of shape.
"""
_LIPS, _NOSE, _FACE = np.s_[19:29, 12:24], np.s_[6:18, 10:26], np.s_[2:28, 8:28]
"""The lips are taken without their corners, which move little in calm talk and much in a turn of the head."""
_REACH_PX = 3


class Mouth:
    """Detects movement of one person's mouth."""

    def __init__(self) -> None:
        self._before: Frame | None = None
        self._changed_t = deque([-math.inf] * _LEAST_CHANGES, maxlen=_LEAST_CHANGES)

    @property
    def changed_t(self) -> float:
        """When the lips last changed."""
        return self._changed_t[-1]

    def moving(self, frame: Frame, face: Pose | None) -> bool | None:
        """`face` is None while it is covered or turned away. The mouth cannot be judged then, which gives None."""
        before = self._before
        if face is None:
            self._before = None
        elif before is None or frame.t - before.t >= _EVERY_S:
            self._before = now = Frame(frame.t, _detail(frame.image, face))
            if before and now.t - before.t <= _LONGEST_STEP_S and _lips_changed(before.image, now.image):
                self._changed_t.append(now.t)
        if frame.t - self._changed_t[0] <= _OF_LATE_S:
            return True
        return None if face is None else False


def _detail(image: Image, face: Pose) -> Image:
    small = cv2.pyrDown(_WINDOW.cut(image, face).astype(np.float32))
    return np.asarray(cv2.GaussianBlur(small, (7, 7), 1.1) - cv2.blur(small, (9, 9)))


def _lips_changed(before: Image, now: Image) -> bool:
    least = _LEAST_SHARE * _size(now[_FACE])
    if _size(now[_LIPS] - before[_LIPS]) <= least:  # spares a calm face the fits
        return False
    lips = _left_over(before, now, _LIPS)
    return lips > least and lips > _TIMES_THE_NOSE * _left_over(before, now, _NOSE)


def _left_over(before: Image, now: Image, part: tuple[slice, slice]) -> float:
    """The RMS residual of a part of `before`, after a least-squares fit of a shift and a 3x3 filter to `now`."""
    was = before[part]
    height, width = was.shape
    top, left = part[0].start - _REACH_PX, part[1].start - _REACH_PX
    around = now[top : top + height + 2 * _REACH_PX, left : left + width + 2 * _REACH_PX]
    right, down = cv2.minMaxLoc(cv2.matchTemplate(around, was, cv2.TM_SQDIFF))[2]
    top, left = top + down - 1, left + right - 1
    shifted = np.array([now[y : y + height, x : x + width] for y in range(top, top + 3) for x in range(left, left + 3)])
    # Shifts of a smooth picture are nearly collinear: too much so for normal equations in single precision.
    terms = shifted.reshape(9, -1).T.astype(np.float64)
    wanted = was.reshape(-1, 1).astype(np.float64)
    weights = cv2.solve(terms, wanted, flags=cv2.DECOMP_NORMAL | cv2.DECOMP_CHOLESKY)[1]
    return _size(wanted - terms @ weights)


def _size(values: Image) -> float:
    return cv2.norm(values) / math.sqrt(values.size)
