"""Finds a face in a thermal picture: by its pattern, or else the outline of what may be a head."""

import math
from dataclasses import dataclass

import cv2
import numpy as np

from breathd.model import Array, Image, Point
from breathd.vision.pose import Pose
from breathd.vision.thermal.pattern_search import FaceMatch, Seeker, by_network, sight

WIDTH_PUPILS = 2.15
_WORKING_SIDE_PX, _MOSAIC_PX = 160, 2
_LEAST_CONTRAST, _MOST_SPECKLE = 2.5, 0.12
"""The least difference of skin from room in °C, and the most edge density in the thresholded picture."""
_NOSTRILS_PUPILS, _TARGET_PUPILS = 0.12, 0.3
"""How far the nostrils and the target lie below the nose tip, in pupil distances."""
_ROLLS_DEG = (0, 90, -180, -90)


@dataclass(frozen=True)
class ThermalFace:
    pose: Pose
    landmarks: tuple[Point, Point, Point] | None
    """The inner eye corners and the nose tip."""
    cut_off: bool
    room: float
    skin: float
    recognised: bool = True
    """False for a warm outline that shows no face: a head in profile or from behind, or a thing."""

    @property
    def under_nose_px(self) -> Point:
        if self.landmarks is None:
            return self.pose.px
        roll = math.radians(self.pose.roll_deg)
        reach = _NOSTRILS_PUPILS * self.pose.pupil_distance_px
        return self.landmarks[2][0] - reach * math.sin(roll), self.landmarks[2][1] + reach * math.cos(roll)


def find_face(heat: Image, seeker: Seeker = by_network) -> ThermalFace | None:
    """The face, or else the outline of what may be a head, at any quarter turn."""
    scale = _WORKING_SIDE_PX / max(heat.shape)
    if min(heat.shape) * scale < 24:
        return None
    small = cv2.resize(heat, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA if scale < 1 else cv2.INTER_CUBIC)
    room, warmest = map(float, np.percentile(cv2.medianBlur(small, 3), (8, 99)))
    if warmest - room < _LEAST_CONTRAST:
        return None
    grey = np.clip((small - room) / (warmest - room) * 255, 0, 255).astype(np.uint8)
    level, warm = cv2.threshold(cv2.medianBlur(grey, 3), 0, 1, cv2.THRESH_OTSU)
    if np.mean(warm[:, 2:] != warm[:, :-2]) > _MOST_SPECKLE:  # automatic gain amplifies an empty room's noise
        return None
    if (seen := sight(small, seeker)) and (face := _sighted(small, scale, seen, room)):
        return face
    return _outlined(grey, scale, level, room, warmest) if 0.02 < warm.mean() < 0.9 else None


def _sighted(small: Image, scale: float, seen: FaceMatch, room: float) -> ThermalFace | None:
    upright = np.ascontiguousarray(np.rot90(small, seen.turns), np.float32)
    unit = seen.pupil_distance_px
    x, y = map(float, seen.points.mean(0))
    skin = float(np.percentile(cv2.getRectSubPix(upright, (round(1.5 * unit), round(2.5 * unit)), (x, y)), 95))
    if skin - room < _LEAST_CONTRAST:
        return None
    target = seen.points[2] + (0, _TARGET_PUPILS * unit)
    cut_off = not (0.8 * unit < x < upright.shape[1] - 0.8 * unit and y > 0.4 * unit)
    cut_off = cut_off or bool(target[1] > len(upright) - 0.3 * unit)
    left, right, nose, px = _in_picture(np.vstack([seen.points, target]), upright, seen.turns, scale)
    pose = Pose(px, unit / scale, _ROLLS_DEG[seen.turns])
    return ThermalFace(pose, (left, right, nose) if seen.sure else None, cut_off, room, skin)


def _outlined(grey: Image, scale: float, level: float, room: float, skin: float) -> ThermalFace | None:
    """After Alkali and others: threshold, mosaic, projections. The body leaves the picture on the side that is down."""
    body = cv2.blur(grey, (3, 3)) > 0.6 * level
    contact = [float(np.rot90(body, turns)[-1].mean()) for turns in range(4)]
    for turns in range(4):
        upright = np.ascontiguousarray(np.rot90(grey, turns))
        if contact[turns] >= 0.7 * max(contact) - 0.05 and (box := _face_box(upright, level)):
            left, top, width, height = box
            cut_off = left == 0 or left + width >= upright.shape[1] or top + width > upright.shape[0]
            (px,) = _in_picture(np.array([[left + width / 2, top + 0.62 * height]]), upright, turns, scale)
            pose = Pose(px, width / WIDTH_PUPILS / scale, _ROLLS_DEG[turns])
            return ThermalFace(pose, None, cut_off, room, skin, recognised=False)
    return None


def _in_picture(points: Array, upright: Image, turns: int, scale: float) -> list[Point]:
    height, width = upright.shape
    for _ in range(turns):  # back through each quarter turn
        points, height, width = np.column_stack([height - 1 - points[:, 1], points[:, 0]]), width, height
    return [(float(x), float(y)) for x, y in (points + 0.5) / scale - 0.5]


def _face_box(grey: Image, otsu_level: float) -> tuple[int, int, int, int] | None:
    """Clothes pass Otsu's threshold too, so it is raised to that of bare skin. The mosaic closes small gaps."""
    skin = (cv2.medianBlur(grey, 3) > max(otsu_level, 0.76 * 255)).astype(np.uint8)
    cell = np.ones((_MOSAIC_PX, _MOSAIC_PX), np.uint8)
    mosaic = cv2.dilate(skin, cell, anchor=(0, 0))[::_MOSAIC_PX, ::_MOSAIC_PX]
    mosaic = cv2.morphologyEx(mosaic, cv2.MORPH_CLOSE, np.ones((7, 3), np.uint8))  # across glasses
    count, labels, stats, _ = cv2.connectedComponentsWithStats(mosaic)
    if count < 2:
        return None
    blob = labels == 1 + np.argmax(stats[1:, cv2.CC_STAT_AREA])
    rows = np.flatnonzero(blob.sum(1) > 0.25 * np.median(blob.sum(1)[blob.any(1)]))
    head = blob[rows[0] : rows[0] + max(3, round(0.6 * len(rows)))]
    columns = np.flatnonzero(head.sum(0) > 0.25 * head.sum(0).max())
    width = int(columns[-1] - columns[0] + 1)
    height = min(int(rows[-1] - rows[0] + 1), round(1.6 * width))
    filled = blob[rows[0] : rows[0] + height, columns[0] : columns[-1] + 1].mean()
    if width * _MOSAIC_PX < 12 or height < 0.7 * width or filled < 0.55:
        return None
    return int(columns[0]) * _MOSAIC_PX, int(rows[0]) * _MOSAIC_PX, width * _MOSAIC_PX, height * _MOSAIC_PX
