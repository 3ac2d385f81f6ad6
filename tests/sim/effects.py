"""What a camera does to a picture."""

import math
import time
from dataclasses import dataclass

import cv2
import numpy as np

from breathd.model import Image
from tests.sim.swing import Swing


@dataclass(frozen=True)
class Bands:
    """A rolling shutter under a flickering lamp: bands of light that creep down the picture."""

    depth: float = 0.08
    per_min: float = 15
    count: float = 3

    def __call__(self, image: Image, t: float) -> Image:
        phase = np.linspace(0, self.count, len(image), dtype=np.float32)[:, None] - self.per_min / 60 * t
        return cv2.convertScaleAbs(image * (1 + self.depth * np.sin(2 * np.pi * phase)))


@dataclass(frozen=True)
class HuntingFocus:
    """The blur comes and goes, and the picture grows a little with it, as the lens moves."""

    blur_px: float = 1.2
    zoom: float = 0.004
    per_min: float = 15

    def __call__(self, image: Image, t: float) -> Image:
        travel, (height, width) = 0.5 + Swing(0.5, self.per_min)(t), image.shape
        soft = cv2.GaussianBlur(image, (0, 0), math.hypot(0.5, self.blur_px * travel))
        matrix = cv2.getRotationMatrix2D((width / 2, height / 2), 0, 1 + self.zoom * travel)
        return cv2.warpAffine(soft, matrix, (width, height), flags=cv2.INTER_CUBIC, borderMode=cv2.BORDER_REPLICATE)


def clock(image: Image, t: float) -> Image:
    """The time of day in a corner, as an IP camera writes it."""
    text, scale = time.strftime("%H:%M:%S", time.gmtime(45_000 + t)), image.shape[1] / 640
    for tone, thickness in ((0, 7), (255, 2)):
        at_px = round(12 * scale), round(36 * scale)
        cv2.putText(image, text, at_px, cv2.FONT_HERSHEY_SIMPLEX, scale, (tone,), round(thickness * scale), cv2.LINE_AA)
    return image
