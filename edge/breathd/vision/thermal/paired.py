"""A colour and a thermal camera together, after Maurya and others: the one finds the nostrils, the other reads them."""

import math
from collections import deque

import cv2
import numpy as np

from breathd.model import PUPIL_DISTANCE_MM, Array, Frame, Image, Reason, Sample, Target
from breathd.vision.pose import Pose, Window
from breathd.vision.thermal.common_mode import CommonMode
from breathd.vision.thermal.pixels import FACE
from breathd.vision.thermal.source import Shutter

_PAIRED_WITHIN_S = 0.25
_GRID = 12
_UNIT_FACE = Window(1, Pose((0, 0), 1))


def nostril_box(nose: Array, mouth_left: Array, mouth_right: Array) -> Array:
    """Left, top, width and height, by the paper's equations 13 and 14, unrounded."""
    eta, omega = math.dist(mouth_left, nose) / 4, abs(mouth_left[0] - mouth_right[0]) / 2
    return np.array([nose[0] - omega, nose[1] - eta, 2 * omega, 3 * eta])


class PairedSource:
    def __init__(self, to_thermal: Array, thermal_later_s: float, pupil_distance_mm: float = PUPIL_DISTANCE_MM) -> None:
        """`to_thermal` is the 2x3 affine map from the upright colour picture."""
        self._to_thermal, self._thermal_later_s = to_thermal, thermal_later_s
        self._targets: deque[tuple[float, Target | None]] = deque(maxlen=60)
        self._shutter, self._pupil_distance_mm = Shutter(), pupil_distance_mm
        self._common_mode, self._subject = CommonMode(), 0

    def see(self, t: float, target: Target | None) -> None:
        self._targets.append((t, target))

    def sample(self, frame: Frame) -> Sample:
        """The sample from a thermal frame, using the target of the colour frame that is nearest in time."""
        if repeat := self._shutter.closed(frame):
            return repeat
        shown_t = frame.t - self._thermal_later_s
        seen_t, target = min(tuple(self._targets), key=lambda seen: abs(seen[0] - shown_t), default=(-math.inf, None))
        if abs(seen_t - shown_t) > _PAIRED_WITHIN_S:
            return Sample(frame.t, math.nan, Reason.SENSOR_FAULT if frame.t > 2 else Reason.WARMING_UP)
        if target is None:
            return Sample(frame.t, math.nan, Reason.NO_SUBJECT)
        nostrils = self._mean(frame, target, nostril_box(*np.array(target.landmarks)))
        brow = self._mean(frame, target, np.array([-0.5, -1.5, 1.0, 0.7]))  # cancels the offset step at a shutter
        if target.covered or math.isnan(nostrils - brow):
            return Sample(frame.t, math.nan, Reason.OFF_TARGET, target.subject)
        if self._is_common_mode(frame, target, brow):
            return Sample(frame.t, math.nan, Reason.POOR_SIGNAL, target.subject)
        right, down = np.multiply(target.px, 0.1 * self._pupil_distance_mm / target.pupil_distance_px).round(2)
        return Sample(frame.t, round(nostrils - brow, 4), None, target.subject, (float(right), float(down)))

    def region(self, _heat: Image) -> Array | None:
        """The corners of what is averaged, in the thermal picture."""
        if not self._targets or (target := self._targets[-1][1]) is None:
            return None
        left, top, width, height = nostril_box(*np.array(target.landmarks))
        corners = Pose.of(target).corners(left, top, left + width, top + height)
        return np.asarray(corners @ self._to_thermal[:, :2].T + self._to_thermal[:, 2])

    def _is_common_mode(self, frame: Frame, target: Target, brow: float) -> bool:
        if target.subject != self._subject:
            self._common_mode, self._subject = CommonMode(), target.subject
        mapping = self._to_thermal @ np.vstack([FACE.to_picture(Pose.of(target)), (0, 0, 1)])
        flags = cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP
        size = (FACE.side_px, FACE.side_px)
        face = cv2.warpAffine(frame.image, mapping, size, flags=flags, borderMode=cv2.BORDER_REPLICATE) - brow
        left, top, width, height = nostril_box(*np.array(target.landmarks))
        weights = np.zeros(face.shape, np.float32)
        FACE.part(weights, left, top, left + width, top + height)[:] = 1
        return self._common_mode.explains(frame.t, face, weights / weights.sum() if weights.any() else None)

    def _mean(self, frame: Frame, target: Target, box: Array) -> float:
        """The mean of a box given in pupil distances on the upright face. NaN if it leaves the thermal picture."""
        to_colour = _UNIT_FACE.to_picture(Pose.of(target))
        grid = np.array([[box[2] / (_GRID - 1), 0, box[0]], [0, box[3] / (_GRID - 1), box[1]], [0, 0, 1]])
        mapping = self._to_thermal @ np.vstack([to_colour, (0, 0, 1)]) @ grid
        flags = cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP
        return float(cv2.warpAffine(frame.image, mapping, (_GRID, _GRID), flags=flags, borderValue=(math.nan,)).mean())
