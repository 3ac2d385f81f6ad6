"""Trains a `breathd.vision.convnet` network by Adam, on windows that are just as large as it sees."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from breathd.model import Image
from breathd.vision.convnet import Layers, patches


class Learner:
    def __init__(self, layers: Layers, channels: int, rng: np.random.Generator) -> None:
        before = [channels, *(after for *_, after in layers[:-1])]
        sizes = [(kernel * kernel * fed, after) for (kernel, _, after), fed in zip(layers, before, strict=True)]
        self._layers = layers
        self._weights = [rng.normal(0, (1.5 / n) ** 0.5, (n + 1, after)).astype(np.float32) for n, after in sizes]
        self._means, self._squares = ([np.zeros_like(layer) for layer in self._weights] for _ in "12")
        self._inputs: list[tuple[Image, Image]] = []

    def forward(self, maps: Image) -> Image:
        """A row of outputs for each window."""
        self._inputs = []
        for index, ((kernel, stride, _), weights) in enumerate(zip(self._layers, self._weights, strict=True)):
            seen = patches(np.maximum(maps, 0) if index else maps, kernel, stride)
            self._inputs.append((maps, seen.reshape(-1, seen.shape[3])))
            maps = (self._inputs[-1][1] @ weights[:-1] + weights[-1]).reshape(*seen.shape[:3], -1)
        return maps[:, 0, 0]

    def learn(self, error: Image, step: int, steps: int) -> None:
        """`error` is the slope of the loss by each of the last outputs."""
        pace = 0.003 * min((step + 1) / 200, 1.02 - step / steps)
        for index, slope in list(self._slopes(error / len(error))):
            mean, square, weights = self._means[index], self._squares[index], self._weights[index]
            mean += 0.1 * (slope - mean)
            square += 0.01 * (slope**2 - square) + 1e-18
            weights -= pace * (mean / (np.sqrt(square) + 1e-7) + 0.05 * weights)

    def save(self, file: Path) -> None:
        np.savez(file, *(layer.astype(np.float16) for layer in self._weights))

    def _slopes(self, error: Image) -> Iterator[tuple[int, Image]]:
        for index in reversed(range(len(self._layers))):
            (kernel, stride, _), (maps, seen) = self._layers[index], self._inputs[index]
            yield index, np.vstack([seen.T @ error, error.sum(0)])
            if index:
                side, before = (maps.shape[1] - kernel) // stride + 1, np.zeros_like(maps)
                spread = (error @ self._weights[index][:-1].T).reshape(len(maps), side, side, kernel, kernel, -1)
                for y, x in np.ndindex(kernel, kernel):
                    before[:, y : y + side * stride : stride, x : x + side * stride : stride] += spread[:, :, :, y, x]
                error = (before * (maps > 0)).reshape(-1, maps.shape[3])
