"""What is done to a camera's picture before anything is sought in it."""

import cv2
import numpy as np

from breathd.model import Image

_DARK_BELOW = 16
"""The mean grey level of a picture that is too dark to find a face or a breath in."""


def upright(image: Image, rotate_deg: int) -> Image:
    """The picture turned clockwise."""
    return np.ascontiguousarray(np.rot90(image, -rotate_deg // 90) if rotate_deg else image)


def is_dark(image: Image) -> bool:
    return cv2.mean(image[::8])[0] < _DARK_BELOW
