"""Where a face lies in a picture, and upright windows cut around it."""

import math
from dataclasses import dataclass
from typing import Protocol

import cv2
import numpy as np

from breathd.model import USUAL_LANDMARKS, Array, Image, Landmarks, Point, Target


@dataclass(frozen=True, slots=True)
class Pose:
    """A face's target, size and clockwise roll in some picture."""

    px: Point
    pupil_distance_px: float
    roll_deg: float = 0.0

    @classmethod
    def of(cls, target: Target) -> "Pose":
        return cls(target.px, target.pupil_distance_px, target.roll_deg)

    def mapped(self, similarity: Array) -> "Pose":
        """The same face after a 2x3 shift, turn and scale."""
        (cos, skew, right), (sin, stretch, down) = similarity.tolist()
        x, y = cos * self.px[0] + skew * self.px[1] + right, sin * self.px[0] + stretch * self.px[1] + down
        roll_deg = (self.roll_deg + math.degrees(math.atan2(sin, cos)) + 180) % 360 - 180
        return Pose((float(x), float(y)), self.pupil_distance_px * math.hypot(cos, sin), roll_deg)

    def upside_down(self) -> "Pose":
        """The face with its eyes where this one has its mouth."""
        roll, reach = math.radians(self.roll_deg), 0.6 * self.pupil_distance_px
        px = (self.px[0] + reach * math.sin(roll), self.px[1] - reach * math.cos(roll))
        return Pose(px, self.pupil_distance_px, self.roll_deg % 360 - 180)

    def corners(self, left: float, top: float, right: float, bottom: float) -> Array:
        """The picture coordinates of a box on the upright face, whose edges are in pupil distances from the target."""
        turn = cv2.getRotationMatrix2D((0, 0), -self.roll_deg, self.pupil_distance_px)[:, :2]
        return np.asarray(np.array([(left, top), (right, top), (right, bottom), (left, bottom)]) @ turn.T + self.px)

    def apart(self, other: "Pose") -> float:
        """The distance between the targets, in pupil distances."""
        return math.dist(self.px, other.px) / self.pupil_distance_px


@dataclass(frozen=True, slots=True)
class Window:
    """A square picture that shows a face upright, at a set place and size."""

    side_px: int
    pose: Pose

    def to_picture(self, face: Pose) -> Array:
        scale = face.pupil_distance_px / self.pose.pupil_distance_px
        roll, (x, y) = math.radians(face.roll_deg), self.pose.px
        cos, sin = scale * math.cos(roll), scale * math.sin(roll)
        return np.array([[cos, -sin, face.px[0] - cos * x + sin * y], [sin, cos, face.px[1] - sin * x - cos * y]])

    def cut(self, image: Image, face: Pose) -> Image:
        flags = cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP
        size = (self.side_px, self.side_px)
        return cv2.warpAffine(image, self.to_picture(face), size, flags=flags, borderMode=cv2.BORDER_REPLICATE)

    def part(self, window: Image, left: float, top: float, right: float, bottom: float) -> Image:
        """A part of a cut window. The edges are in pupil distances from the target."""
        (x, y), unit = self.pose.px, self.pose.pupil_distance_px
        return window[
            round(y + top * unit) : round(y + bottom * unit), round(x + left * unit) : round(x + right * unit)
        ]


CLOSE_UP = Window(224, Pose((112, 132), 50))
"""What a detector is given to examine."""


@dataclass(frozen=True, slots=True)
class Finding:
    """A face as a detector has measured it."""

    pose: Pose
    strength: float
    """1 or more is enough to start following a face. Less only confirms one that is already followed."""
    exact: bool
    """False when the target rests on the face's outline, or on a faint nose."""
    nose_hits: float
    """How clearly the nose cascade sees a nose: its overlapping detections, weighted by how plausibly they lie."""
    landmarks: Landmarks = USUAL_LANDMARKS
    yaw_deg: float = 0.0
    """Roughly how far the head is turned, to either side."""


class Detector(Protocol):
    def search(self, image: Image) -> list[Pose]:
        """Anything that may be an upright face in a small picture."""

    def examine(self, close_up: Image) -> Finding | None:
        """The face that lies about where CLOSE_UP puts it."""


def stretched(image: Image, by: Image) -> Image:
    """The picture, contrast-stretched so that its part `by` spans most of the range. Detectors fail in dim light."""
    mean, deviation = (value.item(0) for value in cv2.meanStdDev(by))
    gain = min(45 / max(deviation, 1e-3), 25)
    return cv2.addWeighted(image, gain, image, 0, 135 - gain * mean)


def reduced(image: Image, scale: float) -> Image:
    """The picture resized by `scale`, to no fewer than 8 pixels a side."""
    height, width = (max(8, round(side * scale)) for side in image.shape)
    return cv2.resize(image, (width, height), interpolation=cv2.INTER_AREA)
