"""The breathing waveform by blind deconvolution: each pixel is a noisy linear channel that the breath drives."""

from dataclasses import replace

import cv2
import numpy as np
from numpy.typing import NDArray

from breathd.model import Array, Image, Target
from breathd.vision.pose import Pose, Window, reduced

Indices = NDArray[np.intp]

_RADIUS_QUANTILES = (0, 0.3, 0.5, 0.7, 0.85, 0.95)
_LEARN_S, _PIXELS_ACROSS = 7.0, 80
_MOVED = 4.0
"""A frame this many times as far from the mean as any that the pixels were chosen on shows another scene."""
_STEADY = 0.8
"""Frames that differ from their mean by more than this share of its detail show a moving camera or person."""
_CHEST = Window(36, Pose((18, -28), 10))


def choose_channels(series: Array) -> Indices:
    """Which columns to average. Rows are evenly spaced frames, over a breath and a half or more."""
    series = series - series.mean(0)
    spread = series.std(0)
    changing = np.flatnonzero(spread > 0.5 * spread.mean())
    if not changing.size:
        return changing
    series = series[:, changing]
    # A frame in mid-breath is near the mean and has no direction, so the "first" is the farthest of the first few.
    lengths = np.linalg.norm(series, axis=1) + 1e-12
    first = int(np.argmax(lengths[: max(1, len(series) // 6)]))
    proxy = series @ series[first] / lengths / lengths[first]
    proxy[first] = proxy[first + 1]  # its cosine with itself holds all of its noise
    waveform, chosen = proxy, np.ones(len(changing), bool)
    for _ in range(2):  # the second time with the corrected period
        period = slice(first, first + _period(waveform))
        basis = np.linalg.qr(np.vander(np.linspace(-1, 1, len(proxy[period])), 3, increasing=True))[0][:, 1:]
        piece = series[period] - series[period].mean(0)
        points = (basis.T @ piece / (np.linalg.norm(piece, axis=0) + 1e-12)).T
        same_side = points @ (basis.T @ proxy[period]) > 0
        radius = np.hypot(*(points / (points.std(0) + 1e-12)).T)  # the ellipse's own measure
        if same_side.any():
            rings = [same_side & (radius >= limit) for limit in np.quantile(radius[same_side], _RADIUS_QUANTILES)]
            chosen = min(rings, key=lambda ring: _spectral_spread(series[:, ring].mean(1)))
            waveform = series[:, chosen].mean(1)
    return changing[chosen]


def _period(waveform: Array) -> int:
    """In samples."""
    spectrum = np.abs(np.fft.rfft(waveform - waveform.mean(), 8 * len(waveform)))
    return max(4, round(8 * len(waveform) / (10 + int(np.argmax(spectrum[10:])))))


def _spectral_spread(waveform: Array) -> float:
    spectrum = np.abs(np.fft.rfft(waveform * np.hanning(len(waveform))))
    return float(spectrum.sum() / (np.linalg.norm(spectrum) + 1e-12))


def _only_shifts(changes: Array, mean: Array) -> bool:
    """Whether the main change is the whole picture's shift, as under a camera that swings."""
    main = np.linalg.eigh(changes @ changes.T)[1][:, -1] @ changes
    slopes = np.reshape(np.gradient(mean), (2, -1)).T
    return bool(np.var(main - slopes @ np.linalg.lstsq(slopes, main)[0]) < 0.25 * np.var(main))


class Deconvolution:
    """Pixels are chosen on past frames and used on later ones, and chosen again after movement."""

    def __init__(self, t: float, _first: Image) -> None:
        self._learning: list[Array] = []
        self._start_t = t
        self._face: Pose | None = None
        self._chosen: tuple[Indices, Array, float] | None = None
        """The pixels, the mean frame, and the farthest that a frame was from it."""

    def value(self, t: float, image: Image, target: Target | None) -> float | None:
        if target:
            # Only the face's place is followed: this far below it, jitter in its size or roll would swamp the breath.
            self._face = replace(self._face or Pose.of(target), px=target.px)
            image = _CHEST.cut(cv2.blur(image, (3, 3)), self._face)
        scale = min(1.0, _PIXELS_ACROSS / max(image.shape))
        pixels = np.log(reduced(image.astype(np.float32), scale) + 4)
        frame = np.asarray(pixels - cv2.blur(pixels, (9, 9)), np.float64).ravel()  # a change of light drops out
        if self._chosen and np.linalg.norm(frame - self._chosen[1]) <= _MOVED * self._chosen[2]:
            return float((frame - self._chosen[1])[self._chosen[0]].mean())
        if self._chosen:
            self._chosen, self._start_t = None, t
        self._learning.append(frame)
        if t - self._start_t >= _LEARN_S:
            series, self._learning, self._start_t = np.array(self._learning), [], t
            mean = series.mean(0)
            farthest = float(np.linalg.norm(series - mean, axis=1).max())
            steady = len(series) > 15 and farthest < _STEADY * np.linalg.norm(mean)
            swinging = steady and not target and _only_shifts(series - mean, mean.reshape(pixels.shape))
            if steady and not swinging and (channels := choose_channels(series)).size:
                self._chosen = (channels, mean, farthest)
        return None
