"""Follows a head in profile, and averages the air under its nose."""

import cv2
import numpy as np

from breathd.model import Array, Image, Point
from breathd.vision.flow import Appearance
from breathd.vision.pose import Pose
from breathd.vision.thermal.echo import Echo
from breathd.vision.thermal.pixels import FACE, region
from breathd.vision.thermal.profile import Profile, find_profile

_CHECK_EVERY_S, _UNCONFIRMED_FOR_S = 1.0, 3.5


class SideView:
    def __init__(self, t: float, heat: Image, profile: Profile, point_px: Point | None) -> None:
        """`point_px` is the air to read, in place of that under the nose."""
        self.start, self._profile = profile.pose, profile
        self._key = self._last = Appearance(self._grey(heat), profile.pose)
        self._checked_t = self._confirmed_t = t
        self._echo = Echo()
        self.level: float | None = None
        """What joins its signal to the one before."""
        air = np.subtract(point_px, profile.pose.px) / profile.pose.pupil_distance_px if point_px else profile.air
        self._air = (float(air[0]), float(air[1]))
        self._weights, self._still_air, self._cheek = (
            region(
                (FACE.pose.px[0] + x * FACE.pose.pupil_distance_px, FACE.pose.px[1] + y * FACE.pose.pupil_distance_px),
                2,
            )
            for x, y in (self._air, (1.2 * profile.facing, -0.9), (-0.5 * profile.facing, 0.0))
        )

    @classmethod
    def of(cls, t: float, heat: Image, skin_c: Point | None, point_px: Point | None) -> "SideView | None":
        """If there is a profile, as warm as `skin_c` allows, and `point_px` is near its nose."""
        if (profile := find_profile(heat)) is None or (skin_c and not skin_c[0] <= profile.skin <= skin_c[1]):
            return None
        near = point_px is None or profile.pose.apart(Pose(point_px, 1)) < 1.9
        return cls(t, heat, profile, point_px) if near else None

    @property
    def pose(self) -> Pose:
        return self._last.pose

    def corners(self) -> Array:
        """Of what is averaged."""
        x, y = self._air
        return self.pose.corners(x - 0.2, y - 0.15, x + 0.2, y + 0.15)

    def follow(self, t: float, heat: Image) -> bool:
        """False once the head is lost, or shows no nose where it is followed."""
        grey = self._grey(heat)
        look = self._key.followed_into(grey, self.pose)
        if look is None and (look := self._last.followed_into(grey)):
            self._key = look
        if look is None:
            return False
        self._last = look
        if t - self._checked_t >= _CHECK_EVERY_S:
            self._checked_t, seen = t, find_profile(heat)
            self._confirmed_t = t if seen and seen.pose.apart(look.pose) < 0.4 else self._confirmed_t
        return t - self._confirmed_t < _UNCONFIRMED_FOR_S

    def warmth(self, t: float, heat: Image, radiometric: bool) -> float | None:
        """Against the air before the brow. None while the picture around it keeps the same rhythm."""
        sigma = max(0.5, 0.4 * self.pose.pupil_distance_px / FACE.pose.pupil_distance_px)
        face = FACE.cut(cv2.GaussianBlur(heat, (0, 0), sigma), self.pose)
        face = face - float((face * self._still_air).sum())
        face /= 1.0 if radiometric else max(0.1, float((face * self._cheek).sum()) / 12)
        return None if self._echo.heard(t, face, self._weights) else float((face * self._weights).sum())

    def _grey(self, heat: Image) -> Image:
        room, skin = self._profile.room, self._profile.skin
        return np.asarray(np.clip((heat - room) * (210 / (skin - room)) + 10, 0, 255), np.uint8)
