"""OpenCV's face cascade, then a nose cascade inside the face; or, for a turned head, OpenCV's profile cascade."""

import math
from functools import cached_property
from pathlib import Path

import cv2
import numpy as np
from cv2.data import haarcascades

from breathd.errors import InputError
from breathd.model import Array, Image, Point
from breathd.vision.pose import CLOSE_UP, Finding, Pose, stretched

BUNDLED_NOSE_CASCADE = Path(__file__).parent / "data" / "nose.xml"

NOSE_WIDTH_PUPILS = 0.75
NOSE_TARGET_HEIGHT = 0.85
"""How far down a nose cascade's box the target lies. Ours frames a nose as the well-known cascade does."""

_FACE_WIDTH_PUPILS, _FACE_TARGET_HEIGHT = 2.55, 0.71
_PROFILE_WIDTH_PUPILS, _PROFILE_TARGET = 2.75, (0.31, 0.72)
_HITS_AT_45_DEG, _PROFILE_HITS, _PROFILE_HITS_TO_LOCK = 9, 10, 30
"""In cascade hits (overlapping detections): the frontal cascade's at 45° of yaw, the fewest that count as a profile,
and a profile's at strength 1."""
_NOSE_REACH_UP, _NOSE_REACH_DOWN = (0.5, 0.33), (0.5, 0.24)
"""How far (x, y) the target can lie from where the face's box puts it, in pupil distances: above that place, and below
it. Lower down is an open mouth."""
_FACE_HITS_TO_LOCK, _SECOND_HITS_TO_LOCK, _PLAIN_NOSE_HITS, _BEYOND_DOUBT = 13, 8, 12, 2.5
"""The hits for strength 1 from the main and the second face cascade; the hits of a clearly seen nose; and the strength
from which the second cascade is skipped."""


class HaarDetector:
    def __init__(self, nose_cascade: Path | None = None) -> None:
        self._face = _load(Path(haarcascades) / "haarcascade_frontalface_alt2.xml")
        self._second_opinion = _load(Path(haarcascades) / "haarcascade_frontalface_default.xml")
        self._profile = _load(Path(haarcascades) / "haarcascade_profileface.xml")
        self._nose = NoseFinder(nose_cascade)

    def search(self, image: Image) -> list[Pose]:
        """An old or a small face may give a single hit. Those are kept by listing each hit twice, but are many."""
        boxes, hits = cv2.groupRectangles(2 * np.array(self._face.detectMultiScale(image, 1.22, 0)).tolist(), 1)
        best = np.argsort(hits)[::-1][: np.count_nonzero(np.array(hits) > 2) + 2]
        return [_by_geometry(box) for box in np.array(boxes, float)[best]]

    def examine(self, close_up: Image) -> Finding | None:
        face, hits = _best_face(self._face, close_up)
        nose_px, nose_hits = self._nose.find(close_up, face) if face else (CLOSE_UP.pose.px, 0)
        if (nose_hits < _PLAIN_NOSE_HITS / 2 or hits < 2 * _HITS_AT_45_DEG) and (
            turned := self._turned(close_up, hits)
        ):
            return turned
        if face is None:
            return None
        strength = hits / _FACE_HITS_TO_LOCK * max(0.4, math.sqrt(min(1, nose_hits / _PLAIN_NOSE_HITS)))
        if (roll_deg := _roll_deg(close_up, face)) is None:
            strength /= 2
        if strength < _BEYOND_DOUBT:
            strength = self._cross_checked(strength, close_up, face, hits, nose_hits, roll_deg is not None)
        if strength < 1 and hits < _HITS_AT_45_DEG / 2 and not nose_hits:
            return None
        pose = Pose(nose_px, face.pupil_distance_px, roll_deg or 0.0)
        yaw_deg = 44 if hits < _HITS_AT_45_DEG and strength < 1 else 0  # so faint a face may be near the limit
        return Finding(pose, strength, nose_hits >= _PLAIN_NOSE_HITS / 2, nose_hits, yaw_deg=yaw_deg)

    def _cross_checked(
        self, strength: float, close_up: Image, face: Pose, hits: int, nose_hits: float, symmetric: bool
    ) -> float:
        """Blotches that fool one cascade seldom fool another, and they have no eyes. A masked face has no nose."""
        nose = nose_hits >= _PLAIN_NOSE_HITS / 3
        eyes = (symmetric or nose) and self._has_eyes(close_up, face)
        if strength < 1 and not eyes:
            return strength
        second = _best_face(self._second_opinion, close_up)[1]
        strength = min(strength, second / _SECOND_HITS_TO_LOCK / (1 if eyes else _BEYOND_DOUBT))
        if strength >= 1 or not eyes:
            return strength
        if nose:  # the cascades miss eyes that are narrow with age or a smile, unless what is dark is thickened
            bolder = cv2.erode(close_up, cv2.getStructuringElement(cv2.MORPH_ELLIPSE, (7, 7)))
            hits += _best_face(self._face, cv2.GaussianBlur(bolder, (0, 0), 1.5))[1]
        return max(strength, min(1.2, (hits + second) / (_FACE_HITS_TO_LOCK + _SECOND_HITS_TO_LOCK)))

    @cached_property
    def _eye(self) -> cv2.CascadeClassifier:
        return _load(Path(haarcascades) / "haarcascade_eye.xml")

    def _has_eyes(self, close_up: Image, face: Pose) -> bool:
        unit, (x, y) = face.pupil_distance_px, face.px
        eyes = (cv2.getRectSubPix(close_up, (50, 46), (x + side * unit / 2, y - 0.85 * unit)) for side in (-1, 1))
        return all(len(self._eye.detectMultiScale(eye, 1.1, 0, 0, (22, 22), (44, 44))) >= 3 for eye in eyes)

    def _turned(self, close_up: Image, frontal_hits: int) -> Finding | None:
        """The face by the profile cascade, which knows only those that look to the picture's left.

        It fires from about 20° of yaw on. The frontal cascade fades out near 45°, which tells the yaw.
        """
        expected_px, found = CLOSE_UP.pose.pupil_distance_px * _PROFILE_WIDTH_PUPILS, []
        sizes = [(round(expected_px * share),) * 2 for share in (0.8, 1.22)]
        for mirrored in (False, True):
            boxes, hits = self._profile.detectMultiScale2(
                cv2.flip(close_up, 1) if mirrored else close_up, 1.1, 1, 0, *sizes
            )
            found += [(int(count), mirrored, box.tolist()) for box, count in zip(np.array(boxes), hits, strict=True)]
        if not found or max(found)[0] < max(_PROFILE_HITS, frontal_hits):
            return None
        count, mirrored, (x, y, width, height) = max(found)
        x, y = x + _PROFILE_TARGET[0] * width, y + _PROFILE_TARGET[1] * height
        pose = Pose((close_up.shape[1] - x if mirrored else x, y), width / _PROFILE_WIDTH_PUPILS)
        yaw_deg = float(np.interp(frontal_hits, (0, _HITS_AT_45_DEG, 50), (65, 45, 25)))
        return Finding(pose, count / _PROFILE_HITS_TO_LOCK, True, 0, yaw_deg=yaw_deg)


class NoseFinder:
    def __init__(self, cascade: Path | None = None) -> None:
        self._nose = _load(cascade or BUNDLED_NOSE_CASCADE)

    def find(self, image: Image, face: Pose) -> tuple[Point, float]:
        """The target and its weighted hits, from the best plausible cluster of noses; or else `face.px` and 0."""
        unit, (x, y) = face.pupil_distance_px, face.px
        left, top = max(0, round(x - 0.95 * unit)), max(0, round(y - 0.95 * unit))
        region = image[top : round(y + 0.5 * unit), left : round(x + 0.95 * unit)]
        width = NOSE_WIDTH_PUPILS * unit
        smallest, largest = (round(0.82 * width), 1), (round(1.2 * width),) * 2
        boxes = np.array(self._nose.detectMultiScale(stretched(region, region), 1.1, 0, 0, smallest, largest), float)
        if not len(boxes):
            return face.px, 0
        points = boxes[:, :2] + boxes[:, 2:] * (0.5, NOSE_TARGET_HEIGHT) + (left - 0.5, top - 0.5)
        away = (points - face.px) / unit
        strain = np.sum((away / np.where(away[:, 1:] > 0, _NOSE_REACH_DOWN, _NOSE_REACH_UP)) ** 2, axis=1)
        together = np.linalg.norm(points[:, None] - points, axis=2) < 0.14 * unit
        support = together.sum(1) * np.exp(-1.5 * strain) * (strain < 1)
        below = points[:, None] - points
        under_a_nose = (
            (below[..., 1] > 0.3 * unit) & (np.abs(below[..., 0]) < 0.2 * unit) & (support > support[:, None] / 3)
        )
        support *= ~under_a_nose.any(1)  # an open mouth looks like one
        if support.max() < 1:
            return face.px, 0
        nose_x, nose_y = points[together[np.argmax(support)]].mean(0)
        return (float(nose_x), float(nose_y)), float(support.max())


def _best_face(cascade: cv2.CascadeClassifier, close_up: Image) -> tuple[Pose | None, int]:
    expected_px = CLOSE_UP.pose.pupil_distance_px * _FACE_WIDTH_PUPILS
    smallest, largest = round(expected_px * 0.74), round(expected_px * 1.35)
    boxes, hits = cascade.detectMultiScale2(close_up, 1.1, 1, 0, (smallest,) * 2, (largest,) * 2)
    return (_by_geometry(np.array(boxes, float)[np.argmax(hits)]), int(max(hits))) if len(boxes) else (None, 0)


def _by_geometry(box: Array) -> Pose:
    x, y, width, height = map(float, box)
    return Pose((x + width / 2, y + _FACE_TARGET_HEIGHT * height), width / _FACE_WIDTH_PUPILS)


def _roll_deg(close_up: Image, face: Pose) -> float | None:
    """The roll, from where the mirror image of one eye matches the other. None if it matches nowhere."""
    unit, (x, y) = face.pupil_distance_px, face.px
    eyes = cv2.getRectSubPix(
        close_up, (round(2.2 * unit), round(1.4 * unit)), (x, y - 0.9 * unit), patchType=cv2.CV_32F
    )
    eyes = cv2.resize(eyes, (44, 28), interpolation=cv2.INTER_AREA)
    eyes = eyes - cv2.blur(eyes, (7, 7))  # light from one side is not symmetric, but the detail is
    _, fit, _, (across, down) = cv2.minMaxLoc(
        cv2.matchTemplate(eyes[:, 20:], eyes[7:21, 19:4:-1], cv2.TM_CCOEFF_NORMED)
    )
    return math.degrees(math.atan2(down - 7, across + 15)) if fit > 0.5 else None


def _load(path: Path) -> cv2.CascadeClassifier:
    cascade = cv2.CascadeClassifier()
    try:
        if path.is_file() and cascade.load(str(path)):
            return cascade
    except cv2.error:
        pass
    raise InputError(f"{path}: not a Haar cascade; correct vision.nose_cascade, or leave it out for the bundled one")
