"""OpenCV's face cascade, then a nose cascade inside the face."""

import math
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
_NOSE_REACH_PUPILS = (0.5, 0.33)
"""How far across and down a turned head can carry the target from where the face's box puts it."""
_FACE_HITS_TO_LOCK = 16


class HaarDetector:
    def __init__(self, nose_cascade: Path | None = None) -> None:
        self._face = _load(Path(haarcascades) / "haarcascade_frontalface_alt2.xml")
        self._nose = _load(nose_cascade or BUNDLED_NOSE_CASCADE)

    def search(self, image: Image) -> list[Pose]:
        boxes, hits = self._face.detectMultiScale2(image, 1.15, 1)
        return [_by_geometry(box) for box in np.array(boxes, float)[np.argsort(hits)[::-1]]]

    def examine(self, close_up: Image) -> Finding | None:
        expected_px = CLOSE_UP.pose.pupil_distance_px * _FACE_WIDTH_PUPILS
        smallest, largest = round(expected_px * 0.74), round(expected_px * 1.35)
        boxes, hits = self._face.detectMultiScale2(close_up, 1.1, 1, 0, (smallest,) * 2, (largest,) * 2)
        if not len(boxes):
            return None
        face = _by_geometry(np.array(boxes, float)[np.argmax(hits)])
        nose_px = self.find_nose(close_up, face)
        strength = max(hits) / _FACE_HITS_TO_LOCK * (1 if nose_px else 0.5)
        return Finding(Pose(nose_px or face.px, face.pupil_distance_px, _roll_deg(close_up)), strength, bool(nose_px))

    def find_nose(self, image: Image, face: Pose) -> Point | None:
        """The target under the best cluster of noses that the face's geometry allows."""
        unit, (x, y) = face.pupil_distance_px, face.px
        left, top = max(0, round(x - 0.95 * unit)), max(0, round(y - 0.95 * unit))
        region = image[top : round(y + 0.5 * unit), left : round(x + 0.95 * unit)]
        width = NOSE_WIDTH_PUPILS * unit
        smallest, largest = (round(0.82 * width), 1), (round(1.2 * width),) * 2
        boxes = np.array(self._nose.detectMultiScale(stretched(region, region), 1.1, 0, 0, smallest, largest), float)
        if not len(boxes):
            return None
        points = boxes[:, :2] + boxes[:, 2:] * (0.5, NOSE_TARGET_HEIGHT) + (left - 0.5, top - 0.5)
        strain = np.sum(((points - face.px) / unit / _NOSE_REACH_PUPILS) ** 2, axis=1)
        together = np.linalg.norm(points[:, None] - points, axis=2) < 0.14 * unit
        support = together.sum(1) * np.exp(-1.5 * strain) * (strain < 1)
        if support.max() < 1:
            return None
        nose_x, nose_y = points[together[np.argmax(support)]].mean(0)
        return float(nose_x), float(nose_y)


def _by_geometry(box: Array) -> Pose:
    x, y, width, height = map(float, box)
    return Pose((x + width / 2, y + _FACE_TARGET_HEIGHT * height), width / _FACE_WIDTH_PUPILS)


def _roll_deg(close_up: Image) -> float:
    """Brows, eyes and lips are level lines, so the main direction of the edges is the roll."""
    middle = cv2.pyrDown(CLOSE_UP.part(close_up, -0.8, -1.25, 0.8, 0.5))
    across, down = (np.asarray(cv2.Scharr(middle, cv2.CV_32F, dx, 1 - dx), float) for dx in (1, 0))
    level = np.abs(down) > np.abs(across)
    across, down = across[level], down[level]
    return math.degrees(math.atan2(-2 * float(across @ down), float(down @ down - across @ across))) / 2


def _load(path: Path) -> cv2.CascadeClassifier:
    cascade = cv2.CascadeClassifier()
    try:
        if path.is_file() and cascade.load(str(path)):
            return cascade
    except cv2.error:
        pass
    raise InputError(f"{path}: not a Haar cascade; correct vision.nose_cascade, or leave it out for the bundled one")
