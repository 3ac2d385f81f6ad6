"""Finds a face in a thermal picture, after Alkali and others: threshold, mosaic, projections, eye corners, nose tip."""

import math
from dataclasses import dataclass

import cv2
import numpy as np

from breathd.model import Array, Image, Point
from breathd.vision.pose import Pose

WIDTH_PUPILS = 2.15
_WORKING_SIDE_PX, _MOSAIC_PX = 160, 2
_LEAST_CONTRAST, _MOST_SPECKLE = 2.5, 0.12
_EYES_STAND_OUT = 0.012
"""As a share of the contrast between face and room."""


@dataclass(frozen=True)
class ThermalFace:
    pose: Pose
    """From the outline alone, which is steady where the landmarks are not."""
    landmarks: tuple[Point, Point, Point] | None
    """The inner eye corners and the nose tip."""
    cut_off: bool
    room: float
    skin: float

    @property
    def under_nose_px(self) -> Point:
        if self.landmarks is None:
            return self.pose.px
        roll, reach = math.radians(self.pose.roll_deg), 0.2 * self.pose.pupil_distance_px
        return self.landmarks[2][0] - reach * math.sin(roll), self.landmarks[2][1] + reach * math.cos(roll)


def find_face(heat: Image) -> ThermalFace | None:
    """At any quarter turn: the body leaves the picture on the side that is down."""
    scale = _WORKING_SIDE_PX / max(heat.shape)
    if min(heat.shape) * scale < 24:
        return None
    small = cv2.resize(heat, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA if scale < 1 else cv2.INTER_CUBIC)
    room, skin = map(float, np.percentile(cv2.medianBlur(small, 3), (8, 99)))
    if skin - room < _LEAST_CONTRAST:
        return None
    grey = np.clip((small - room) / (skin - room) * 255, 0, 255).astype(np.uint8)
    level, warm = cv2.threshold(cv2.medianBlur(grey, 3), 0, 1, cv2.THRESH_OTSU)
    body = cv2.blur(grey, (3, 3)) > 0.6 * level
    speckled = np.mean(warm[:, 2:] != warm[:, :-2]) > _MOST_SPECKLE  # automatic gain makes much of an empty room
    if speckled or not 0.02 < warm.mean() < 0.9:
        return None
    contact = [float(np.rot90(body, turns)[-1].mean()) for turns in range(4)]
    choices = [turns for turns in range(4) if contact[turns] >= 0.7 * max(contact) - 0.05]
    found = [
        (upright, turns)
        for turns in choices
        if (upright := _upright_face(np.rot90(grey, turns), np.rot90(small, turns), level))
    ]
    if not found:
        return None
    (points, width_px, eyes_score, cut_off), turns = max(
        found, key=lambda face: (face[0][2] + 0.05) * (1 + (face[1] == 0))
    )
    height, width = np.rot90(small, turns).shape
    for _ in range(turns):  # back through each quarter turn
        points, height, width = np.column_stack([height - 1 - points[:, 1], points[:, 0]]), width, height
    left, right, nose, target = ((float(x), float(y)) for x, y in (points + 0.5) / scale - 0.5)
    pose = Pose(target, width_px / WIDTH_PUPILS / scale, (90 * turns + 180) % 360 - 180)
    return ThermalFace(
        pose, (left, right, nose) if eyes_score > _EYES_STAND_OUT * (skin - room) else None, cut_off, room, skin
    )


def _upright_face(grey: Image, heat: Image, otsu_level: float) -> tuple[Array, float, float, bool] | None:
    """Eye corners, nose tip and middle; the face's width; how well the eyes stand out; and whether it is cut off."""
    box = _face_box(np.ascontiguousarray(grey), otsu_level)
    if box is None:
        return None
    left, top, width, height = box
    cut_off = left == 0 or left + width >= grey.shape[1] or top + width > grey.shape[0]
    heat = np.ascontiguousarray(heat)
    eyes, score = _eye_corners(heat, box)
    nose = _nose_tip(heat, eyes)
    target = np.array([left + width / 2, top + 0.62 * height])
    if math.dist(nose, target) > 0.4 * width:  # warm spots on the brow or the cheeks
        score = 0.0
    return np.array([*eyes, nose, target]), float(width), max(score, 0.0), cut_off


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


def _eye_corners(heat: Image, box: tuple[int, int, int, int]) -> tuple[Array, float]:
    """Two warm spots side by side, a fifth to a third of the face apart, with the cooler bridge between them."""
    left, top, width, height = box
    smooth = cv2.GaussianBlur(heat, (0, 0), width / 45)
    warmest = float(smooth[top : top + height, left : left + width].max())
    step = max(1, round(width / 9))
    spots = smooth - (np.roll(smooth, step, 0) + np.roll(smooth, -step, 0)) / 2
    coldest_near = cv2.erode(smooth, np.ones((2 * round(width / 6) + 1, 1), np.uint8))
    glasses_below = warmest - 0.4 * float(np.ptp(smooth))
    rows = slice(top + round(0.18 * height), top + round(0.58 * height))
    middles = np.arange(left + round(0.33 * width), left + round(0.67 * width) + 1)
    best, eyes = -np.inf, np.array([[left, top], [left + width / 3, top]])
    for half in range(max(2, round(0.09 * width)), round(0.17 * width) + 2):
        sides = [np.clip(middles + sign * half, 0, heat.shape[1] - 1) for sign in (-1, 1)]
        cooler, spot = (np.minimum(*(layer[rows][:, side] for side in sides)) for layer in (smooth, spots))
        score = np.minimum(cooler - smooth[rows][:, middles], spot) - 0.35 * (warmest - cooler)
        score[np.minimum(*(coldest_near[rows][:, side] for side in sides)) < glasses_below] = -np.inf
        row, column = np.unravel_index(np.argmax(score), score.shape)
        if score[row, column] > best:
            best, eyes = (
                float(score[row, column]),
                np.array([[side[column], rows.start + row] for side in sides], float),
            )
    return eyes, best


def _nose_tip(heat: Image, eyes: Array) -> Array:
    """The coolest place below the eyes, against its own left and right: a moustache is cool too, but wide."""
    (x, y), apart = eyes.mean(0).round().astype(int), float(eyes[1, 0] - eyes[0, 0])
    smooth, reach = cv2.GaussianBlur(heat, (0, 0), apart / 7), round(0.5 * apart)
    coolness = np.minimum(np.roll(smooth, reach, 1), np.roll(smooth, -reach, 1)) - smooth
    top, left = min(y + round(0.6 * apart), len(heat) - 1), max(0, x - round(0.15 * apart))
    region = coolness[top : y + round(1.35 * apart) + 1, left : x + round(0.15 * apart) + 1]
    usual = np.exp(-(((np.arange(len(region)) + top - y) / apart - 0.95) ** 2) / 0.25)[:, None]
    row, column = np.unravel_index(np.argmax((region - region.min()) * usual), region.shape)
    return np.array([left + column, top + row], float)
