"""From a target in the picture to where it lies relative to the thermometer's spot."""

import math
from typing import NamedTuple

from breathd.config import Config
from breathd.errors import DeviceError
from breathd.model import Angles, Point, Target

FACE_WIDTH_MM = 140


class Sighting(NamedTuple):
    """The target as seen from the spot."""

    error: Angles
    """The turn that would put the spot on the target."""
    distance_m: float
    subject: int = 0
    covered: bool = False
    point_m: tuple[float, float, float] = (0, 0, 0)
    """The target's position relative to the camera: right, down and ahead."""

    @property
    def mm_per_deg(self) -> float:
        return math.radians(1000 * self.distance_m)

    @property
    def miss_mm(self) -> float:
        return math.hypot(*self.offset_mm)

    @property
    def offset_mm(self) -> Point:
        (pan_deg, tilt_deg), mm_per_deg = self.error, self.mm_per_deg
        return pan_deg * mm_per_deg, -tilt_deg * mm_per_deg


TimedSighting = tuple[float, Sighting]
"""With the time of its frame."""


def too_far(sighting: Sighting, distance_to_spot: float) -> DeviceError | None:
    farthest_m = FACE_WIDTH_MM * distance_to_spot / 1000
    if sighting.distance_m <= farthest_m:
        return None
    cause = f"at {sighting.distance_m:.1f} m the spot is larger than the face"
    return DeviceError(cause, f"bring the person to about {farthest_m / 3:.1f} m")


class Optics:
    """A pinhole camera with a thermometer beside it. `shape` is that of the upright picture."""

    def __init__(self, config: Config, shape: tuple[int, ...]) -> None:
        height, width = shape[:2]
        across = height if config.camera.rotate_deg in (90, 270) else width
        self.focal_px = across / 2 / math.tan(math.radians(config.camera.fov_deg / 2))
        self._centre_px = (width / 2, height / 2)
        self._aim = config.aim
        self._pupil_distance_mm = config.vision.pupil_distance_mm

    def direction(self, px: Point) -> Angles:
        right, down = px[0] - self._centre_px[0], px[1] - self._centre_px[1]
        return Angles(math.degrees(math.atan2(right, self.focal_px)), -math.degrees(math.atan2(down, self.focal_px)))

    def px(self, direction: Angles) -> Point:
        right, up = (self.focal_px * math.tan(math.radians(min(80, max(-80, deg)))) for deg in direction)
        return self._centre_px[0] + right, self._centre_px[1] - up

    def distance_m(self, pupil_distance_px: float) -> float:
        return self.focal_px * self._pupil_distance_mm / pupil_distance_px / 1000

    def pupil_distance_px(self, distance_m: float) -> float:
        return self.focal_px * self._pupil_distance_mm / distance_m / 1000

    def spot_px(self, distance_m: float) -> Point:
        """The spot shifts with distance, because the thermometer sits beside the camera."""
        x, y = self._aim.spot_px or self._centre_px
        px_per_mm = self.focal_px / 1000 * (1 / distance_m - 1 / self._aim.spot_distance_m)
        return x + self._aim.offset_mm[0] * px_per_mm, y + self._aim.offset_mm[1] * px_per_mm

    def spot(self, target: Target | None, distance_to_spot: float) -> tuple[Point, float]:
        """The spot's centre and radius in the picture, at the target's distance."""
        distance_m = self.sight(target).distance_m if target else self._aim.spot_distance_m
        return self.spot_px(distance_m), self.focal_px / distance_to_spot / 2

    def spot_outside(self) -> DeviceError | None:
        x, y = self.spot_px(self._aim.spot_distance_m)
        width, height = (2 * half for half in self._centre_px)
        if 0 <= x < width and 0 <= y < height:
            return None
        return DeviceError(f"aim.spot_px lies outside the {width:.0f}x{height:.0f} picture", "run breathd calibrate")

    def sight(self, target: Target, from_px: Point | None = None) -> Sighting:
        """The target as seen from the spot, or from `from_px` if given."""
        distance_m = self.distance_m(target.pupil_distance_px)
        nose = self.direction(target.px)
        spot = self.direction(from_px or self.spot_px(distance_m))
        error = Angles(nose.pan_deg - spot.pan_deg, nose.tilt_deg - spot.tilt_deg)
        right_m, down_m = (
            (at - mid) * distance_m / self.focal_px for at, mid in zip(target.px, self._centre_px, strict=True)
        )
        return Sighting(error, distance_m, target.subject, target.covered, (right_m, down_m, distance_m))
