"""OpenCV's face cascade finds a face, the judge confirms it, and a nose cascade finds the nose in it.

For a turned head there is OpenCV's profile cascade.
"""

from dataclasses import replace
from functools import cached_property
from pathlib import Path

import cv2
import numpy as np
from cv2.data import haarcascades

from breathd.errors import InputError
from breathd.model import Array, Image, Point
from breathd.vision.judge import judge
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
_NOSE_REACH = (0.3, 0.25)
"""How far (x, y) a nose can lie from where the face puts it, in pupil distances. Further down is an open mouth."""
_ODDS_TO_LOCK, _PLAIN_ODDS, _BARE_ODDS = 7.0, 15.0, 8.0
"""The judge's log odds: of a face at strength 1, where none of 440 false finds of the cascade's reached 1; of a face
that is plainly seen from the front; and of a nose that is bare, though the nose cascade misses it."""
_HITS_TO_LOCK, _PLAIN_NOSE_HITS = 32, 6
"""The face cascade's hits that give strength 1 whatever the judge says, twice as many as any false find had; and the
hits of a clearly seen nose."""


class HaarDetector:
    def __init__(self, nose_cascade: Path | None = None) -> None:
        self._face = _load(Path(haarcascades) / "haarcascade_frontalface_alt2.xml")
        self._nose = NoseFinder(nose_cascade)

    @cached_property
    def _profile(self) -> cv2.CascadeClassifier:
        return _load(Path(haarcascades) / "haarcascade_profileface.xml")

    def search(self, image: Image) -> list[Pose]:
        """An old or a small face may give a single hit. Those are kept by listing each hit twice, but are many."""
        boxes, hits = cv2.groupRectangles(2 * np.array(self._face.detectMultiScale(image, 1.22, 0)).tolist(), 1)
        best = np.argsort(hits)[::-1][: np.count_nonzero(np.array(hits) > 2) + 2]
        return [_by_geometry(box) for box in np.array(boxes, float)[best]]

    def examine(self, close_up: Image) -> Finding | None:
        odds, bare_odds, face = judge(close_up)
        finding = self._with_nose(close_up, face, odds / _ODDS_TO_LOCK) if odds > 0 else None
        if finding and finding.exact and odds >= _PLAIN_ODDS:
            return finding
        boxed, hits = _best_face(self._face, close_up)
        if finding is None and boxed and hits >= _HITS_AT_45_DEG / 2:
            finding = self._with_nose(close_up, boxed, 0)
        if not (finding and finding.exact and hits >= 2 * _HITS_AT_45_DEG) and (turned := self._turned(close_up, hits)):
            return turned
        if finding is None:
            return None
        strength = max(finding.strength, hits / _HITS_TO_LOCK)
        exact = finding.exact or min(odds, bare_odds) > _BARE_ODDS
        yaw_deg = 0
        if hits < _HITS_AT_45_DEG and strength < 1:  # so faint a face is near the limit, and a fainter one past it
            yaw_deg = 44 if strength >= 0.5 else 50
        return replace(finding, strength=strength, exact=exact, yaw_deg=yaw_deg)

    def _with_nose(self, close_up: Image, face: Pose, strength: float) -> Finding:
        """The target is halfway between the face's and the nose's, which err about equally and apart."""
        nose_px, hits = self._nose.find(close_up, face)
        x, y = np.mean([nose_px, face.px], axis=0).tolist()
        return Finding(replace(face, px=(x, y)), strength, hits >= _PLAIN_NOSE_HITS, hits)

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
        left, top = max(0, round(x - 0.8 * unit)), max(0, round(y - unit))
        region = image[top : round(y + 0.4 * unit), left : round(x + 0.8 * unit)]
        width = NOSE_WIDTH_PUPILS * unit
        smallest, largest = (round(0.7 * width), 1), (round(1.4 * width),) * 2
        boxes = np.array(self._nose.detectMultiScale(stretched(region, region), 1.1, 0, 0, smallest, largest), float)
        if not len(boxes):
            return face.px, 0
        points = boxes[:, :2] + boxes[:, 2:] * (0.5, NOSE_TARGET_HEIGHT) + (left - 0.5, top - 0.5)
        strain = np.sum(((points - face.px) / unit / _NOSE_REACH) ** 2, axis=1)
        together = np.linalg.norm(points[:, None] - points, axis=2) < 0.14 * unit
        support = together.sum(1) * np.exp(-strain) * (strain < 1)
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


def _load(path: Path) -> cv2.CascadeClassifier:
    cascade = cv2.CascadeClassifier()
    try:
        if path.is_file() and cascade.load(str(path)):
            return cascade
    except cv2.error:
        pass
    raise InputError(f"{path}: not a Haar cascade; correct vision.nose_cascade, or leave it out for the bundled one")
