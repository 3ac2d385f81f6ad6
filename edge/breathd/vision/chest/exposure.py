"""Reduces a camera's frames to about ten a second, without aliasing."""

import math
from itertools import accumulate

import cv2
import numpy as np

from breathd.model import Frame, Image
from breathd.senses import CHEST_EVERY_S
from breathd.vision.chest.picture import Picture, reduce


class Exposure:
    """Blends the frames of two steps with triangular weights, as a long exposure would.

    Dropping frames instead would fold a vibration near the step's own rate down to the pace of a breath.
    """

    def __init__(self) -> None:
        self._t, self._reduction = -math.inf, 1
        self._earlier: list[Image] = []
        self._newer: list[Image] = []

    def is_due(self, t: float) -> bool:
        return t - self._t >= CHEST_EVERY_S

    def add(self, frame: Frame) -> None:
        small, self._reduction = reduce(frame.image)
        is_resized = any(old.shape != small.shape for old in self._earlier + self._newer)
        if is_resized or frame.t - self._t > 3 * CHEST_EVERY_S:
            self._earlier, self._newer = [], []
        self._newer.append(small)

    def picture(self, t: float) -> Picture:
        """Ends the step."""
        frames = self._earlier[1:] + self._newer
        weights = [*range(1, len(self._earlier)), *range(len(self._newer), 0, -1)]
        blend = np.zeros(frames[0].shape, np.float32)
        for image, weight, total in zip(frames, weights, accumulate(weights), strict=True):
            cv2.accumulateWeighted(image, blend, weight / total)
        self._t, self._earlier, self._newer = t, self._newer, []
        return Picture(blend, self._reduction)
