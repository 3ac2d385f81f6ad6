"""The arithmetic of `breathd calibrate`."""

import math
from typing import TypeVar

import cv2
import numpy as np

from breathd.aiming.geometry import Optics
from breathd.config.servos import AxisBase
from breathd.model import Array, Image, Point, Target

Axis = TypeVar("Axis", bound=AxisBase)


def turn_between(before: Image, after: Image, optics: Optics, person: Target | None = None) -> Array | None:
    """How far the camera turned to the right and up, from the picture's shift. None if nothing can be followed.

    A person sways, so they count only if the room around them has too little detail.
    """
    if person:
        (x, y), unit = person.px, person.pupil_distance_px
        rows, columns = np.indices(before.shape)
        room = (np.abs(columns - x) > np.where(rows > y + unit, 4.2, 1.7) * unit) | (rows < y - 3 * unit)
        if (turn := _turn(before, after, optics, room.astype(np.uint8))) is not None:
            return turn
    return _turn(before, after, optics, None)


def _turn(before: Image, after: Image, optics: Optics, mask: Image | None) -> Array | None:
    corners = cv2.goodFeaturesToTrack(before, 200, 0.01, 8, mask=mask)
    if corners is None:
        return None
    moved, found, _ = cv2.calcOpticalFlowPyrLK(before, after, corners, corners.copy(), winSize=(25, 25), maxLevel=4)
    pairs = np.hstack([corners[:, 0], moved[:, 0]])[found.ravel() > 0]
    turns = np.array([np.subtract(optics.direction((x, y)), optics.direction((u, v))) for x, y, u, v in pairs])
    if len(turns) < 8:
        return None
    turn = np.median(turns, axis=0)
    agreeing = np.linalg.norm(turns - turn, axis=1) < 0.15 + 0.15 * np.linalg.norm(turn)
    if agreeing.mean() <= 0.4:
        return None
    along = int(abs(turn[1]) > abs(turn[0]))  # a lens distorts least near the middle
    inner = np.argsort(np.abs(pairs[agreeing, along] - before.shape[1 - along] / 2))[: max(8, agreeing.sum() // 5)]
    return np.asarray(np.median(turns[agreeing][inner], axis=0))


def corrected(axis: Axis, gain: float) -> Axis:
    """The axis's corrected settings, given the degrees that it turns for each one commanded.

    The limits come out no wider than they were, in degrees or in the servo's own travel.
    """
    low, high = sorted((axis.min_deg * gain, axis.max_deg * gain))
    if max(low, axis.min_deg) + 2 < min(high, axis.max_deg):
        low, high = max(low, axis.min_deg), min(high, axis.max_deg)
    scaled = axis.scaled(1 / abs(gain))
    limits = {"min_deg": math.ceil(10 * low) / 10, "max_deg": math.floor(10 * high) / 10}
    return scaled.model_copy(update=limits | {"invert": axis.invert != (gain < 0)})


def middle_of_peak(places: Array, levels: Array, low_share: float = 0.3, high_share: float = 0.7) -> Array:
    """The centroid of the region where the level is high. Levels are clipped, so its edges count and not its bumps."""
    weights = np.clip((levels - levels.min()) / np.ptp(levels), low_share, high_share) - low_share
    return np.asarray(weights @ places / weights.sum())


def standing_out(image: Image, near_px: Point, radius_px: float) -> Point:
    """The centre of the blob of about this size that stands out most, within reach of `near_px`."""
    picture = image.astype(np.float32)
    inner, outer = (cv2.GaussianBlur(picture, (0, 0), radius_px * scale) for scale in (0.55, 1.1))
    rows, columns = np.indices(image.shape)
    within = np.hypot(columns - near_px[0], rows - near_px[1]) < image.shape[1] / 5
    x, y = cv2.minMaxLoc(np.abs(inner - outer) * within)[3]
    return x, y
