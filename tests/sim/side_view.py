"""A thermal picture of a person in profile, who breathes out into the air before the lip."""

import cv2
import numpy as np

from breathd.model import Image, Point

_ROOM_C, _SKIN_C, _CLOTH_C, _FINER = 22.0, 34.0, 29.0, 4
_FACE_MM = (
    *((-30, -125), (-21, -100), (-17, -70), (-22, -48), (-13, -28), (-1, -7), (0, 0), (-4, 7), (-18, 13), (-15, 26)),
    *((-19, 33), (-16, 39), (-23, 49), (-20, 66), (-29, 79), (-70, 88), (-80, 140), (-175, 140), (-170, 50)),
)
"""Ahead of and below the nose's tip."""
_TORSO_MM = ((-75, 130), (-25, 220), (-10, 900), (-260, 900), (-245, 210), (-180, 120))


def side_view(tip_px: Point, exhaled: float, px_per_mm: float = 0.3, nod_deg: float = 0.0) -> Image:
    """160x120, in °C, without noise, facing right. A full exhalation warms the air by 0.6 °C."""
    fine = np.full((120 * _FINER, 160 * _FINER), _ROOM_C, np.float32)
    turn = cv2.getRotationMatrix2D((0, 0), -nod_deg, px_per_mm * _FINER)[:, :2]

    def paint(outline_mm: Image, celsius: float) -> None:
        corners = (outline_mm @ turn.T + np.multiply(tip_px, _FINER)) * 16
        cv2.fillPoly(fine, [corners.round().astype(np.int32)], (celsius,), shift=4)

    def oval(x: int, y: int, across: int, down: int) -> Image:
        return np.array(cv2.ellipse2Poly((x, y), (across, down), 0, 0, 360, 15))

    paint(oval(0, 32, 18, 22), _ROOM_C + 0.6 * exhaled)
    paint(oval(-118, -60, 98, 100), _CLOTH_C)
    paint(np.array(_FACE_MM), _SKIN_C)
    paint(np.array(_TORSO_MM), _CLOTH_C)
    for part, warmer in (((-36, -45, 9, 6), 1.3), ((-62, -5, 20, 18), -1), ((-125, -25, 13, 26), -2)):
        paint(oval(*part), _SKIN_C + warmer)
    return cv2.GaussianBlur(cv2.resize(fine, (160, 120), interpolation=cv2.INTER_AREA), (0, 0), 0.6)
