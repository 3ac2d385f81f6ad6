"""Chooses the pixels of a face that carry the breath, for when glasses or a coarse picture hide the landmarks."""

from collections import deque

import cv2
import numpy as np

from breathd.model import Image, Point
from breathd.vision.pose import Pose, Window

FACE = Window(48, Pose((24, 24), 12))
"""The stabilised window on the face, with some air on each side."""
_LEARN_S, _MEMORY_S, _CHOOSE_EVERY_S = 5.0, 10.0, 2.0
_CLEARLY_BETTER = 2.0
"""Hysteresis: a new region must score this many times the current one to replace it."""


def region(centre: Point, radius_px: float = 2.5) -> Image:
    """Weights that average a patch of FACE, wider than high."""
    rows, columns = np.indices((FACE.side_px,) * 2)
    weights = np.exp(-((((columns - centre[0]) / (1.4 * radius_px)) ** 2 + ((rows - centre[1]) / radius_px) ** 2) ** 2))
    return np.asarray(weights / weights.sum(), np.float32)


def detrended(stack: Image) -> Image:
    """A column for each pixel of a stack of frames, less its quadratic trend."""
    series = stack.reshape(len(stack), -1)
    trend = np.linalg.qr(np.vander(np.linspace(-1, 1, len(stack)), 3))[0].astype(np.float32)
    return np.asarray(series - trend @ (trend.T @ series))


_CENTRAL = np.zeros((FACE.side_px,) * 2, np.float32)
FACE.part(_CENTRAL, -0.5, -0.6, 0.55, 0.6)[:] = 1


class BreathingPixels:
    """Pixels are chosen on past frames and used on later ones, so noise cannot be picked for looking like breath."""

    def __init__(self, by_landmarks: Image | None) -> None:
        """The region `by_landmarks` is used unless the first seconds show a clearly better one."""
        self.weights: Image | None = None
        self._by_landmarks = by_landmarks
        self._frames: deque[tuple[float, Image]] = deque()
        self._chosen_t = -np.inf

    def learn(self, t: float, face: Image) -> None:
        if self._frames and t - self._frames[-1][0] < 0.09:
            return
        self._frames.append((t, face))
        while self._frames[0][0] < t - _MEMORY_S:
            self._frames.popleft()
        if t - self._frames[0][0] >= _LEARN_S and t - self._chosen_t >= _CHOOSE_EVERY_S and len(self._frames) > 15:
            self._chosen_t = t
            self._choose(np.array([cv2.GaussianBlur(frame, (0, 0), 1) for _, frame in self._frames]))

    def _choose(self, stack: Image) -> None:
        """Chooses the region around the pixel whose smooth variation most exceeds its noise and tracking error."""
        mean, series = stack.mean(0), detrended(stack)
        swing = np.sqrt(np.maximum((series[1:] * series[:-1]).mean(0), 0)).reshape(mean.shape)
        jitter = np.diff(series, 2, axis=0).std(0).reshape(mean.shape) / 2.45
        edges = cv2.dilate(np.hypot(*np.gradient(mean)), np.ones((3, 3), np.uint8))
        merit = swing**2 / (swing + 2 * jitter + 0.5 * edges + 1e-6) * _CENTRAL
        _, best, _, place = cv2.minMaxLoc(merit)
        alike = (series.T @ series[:, place[1] * FACE.side_px + place[0]]).reshape(mean.shape)
        self.weights = self._by_landmarks if self.weights is None else self.weights
        weights = np.maximum(alike, 0) ** 2 * region((place[0], place[1]), 4)
        if best > 0 and (
            self.weights is None
            or (merit * weights).sum() / weights.sum() > _CLEARLY_BETTER * (merit * self.weights).sum()
        ):
            self.weights = weights / weights.sum()
