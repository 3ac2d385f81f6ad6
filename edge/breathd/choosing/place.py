"""Where a face is in the room, and whether that is in the zone."""

import math
from typing import NamedTuple

import numpy as np

from breathd.aiming.geometry import Optics
from breathd.config import Config, SubjectConfig
from breathd.model import Angles, Array, Frame, Point, Target
from breathd.vision.pose import Pose

SAME_SEAT_MM = 120.0
"""How far from where it was a face may be, after a time unseen, and still be in the same seat."""
_ANYWHERE = (-180.0, 180.0)


class Place(NamedTuple):
    direction: Angles
    """Relative to the pan-tilt head's 0°."""
    distance_m: float

    def mm_from(self, other: "Place") -> float:
        """The distance to `other`, measured across the line of sight."""
        return math.radians(math.dist(self.direction, other.direction)) * 1000 * self.distance_m

    def is_about(self, other: "Place", within_mm: float) -> bool:
        return self.mm_from(other) < within_mm and 0.8 < self.distance_m / other.distance_m < 1.25


class Viewpoint(NamedTuple):
    """The camera's optics and direction at one frame."""

    optics: Optics
    head: Angles
    steady: bool = True
    """False while the head swings so fast that its direction is uncertain."""
    arrived: bool = True
    """The head will turn no further towards where a subject is sought."""

    @classmethod
    def fixed(cls, config: Config, frame: Frame) -> "Viewpoint":
        """For a camera that does not turn, or whose turns are not known."""
        return cls(Optics(config, frame.image.shape), Angles(0, 0))

    def place(self, face: Pose | Target) -> Place:
        pan_deg, tilt_deg = self.optics.direction(face.px)
        direction = Angles(self.head.pan_deg + pan_deg, self.head.tilt_deg + tilt_deg)
        return Place(direction, self.optics.distance_m(face.pupil_distance_px))

    def pose(self, place: Place) -> Pose:
        """How an upright face at that place lies in the picture."""
        return Pose(self.px(place.direction), self.optics.pupil_distance_px(place.distance_m))

    def px(self, direction: Point) -> Point:
        return self.optics.px(Angles(direction[0] - self.head.pan_deg, direction[1] - self.head.tilt_deg))


class Zone:
    """The configured range of pan, tilt and distance within which people are measured."""

    def __init__(self, config: SubjectConfig) -> None:
        (left, right), (low, high) = config.pan_deg or _ANYWHERE, config.tilt_deg or _ANYWHERE
        self.lowest, self.highest = Angles(left, low), Angles(right, high)
        self._near_m, self._far_m = config.distance_m or (0.0, math.inf)
        self.has_sides = bool(config.pan_deg or config.tilt_deg)

    def holds_direction(self, direction: Angles, slack_deg: float = 0.0) -> bool:
        sides = zip(self.lowest, direction, self.highest, strict=True)
        return all(low - slack_deg <= deg <= high + slack_deg for low, deg, high in sides)

    def holds(self, place: Place, slack_deg: float = 0.0, slack_share: float = 0.0) -> bool:
        near_m, far_m = self._near_m * (1 - slack_share), self._far_m * (1 + slack_share)
        return self.holds_direction(place.direction, slack_deg) and near_m <= place.distance_m <= far_m

    def corners(self, viewpoint: Viewpoint, shape: tuple[int, ...]) -> Array:
        """The corners of the zone's part of the picture, clockwise from the top left."""
        (left, bottom), (right, top) = viewpoint.px(self.lowest), viewpoint.px(self.highest)
        corners = np.array([(left, top), (right, top), (right, bottom), (left, bottom)])
        return np.asarray(np.clip(corners, 0, (shape[1], shape[0])))
