"""Whether a thermal picture shows a second person beside the one who is measured."""

import math
from collections.abc import Callable

import cv2
import numpy as np

from breathd.model import Frame, Image
from breathd.vision.pose import Pose
from breathd.vision.thermal.face import ThermalFace, find_face
from breathd.vision.thermal.pattern_search import Seeker

_SEARCH_EVERY_S = 2.0
_LINGERS_S, _TURNED_AWAY_S = 10.0, 300.0
"""How long the second person counts after their place was last warm, and at most after their face was last seen."""
_HEAD, _LEAST_FILLED = (-1.4, -2.6, 1.4, 1.4), 0.15
"""A box around a head, in pupil distances from the nose. A head fills half of it, and this much however it turns."""
_HAIR_SHARE = 0.4
"""The back of a head is at least this share of the way from the room's temperature to the skin's."""


class SecondFace:
    def __init__(self, seeker: Seeker) -> None:
        self._seeker = seeker
        self._searched_t = self._face_t = self._there_t = -math.inf
        self._pair: tuple[ThermalFace, Pose] | None = None
        """The second face and the measured one, when both were last seen. The two may have changed roles since."""
        self.is_about = False

    def look(self, frame: Frame, measured: Pose | None, counts: Callable[[Pose], bool] = lambda _: True) -> None:
        """Give it every frame. Only a face that `counts`, such as one in the zone, is a second person."""
        if measured is None or frame.t - self._searched_t < _SEARCH_EVERY_S:
            return
        self._searched_t = frame.t
        heat = frame.image.astype(np.float32)
        heat[_head_mask(heat, measured)] = np.percentile(heat[::4, ::4], 15)
        face = find_face(heat, self._seeker)
        if face and face.landmarks and measured.apart(face.pose) > _HEAD[2] and counts(face.pose):
            self._pair, self._face_t, self._there_t = (face, measured), frame.t, frame.t
        elif self.is_about and frame.t - self._face_t < _TURNED_AWAY_S and self._head_remains(heat):
            self._there_t = frame.t
        self.is_about = frame.t - self._there_t < _LINGERS_S

    def _head_remains(self, heat: Image) -> bool:
        """Whether either of the two places is still warm, in a picture from which the measured head is blanked."""
        assert self._pair
        second, first = self._pair
        least = second.room + _HAIR_SHARE * (second.skin - second.room)
        places = (heat[_head_mask(heat, pose)] for pose in (second.pose, first))
        return any(place.size and np.mean(place > least) > _LEAST_FILLED for place in places)


def _head_mask(heat: Image, face: Pose) -> Image:
    mask = np.zeros(heat.shape, np.uint8)
    cv2.fillConvexPoly(mask, face.corners(*_HEAD).round().astype(np.int32), (1,))
    return mask.astype(bool)
