"""Whoever breathes with no face in the ordinary camera's picture: under a blanket, in a cot, or in the dark."""

import math

import cv2
import numpy as np

from breathd.model import Frame, Image, Point, Reason, Sensed
from breathd.senses import traits_of
from breathd.vision.pose import Pose

_GONE_AFTER_S = {"thermal": 3.0, "chest": 8.0}
"""How long each sense must see nobody. A faint chest fades in and out."""
_CHEST_JUDGED_S = 4.0
"""The chest must show breath for this long: its first samples are unjudged, and noise passes for breath briefly."""
_SHRINK = 4


class Faceless:
    def __init__(self, number: int, t: float, frame: Frame | None) -> None:
        self.number = number
        self._first = None if frame is None else frame.image[::_SHRINK, ::_SHRINK].copy()
        self._until_t = math.inf
        self._px: Point | None = None
        self._doubted_t = t + _CHEST_JUDGED_S - 1

    @property
    def present(self) -> bool:
        return self._until_t < math.inf

    def is_gone(self, t: float) -> bool:
        return t > self._until_t

    def note(self, sensed: Sensed) -> None:
        source, sample, px = sensed
        sees_body = traits_of(source).sees_body
        if self._until_t == -math.inf:
            return
        if sample.afresh and self.present and not sees_body:  # the thermal camera has moved on to another face
            self._until_t = -math.inf
        elif sample.unusable is Reason.NO_SUBJECT:
            self._doubted_t = sample.t
        elif not sees_body or (not sample.unusable and self._is_judged(sample.t)):
            self._until_t, self._px = sample.t + _GONE_AFTER_S[source], px

    def _is_judged(self, t: float) -> bool:
        return self.present or t - self._doubted_t > _CHEST_JUDGED_S

    def has_face(self, frame: Frame, face: Pose) -> bool:
        """Whether a face that was only now found was there all along, above the breath that is read."""
        now = frame.image[::_SHRINK, ::_SHRINK]
        if self._px is None or self._first is None or self._first.shape != now.shape:
            return False
        if cv2.pointPolygonTest(face.corners(-4, -2, 4, 10).astype(np.float32), self._px, False) < 0:
            return False
        then, now = (_head(image, face) for image in (self._first, now))
        return bool(then.size and (then - now).var() < 0.3 * now.var())


def _head(image: Image, face: Pose) -> Image:
    corners = (face.corners(-1.6, -3, 1.6, 1.5) / _SHRINK).clip(0).astype(int)
    (left, top), (right, bottom) = corners.min(0), corners.max(0)
    return cv2.blur(image, (3, 3))[top:bottom, left:right].astype(float)
