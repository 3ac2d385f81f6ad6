"""A small convolutional network that says how like a thermal face each window is, and where its landmarks lie."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path

import cv2
import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from breathd.model import Image

WEIGHTS = Path(__file__).parents[1] / "data/thermal_face.npz"
WINDOW_PX, STRIDE_PX, PUPILS_PX = 32, 4, 10.0
LAYERS = ((4, 2, 16), (3, 2, 32), (3, 1, 32), (5, 1, 96), (1, 1, 8))
"""Each layer's kernel, stride and channels. The outputs are log odds, log size, and three points in strides."""


def features(heat: Image) -> Image:
    """The input channels: level and detail, normalised locally so that gain and hot things elsewhere do not matter."""
    smooth, near = cv2.GaussianBlur(heat, (0, 0), 1.0), np.ones((21, 21), np.uint8)
    high, low = (cv2.blur(extreme(smooth, near), (7, 7)) for extreme in (cv2.dilate, cv2.erode))
    detail = heat - cv2.GaussianBlur(heat, (0, 0), 2.0)
    usual = cv2.GaussianBlur(np.abs(detail), (0, 0), 2.5) + 0.015 * (high - low) + 1e-3
    return np.dstack([np.clip(1 + 2 * (heat - high) / (high - low + 1e-2), -1, 1), np.tanh(0.7 * detail / usual)])


def patches(maps: Image, kernel: int, stride: int) -> Image:
    """The im2col form of a batch: pictures x rows x columns x the values under the kernel."""
    view = sliding_window_view(maps, (kernel, kernel), (1, 2))[:, ::stride, ::stride]
    return view.transpose(0, 1, 2, 4, 5, 3).reshape(*view.shape[:3], -1)


def forward(maps: Image) -> Image:
    """The forward pass: the network's outputs for each window of each picture's features."""
    for index, ((kernel, stride, _), weights) in enumerate(zip(LAYERS, _weights(), strict=True)):
        seen = patches(np.maximum(maps, 0) if index else maps, kernel, stride)
        maps = (seen.reshape(-1, seen.shape[3]) @ weights[:-1] + weights[-1]).reshape(*seen.shape[:3], -1)
    return maps


@cache
def _weights() -> Sequence[Image]:
    with np.load(WEIGHTS) as file:
        return [layer.astype(np.float32) for layer in file.values()]
