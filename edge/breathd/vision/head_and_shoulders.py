"""Tells whether a person is still in their seat while their face cannot be seen."""

import cv2
import numpy as np

from breathd.model import Image, Point
from breathd.vision.pose import Pose, Window

_WINDOW = Window(72, Pose((36, 36), 8))
_PARTS = ((-1.3, -2.6, 1.3, -1.0), (-1.4, 0.9, 1.4, 2.6), (-2.4, 1.3, 0.0, 3.0), (0.0, 1.3, 2.4, 3.0))
"""The hair, the collar and each shoulder. A turn, a hand or a cup leaves at least one of them as it was."""
_FIGURE = ((-1.6, -3.0, 1.6, 1.5), (-4.2, 1.5, 4.2, 40.0))
"""The left, top, right and bottom of a head and of a body, in pupil distances from the target."""
_LEAST_CONTRAST = 7.0
_REACH = 1.25
"""How far a part is sought, in pupil distances."""


class HeadAndShoulders:
    """How the head and shoulders looked in one frame. Nothing is computed until it is asked."""

    def __init__(self, image: Image, face: Pose) -> None:
        self._image, self._face = image, Pose(face.px, face.pupil_distance_px)
        self._parts: list[tuple[Image, float, float]] | None = None

    def found(self, image: Image, near: Pose, another: Pose | None = None) -> tuple[float, Pose]:
        """The best-matching part's mean squared difference over its variance, and where it puts the face.

        A match that lies on `another` person is left out, since it would go on matching after this one has gone.
        """
        if self._parts is None:
            window = _cut(self._image, self._face)
            parts = [(_WINDOW.part(window, *edges), *edges[:2]) for edges in _PARTS]
            self._parts = [part for part in parts if part[0].std() >= _LEAST_CONTRAST]
        unit = _WINDOW.pose.pupil_distance_px
        centre = Pose(near.px, self._face.pupil_distance_px)
        window, matches = _cut(image, centre), [(np.inf, (0.0, 0.0))]
        for part, left, top in self._parts:
            height, width = np.divide(part.shape, unit)
            around = _WINDOW.part(window, left - _REACH, top - _REACH, left + width + _REACH, top + height + _REACH)
            least, _, (x, y), _ = cv2.minMaxLoc(cv2.matchTemplate(around, part, cv2.TM_SQDIFF))
            right, down = x / unit - _REACH, y / unit - _REACH
            if not (another and _lies_on(another, centre, (left + width / 2 + right, top + height / 2 + down))):
                matches.append((least / part.size / float(part.var()), (right, down)))
        change, shift = min(matches)
        x, y = np.add(near.px, np.multiply(shift, centre.pupil_distance_px)).tolist()
        return change, Pose((x, y), centre.pupil_distance_px, near.roll_deg)


def _lies_on(another: Pose, own: Pose, point: Point) -> bool:
    """Whether a point, in pupil distances from the `own` face, is on the head or the body of another person."""
    point_px = np.add(own.px, np.multiply(point, own.pupil_distance_px))
    x, y = (point_px - another.px) / another.pupil_distance_px
    return any(left < x < right and top < y < bottom for left, top, right, bottom in _FIGURE)


def _cut(image: Image, face: Pose) -> Image:
    large = Window(2 * _WINDOW.side_px, Pose((72.5, 72.5), 16)).cut(image, face)
    return cv2.blur(cv2.resize(large, None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA), (2, 2))
