"""A thermal camera on its own: find the face, follow it, and average the skin under the nose."""

import math
from dataclasses import dataclass, field

import cv2
import numpy as np

from breathd.model import PUPIL_DISTANCE_MM, Array, Frame, Image, Point, Reason, Sample
from breathd.vision.flow import Appearance
from breathd.vision.pose import Pose, reduced
from breathd.vision.thermal.common_mode import CommonMode
from breathd.vision.thermal.face import ThermalFace, find_face
from breathd.vision.thermal.pattern_search import Seeker, by_network
from breathd.vision.thermal.pixels import FACE, BreathingPixels, region
from breathd.vision.thermal.side_view import SideView

LONGEST_SHUTTER_S = 3.0
_SEARCH_EVERY_S, _CHECK_EVERY_S, _SAME_PERSON_WITHIN_S, _TURNED_AWAY_FOR_S = 0.4, 2.0, 2.0, 10.0
_SEARCH_EMPTY_EVERY_S = 1.5
_FACE_C = (27.0, 44.0)
"""The temperatures accepted as a face. Wider than skin's range: these cameras are accurate to some 5 °C."""
_SLIP = 0.22
"""The fraction of the head's movement that tracking may leave uncorrected, as when the head turns."""
_WORKING_SIDE_PX = 320


class Shutter:
    """Detects the repeated frames that a camera sends, for up to a few seconds, during its shutter calibration."""

    def __init__(self) -> None:
        self._last = Frame(-math.inf, np.empty(0))

    def closed(self, frame: Frame) -> Sample | None:
        """The sample that stands for a repeated picture, or None for a new one."""
        if np.array_equal(frame.image, self._last.image):
            stuck = frame.t - self._last.t > LONGEST_SHUTTER_S
            return Sample(frame.t, math.nan, Reason.SENSOR_FAULT if stuck else Reason.POOR_SIGNAL)
        self._last = frame
        return None


@dataclass
class _Lock:
    face: ThermalFace
    key: Appearance
    """The key frame. Optical flow runs from it for as long as it can, so that the region does not drift."""
    last: Appearance
    pixels: BreathingPixels
    checked_t: float
    level: float | None = None
    common_mode: CommonMode = field(default_factory=CommonMode)


class ThermalSource:
    def __init__(
        self,
        radiometric: bool,
        point_px: Point | None = None,
        seeker: Seeker = by_network,
        pupil_distance_mm: float = PUPIL_DISTANCE_MM,
    ) -> None:
        """Frames are in °C if `radiometric`. `point_px` is the air to read, in place of what is found."""
        self._radiometric, self._point_px = radiometric, point_px
        self._seeker, self._pupil_distance_mm = seeker, pupil_distance_mm
        self._shutter = Shutter()
        self._lock: _Lock | None = None
        self._side: SideView | None = None
        self._searched_t = self._seen_t = self._frontal_t = -math.inf
        self._among: Image | None = None
        self._scale, self._seen_empty = 1.0, False
        self._absence, self._subject, self._value = Reason.NO_SUBJECT, 0, 0.0

    def sample(self, frame: Frame, among: Image | None = None) -> Sample:
        """A face is sought only `among` the pixels of that mask. `subject` changes when another face is followed."""
        if repeat := self._shutter.closed(frame):
            return repeat
        scale = min(1.0, _WORKING_SIDE_PX / max(frame.image.shape))
        heat = reduced(frame.image, scale)
        self._scale, self._among = scale, among
        if self._lock and not self._follow(self._lock, frame.t, heat):
            self._lock = None
        if self._side and (frame.t - self._seen_t > LONGEST_SHUTTER_S + 1 or not self._side.follow(frame.t, heat)):
            self._side, self._absence = None, Reason.OFF_TARGET
        every_s = _SEARCH_EVERY_S if frame.t - self._seen_t < _TURNED_AWAY_FOR_S else _SEARCH_EMPTY_EVERY_S
        if self._lock is None and self._side is None and frame.t - self._searched_t >= every_s:
            self._searched_t, self._lock = frame.t, self._acquire(frame.t, heat, scale)
            if not (self._lock and self._lock.face.landmarks):
                self._seek_profile(frame.t, heat, scale)
        if self._side:
            self._seen_t, self._seen_empty = frame.t, False
            return self._measure_air(self._side, frame.t, heat)
        if self._lock is None:
            return Sample(frame.t, math.nan, self._absence)
        self._seen_t, self._seen_empty = frame.t, False
        return self._measure(self._lock, frame.t, heat)

    @property
    def face(self) -> Pose | None:
        """The one that is followed, in the last frame."""
        to_frame = np.eye(2, 3) / self._scale
        if self._side:
            return self._side.pose.mapped(to_frame)
        return self._lock.last.pose.mapped(to_frame) if self._lock else None

    def _find(self, heat: Image) -> ThermalFace | None:
        return find_face(self._masked(heat), self._seeker)

    def _masked(self, heat: Image) -> Image:
        if self._among is None:
            return heat
        among = cv2.resize(self._among.view(np.uint8), heat.shape[::-1], interpolation=cv2.INTER_NEAREST)
        return np.where(among, heat, np.percentile(heat[::4, ::4], 15)).astype(heat.dtype)

    def region(self, heat: Image) -> Array | None:
        """The corners of what is averaged, in a frame like this one."""
        if side := self._side:
            return side.corners() / min(1.0, _WORKING_SIDE_PX / max(heat.shape))
        if (lock := self._lock) is None or (weights := lock.pixels.weights) is None:
            return None
        rows, columns = np.nonzero(weights > weights.max() / 2)
        box = np.array([(columns.min() - 0.5, rows.min() - 0.5), (columns.max() + 0.5, rows.max() + 0.5)])
        corners = lock.last.pose.corners(*((box - FACE.pose.px) / FACE.pose.pupil_distance_px).ravel())
        return np.asarray(corners / min(1.0, _WORKING_SIDE_PX / max(heat.shape)))

    def _obstacle(self, t: float, face: ThermalFace | None) -> Reason | None:
        if face is None or (self._radiometric and not _FACE_C[0] <= face.skin <= _FACE_C[1]):
            return Reason.NO_SUBJECT
        self._frontal_t = t if face.recognised else self._frontal_t
        if self._point_px is not None:
            return None
        lately = t - self._frontal_t < _TURNED_AWAY_FOR_S
        if face.cut_off or (lately and not face.recognised and not self._lock):
            return Reason.OFF_TARGET
        return None if lately else Reason.NO_SUBJECT

    def _acquire(self, t: float, heat: Image, scale: float) -> _Lock | None:
        face = self._find(heat)
        self._seen_empty |= face is None
        if (reason := self._obstacle(t, face)) or face is None:
            self._absence = reason or Reason.NO_SUBJECT
            return None
        self._subject += self._is_another(t)
        point_px = np.multiply(self._point_px, scale) if self._point_px else face.under_nose_px
        x, y = cv2.invertAffineTransform(FACE.to_picture(face.pose)) @ (*point_px, 1)
        if not (0 <= x < FACE.side_px and 0 <= y < FACE.side_px):
            self._absence = Reason.OFF_TARGET
            return None
        pixels = BreathingPixels(region((x, y)) if face.landmarks else None)
        if self._point_px:
            pixels.weights = region((x, y), 2)
        look = Appearance(_grey(heat, face), face.pose)
        return _Lock(face, look, look, pixels, t)

    def _is_another(self, t: float) -> bool:
        """Whether a face that is found now is a newcomer's. Whoever was seen to leave has gone."""
        return self._seen_empty or t - self._seen_t > _SAME_PERSON_WITHIN_S

    def _seek_profile(self, t: float, heat: Image, scale: float) -> None:
        point_px = (self._point_px[0] * scale, self._point_px[1] * scale) if self._point_px else None
        if side := SideView.of(t, self._masked(heat), _FACE_C if self._radiometric else None, point_px):
            self._subject += self._lock is None and self._is_another(t)
            self._side, self._lock = side, None

    def _measure_air(self, side: SideView, t: float, heat: Image) -> Sample:
        if (warmth := side.warmth(t, heat, self._radiometric)) is None:
            return Sample(t, math.nan, Reason.POOR_SIGNAL, self._subject)
        side.level = self._value - warmth if side.level is None else side.level
        self._value = warmth + side.level
        return self._sample(t, side.pose, side.start)

    def _follow(self, lock: _Lock, t: float, heat: Image) -> bool:
        grey = _grey(heat, lock.face)
        look = lock.key.followed_into(grey, lock.last.pose)
        if look is None and (look := lock.last.followed_into(grey)):
            lock.key = look
        self._absence = Reason.OFF_TARGET
        if look is None or t - self._seen_t > LONGEST_SHUTTER_S + 1:
            return False
        lock.last = look
        if t - lock.checked_t >= _CHECK_EVERY_S:
            lock.checked_t, face = t, self._find(heat)
            return not self._obstacle(t, face) and face is not None and face.pose.apart(look.pose) < 1.5
        return True

    def _measure(self, lock: _Lock, t: float, heat: Image) -> Sample:
        pose, pixels = lock.last.pose, lock.pixels
        smooth = cv2.GaussianBlur(heat, (0, 0), max(0.5, 0.4 * pose.pupil_distance_px / FACE.pose.pupil_distance_px))
        # Subtracting the brow cancels a shutter's offset step. Dividing by brow less room cancels automatic gain.
        face = FACE.cut(smooth, pose)
        brow = float(FACE.part(face, -0.7, -1.6, 0.7, -0.9).mean())
        contrast = 1.0 if self._radiometric else max(0.1, (brow - float(np.percentile(heat[::4, ::4], 15))) / 12)
        face = (face - brow) / contrast
        before = pixels.weights
        if self._point_px is None:
            pixels.learn(t, face)
        if lock.common_mode.explains(t, face, pixels.weights):
            lock.level = None
            return Sample(t, math.nan, Reason.POOR_SIGNAL, self._subject)
        if pixels.weights is None:
            return Sample(t, math.nan, Reason.WARMING_UP, self._subject)
        value = float((face * pixels.weights).sum())
        if lock.level is None or pixels.weights is not before:  # another region must not put a step in the signal
            lock.level = self._value - value
        self._value = value + lock.level
        return self._sample(t, pose, lock.face.pose)

    def _sample(self, t: float, pose: Pose, start: Pose) -> Sample:
        right, down = np.subtract(pose.px, start.px) * _SLIP * self._pupil_distance_mm / pose.pupil_distance_px
        return Sample(t, round(self._value, 4), None, self._subject, (round(float(right), 2), round(float(down), 2)))


def _grey(heat: Image, face: ThermalFace) -> Image:
    span = face.skin - face.room
    return np.asarray(np.clip((heat - face.room) * (210 / span) + 10, 0, 255), np.uint8)
