"""Follows a head in profile, and averages the air under its nose."""

import cv2
import numpy as np

from breathd.model import Array, Image, Point
from breathd.vision.pose import Pose, Window
from breathd.vision.thermal.common_mode import CommonMode
from breathd.vision.thermal.pixels import FACE, region
from breathd.vision.thermal.side_outline import HeadInProfile, find_profile

_CHECK_EVERY_S, _UNCONFIRMED_FOR_S = 1.0, 3.5
_WINDOW = Window(80, Pose((40, 40), 16))
_CORNER_PX = np.array((24, 20))
_NOSE = np.s_[20:58, 24:57]
"""The part of _WINDOW that is tracked as a template: the profile from brow to chin."""
_SAME_OUTLINE = 0.95
"""The ECC correlation with the template below which the head is lost."""
_STOP = (cv2.TERM_CRITERIA_COUNT | cv2.TERM_CRITERIA_EPS, 10, 1e-5)


class SideView:
    def __init__(self, t: float, heat: Image, profile: HeadInProfile, point_px: Point | None) -> None:
        """`point_px` is the air to read, in place of that under the nose."""
        self.start = self.pose = profile.pose
        self._key = self._outline(heat)[_NOSE].copy()
        self._checked_t = self._confirmed_t = t
        self._common_mode = CommonMode()
        self.level: float | None = None
        """The offset that makes this view's signal continuous with the signal before it."""
        air = np.subtract(point_px, profile.pose.px) / profile.pose.pupil_distance_px if point_px else profile.air
        self._air = (float(air[0]), float(air[1]))
        self._weights = _patch(*self._air)
        self._still_air = _patch(1.2 * profile.facing, -0.9)
        self._cheek = _patch(-0.5 * profile.facing, 0.0)

    @classmethod
    def of(cls, t: float, heat: Image, skin_c: Point | None, point_px: Point | None) -> "SideView | None":
        """None unless there is a profile, its skin is within `skin_c`, and any `point_px` is near its nose."""
        if (profile := find_profile(heat)) is None or (skin_c and not skin_c[0] <= profile.skin <= skin_c[1]):
            return None
        near = point_px is None or profile.pose.apart(Pose(point_px, 1)) < 1.9
        return cls(t, heat, profile, point_px) if near else None

    def corners(self) -> Array:
        """The corners of the patch of air that is averaged."""
        x, y = self._air
        return self.pose.corners(x - 0.2, y - 0.15, x + 0.2, y + 0.15)

    def follow(self, t: float, heat: Image) -> bool:
        """False once the head is lost, or shows no nose where it is followed."""
        window = self._outline(heat)
        x, y = cv2.minMaxLoc(cv2.matchTemplate(window, self._key, cv2.TM_CCOEFF_NORMED))[3]
        guess = np.array([[1, 0, x], [0, 1, y]], np.float32)
        try:
            likeness, warp = cv2.findTransformECC(self._key, window, guess, cv2.MOTION_EUCLIDEAN, _STOP)
        except cv2.error:  # raised when ECC does not converge
            return False
        if likeness < _SAME_OUTLINE:
            return False
        step = np.column_stack([warp[:, :2], warp[:, 2] - warp[:, :2] @ _CORNER_PX])
        self.pose = _WINDOW.pose.mapped(step).mapped(_WINDOW.to_picture(self.pose))
        if t - self._checked_t >= _CHECK_EVERY_S:
            self._checked_t, seen = t, find_profile(heat)
            self._confirmed_t = t if seen and seen.pose.apart(self.pose) < 0.4 else self._confirmed_t
        return t - self._confirmed_t < _UNCONFIRMED_FOR_S

    def warmth(self, t: float, heat: Image, radiometric: bool) -> float | None:
        """The air's level less that in front of the brow. None while common-mode change explains the signal."""
        sigma = max(0.5, 0.4 * self.pose.pupil_distance_px / FACE.pose.pupil_distance_px)
        face = FACE.cut(cv2.GaussianBlur(heat, (0, 0), sigma), self.pose)
        face = face - float((face * self._still_air).sum())
        face /= 1.0 if radiometric else max(0.1, float((face * self._cheek).sum()) / 12)
        return None if self._common_mode.explains(t, face, self._weights) else float((face * self._weights).sum())

    def _outline(self, heat: Image) -> Image:
        """The head's shape, without the room's pattern or the breath. A cheek is too plain for optical flow."""
        window = _WINDOW.cut(heat, self.pose)
        room, skin = np.percentile(window[::2, ::2], (10, 90))
        return np.asarray(np.clip((window - room) / (skin - room + 1e-3), 0.15, 0.85), np.float32)


def _patch(right: float, down: float) -> Image:
    """The weights that average a small part of FACE, which lies so many pupil distances from its middle."""
    (x, y), unit = FACE.pose.px, FACE.pose.pupil_distance_px
    return region((x + right * unit, y + down * unit), 2)
