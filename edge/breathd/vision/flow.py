"""Follows a patch from one picture to the next with Lucas-Kanade, and compares appearances."""

import math

import cv2
import numpy as np

from breathd.model import Array, Image
from breathd.vision.pose import Pose, Window, stretched

SAME_FACE = 0.78
"""The `likeness` that counts as the same face. Of 2,550 pairs of different people's portraits, 99% score less."""
_WINDOW = Window(128, Pose((64, 72), 24))
_POINTS = (np.mgrid[-0.6:0.61:0.4, -1.0:0.51:0.375].reshape(2, -1).T * 24 + _WINDOW.pose.px).astype(np.float32)
_STOP = (cv2.TERM_CRITERIA_COUNT | cv2.TERM_CRITERIA_EPS, 12, 0.02)


class Appearance:
    """How a face looked in one frame, upright and at a set size."""

    def __init__(self, image: Image, pose: Pose) -> None:
        self.pose = pose
        self._window = _normal(_WINDOW.cut(image, pose))
        head = _WINDOW.part(self._window, -1.0, -1.5, 1.0, 0.8).astype(np.float32)
        self._detail = cv2.GaussianBlur(head, (5, 5), 1.0) - cv2.blur(head, (11, 11))
        self._compared: tuple[Image | None, float] = (None, 0.0)
        """A cache for `likeness`: the other face's band-passed image, and the result."""

    def followed_into(self, image: Image, near: Pose | None = None, least: float = SAME_FACE) -> "Appearance | None":
        """The face in a later frame, or None if its points do not move as one or it is less alike than `least`."""
        near = near or self.pose
        window = _normal(_WINDOW.cut(image, near))
        look = self._flow(window, image, near, _POINTS, least)
        if look is None:  # a quick turn of the camera carries the face beyond the reach of the flow
            left, top = np.subtract(_WINDOW.pose.px, (24, 36))
            match = cv2.matchTemplate(window, _WINDOW.part(self._window, -1.0, -1.5, 1.0, 0.8), cv2.TM_CCOEFF_NORMED)
            look = self._flow(
                window, image, near, _POINTS + np.subtract(cv2.minMaxLoc(match)[3], (left, top)), least, levels=1
            )
        return look

    def _flow(
        self, window: Image, image: Image, near: Pose, guess: Image, least: float, levels: int = 2
    ) -> "Appearance | None":
        moved, found, _ = cv2.calcOpticalFlowPyrLK(
            self._window,
            window,
            _POINTS,
            np.array(guess, np.float32, order="C"),
            winSize=(13, 13),
            maxLevel=levels,
            criteria=_STOP,
            flags=cv2.OPTFLOW_USE_INITIAL_FLOW,
        )
        kept = found.ravel() > 0
        step = common_motion(_POINTS[kept], moved[kept], len(_POINTS) // 2)
        if step is None:
            return None
        look = Appearance(image, _WINDOW.pose.mapped(step).mapped(_WINDOW.to_picture(near)))
        return look if look.likeness(self) >= least else None

    @property
    def blank(self) -> bool:
        """Whether the place of nostrils and lips has far less detail than the eyes, as under a mask."""
        return bool(self._detail[30:45, 14:34].std() < 0.25 * self._detail[9:22, 4:44].std())

    def nose_likeness(self, other: "Appearance") -> float:
        """As `likeness`, of the more alike side of the nose: the edge of a shadow may run over the other."""
        sides = ((self._detail[26:44, x - 2 : x + 12], other._detail[28:42, x : x + 10]) for x in (13, 25))
        return max(cv2.minMaxLoc(cv2.matchTemplate(own, its, cv2.TM_CCOEFF_NORMED))[1] for own, its in sides)

    def likeness(self, other: "Appearance") -> float:
        """The normalised cross-correlation of the two band-passed faces, at the best of a few small shifts."""
        if self._compared[0] is not other._detail:
            match = cv2.matchTemplate(self._detail, other._detail[2:-2, 2:-2], cv2.TM_CCOEFF_NORMED)
            self._compared = (other._detail, cv2.minMaxLoc(match)[1])
        return self._compared[1]


def common_motion(before: Image, after: Image, fewest: int) -> Array | None:
    """The 2x3 similarity transform that at least `fewest` of the points share, by RANSAC, or None."""
    if len(before) < max(fewest, 3):
        return None
    step, agree = cv2.estimateAffinePartial2D(before, after, ransacReprojThreshold=1.0, maxIters=60)
    if step is None or cv2.countNonZero(agree) < fewest or not 0.8 < math.hypot(step[0, 0], step[1, 0]) < 1.25:
        return None
    return np.asarray(step, np.float64)


def _normal(window: Image) -> Image:
    return stretched(window, _WINDOW.part(window, -0.9, -1.2, 0.9, 0.7))
