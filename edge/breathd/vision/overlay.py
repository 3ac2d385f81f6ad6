"""Draws what the tracker saw."""

import cv2
import numpy as np

from breathd.model import Image, Point, Target
from breathd.vision.pose import Pose

_GREEN, _ORANGE, _RED = (60, 220, 60), (0, 160, 255), (60, 60, 255)


def annotated(image: Image, target: Target | None, spot: tuple[Point, float] | None = None) -> Image:
    """A colour copy with the face and its target, and the thermometer's spot (centre and radius) if given."""
    picture = cv2.cvtColor(image, cv2.COLOR_GRAY2BGR) if image.ndim == 2 else image.copy()
    words, colour = "nobody", _RED
    if target:
        words, colour = f"person {target.subject}", _GREEN
        if target.covered:
            words, colour = f"{words}, nose hidden or turned away", _ORANGE
        unit = target.pupil_distance_px
        corners = Pose.of(target).corners(-1.1, -1.5, 1.1, 0.9)
        cv2.polylines(picture, [corners.round().astype(np.int32)], True, colour, 1, cv2.LINE_AA)
        cv2.drawMarker(picture, _whole(target.px), colour, cv2.MARKER_CROSS, max(7, round(unit / 3)))
    if spot:
        cv2.circle(picture, _whole(spot[0]), round(spot[1]), _RED, 1, cv2.LINE_AA)
    cv2.putText(picture, words, (8, 20), cv2.FONT_HERSHEY_SIMPLEX, 0.55, colour, 1, cv2.LINE_AA)
    return picture


def _whole(point: Point) -> tuple[int, int]:
    return round(point[0]), round(point[1])
