"""Common-mode rejection: a nod or a shutter shows in the rest of the face too, while breath stays at the nose."""

from collections import deque

import cv2
import numpy as np

from breathd.model import Image
from breathd.vision.thermal.pixels import FACE, detrended

_MEMORY_S, _LEAST_S, _JUDGE_EVERY_S, _FRAME_EVERY_S = 10.0, 4.0, 1.0, 0.09
_IN_STEP = 0.5
"""The fraction of a pixel's variance that the signal must explain for the pixel to count."""
_FLAT_SHARE, _SLIP_SHARE, _SHIFT_SHARE = 0.25, 0.5, 0.1
"""The largest fractions of the signal: that flat areas may show, that tracking error may explain, and that tracking
error may explain when the change around the region looks like a shift."""
_LIKE_A_SHIFT = 0.75
"""The change around the region looks like a shift if a translation explains more than this fraction of it."""
_FLAT_PER_PX = 0.4
"""The gradient, in °C per pixel of FACE, below which an area is flat."""

_ELSEWHERE = np.zeros((FACE.side_px,) * 2, bool)
FACE.part(_ELSEWHERE, -1.6, -1.9, 1.6, 0.9)[:] = True
FACE.part(_ELSEWHERE, -0.7, -0.8, 0.7, 0.9)[:] = False


class CommonMode:
    def __init__(self) -> None:
        self._frames: deque[tuple[float, Image]] = deque()
        self._judged_t, self._explained = -np.inf, False

    def explains(self, t: float, face: Image, weights: Image | None) -> bool:
        """Whether change elsewhere in FACE could account for the recent signal of the region `weights`."""
        if not self._frames or t - self._frames[-1][0] >= _FRAME_EVERY_S:
            self._frames.append((t, face))
        while self._frames[0][0] < t - _MEMORY_S:
            self._frames.popleft()
        if weights is None or t - self._frames[0][0] < _LEAST_S or len(self._frames) < 12:
            return False
        if t - self._judged_t >= _JUDGE_EVERY_S:
            stack = np.array([frame for _, frame in self._frames], np.float32)
            self._judged_t, self._explained = t, _explains(stack, weights)
        return self._explained


def _explains(stack: Image, weights: Image) -> bool:
    series = detrended(stack)
    signal = series @ weights.ravel()
    power = float(signal @ signal) + 1e-9
    pattern = (signal @ series / power).reshape(weights.shape)
    mean = stack.mean(0)
    most_slip = _SHIFT_SHARE if _as_shift(pattern, mean, weights) > _LIKE_A_SHIFT else _SLIP_SHARE
    pattern *= pattern**2 * power > _IN_STEP * (series**2).sum(0).reshape(weights.shape)
    slope = np.hypot(*np.gradient(mean))
    away = _ELSEWHERE & (cv2.dilate(weights, np.ones((9, 9), np.uint8)) < 0.2 * weights.max())
    flat = cv2.dilate(slope, np.ones((3, 3), np.uint8)) < _FLAT_PER_PX
    slip_px = _rms(pattern[away & ~flat]) / (_rms(slope[away & ~flat]) + 1e-6)
    return slip_px * float((slope * weights).sum()) > most_slip or _rms(pattern[away & flat]) > _FLAT_SHARE


def _as_shift(pattern: Image, mean: Image, weights: Image) -> float:
    """The fraction of the pattern near the region that a shift explains. A nod moves the nose more than the face."""
    near = np.sqrt(np.maximum(cv2.GaussianBlur(weights, (0, 0), 2.5).ravel(), 0))
    slopes = np.column_stack([slope.ravel() * near for slope in np.gradient(cv2.GaussianBlur(mean, (0, 0), 0.5))])
    change = cv2.GaussianBlur(pattern, (0, 0), 0.5).ravel() * near
    fit = slopes @ np.linalg.lstsq(slopes, change, rcond=None)[0]
    return float(fit @ fit / (change @ change + 1e-12))


def _rms(values: Image) -> float:
    return float(np.sqrt((values**2).sum() / max(1, values.size)))
