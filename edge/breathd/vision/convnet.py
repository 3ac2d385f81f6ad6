"""Runs a small convolutional network in numpy. training/convnet.py makes its weights."""

from collections.abc import Sequence
from functools import cached_property
from pathlib import Path

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from breathd.model import Image

Layers = Sequence[tuple[int, int, int]]
"""Each layer's kernel, stride and channels. There is a ReLU between each two, and no padding."""


class ConvNet:
    def __init__(self, layers: Layers, file: Path) -> None:
        self._layers, self._file = layers, file

    def forward(self, maps: Image) -> Image:
        """The outputs for each window of each picture. Both are pictures x rows x columns x channels."""
        for index, ((kernel, stride, _), weights) in enumerate(zip(self._layers, self._weights, strict=True)):
            seen = patches(np.maximum(maps, 0) if index else maps, kernel, stride)
            maps = (seen.reshape(-1, seen.shape[3]) @ weights[:-1] + weights[-1]).reshape(*seen.shape[:3], -1)
        return maps

    @cached_property
    def _weights(self) -> Sequence[Image]:
        with np.load(self._file) as file:
            return [layer.astype(np.float32) for layer in file.values()]


def patches(maps: Image, kernel: int, stride: int) -> Image:
    """The im2col form of a batch: pictures x rows x columns x the values under the kernel."""
    view = sliding_window_view(maps, (kernel, kernel), (1, 2))[:, ::stride, ::stride]
    return view.transpose(0, 1, 2, 4, 5, 3).reshape(*view.shape[:3], -1)
