"""A small convolutional network that says how like a thermal face each window is, and where its landmarks lie."""

from pathlib import Path

import cv2
import numpy as np

from breathd.model import Image
from breathd.vision.convnet import ConvNet
from breathd.vision.convnet import patches as patches

WEIGHTS = Path(__file__).parents[1] / "data/thermal_face.npz"
WINDOW_PX, STRIDE_PX, PUPILS_PX = 32, 4, 10.0
LAYERS = ((4, 2, 16), (3, 2, 32), (3, 1, 32), (5, 1, 96), (1, 1, 8))
"""Each layer's kernel, stride and channels. The outputs are log odds, log size, and three points in strides."""

forward = ConvNet(LAYERS, WEIGHTS).forward


def features(heat: Image) -> Image:
    """The input channels: level and detail, normalised locally so that gain and hot things elsewhere do not matter."""
    smooth, near = cv2.GaussianBlur(heat, (0, 0), 1.0), np.ones((21, 21), np.uint8)
    high, low = (cv2.blur(extreme(smooth, near), (7, 7)) for extreme in (cv2.dilate, cv2.erode))
    detail = heat - cv2.GaussianBlur(heat, (0, 0), 2.0)
    usual = cv2.GaussianBlur(np.abs(detail), (0, 0), 2.5) + 0.015 * (high - low) + 1e-3
    return np.dstack([np.clip(1 + 2 * (heat - high) / (high - low + 1e-2), -1, 1), np.tanh(0.7 * detail / usual)])
