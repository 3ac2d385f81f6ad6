"""What a codec like H.264 leaves of a picture: blocks that freeze, creep by quarter pixels, and jump at key frames."""

import math
from dataclasses import dataclass, field

import cv2
import numpy as np

from breathd.model import Image

_BLOCK_PX, _MACROBLOCK_PX = 8, 16
_DCT = cv2.dct(np.eye(_BLOCK_PX, dtype=np.float32), flags=cv2.DCT_ROWS)
_QUARTER_PX = np.array([[0, 1, -5, 52, 20, -5, 1]], np.float32) / 64
_MOVES = _QUARTER_PX, _QUARTER_PX[:, ::-1], _QUARTER_PX.T, _QUARTER_PX.T[::-1]
_KEY_FINER = 1.4
_MOVE_COSTS = 1.3
"""Ten bits, as squared error in squared steps of the quantiser."""


@dataclass
class Codec:
    """An effect with a memory. A macroblock moves a quarter pixel at most, and the residual carries the rest."""

    key_every_s: float = 2.0
    step: float = 14.0
    """Of the quantiser. 14 is H.264's QP 27."""
    _shown: Image | None = field(default=None, init=False, repr=False)
    _group: int = field(default=0, init=False, repr=False)

    def __call__(self, image: Image, t: float) -> Image:
        height, width = image.shape
        true = np.pad(image, ((0, -height % _MACROBLOCK_PX), (0, -width % _MACROBLOCK_PX)), "edge").astype(np.float32)
        group = math.floor(t / self.key_every_s)
        if self._shown is None or group != self._group:
            shown = _quantised(true, self.step / _KEY_FINER, 1 / 3)
        else:
            guess = self._predicted(self._shown, true)
            shown = guess + _quantised(true - guess, self.step, 1 / 6)
        self._shown, self._group = np.clip(shown.round(), 0, 255), group
        return np.asarray(self._shown[:height, :width], np.uint8)

    def _predicted(self, before: Image, true: Image) -> Image:
        """Each macroblock stays, unless a move saves more error than its bits are worth."""
        guess, least = before.copy(), _error(before, true) - _MOVE_COSTS * (self.step / _MACROBLOCK_PX) ** 2
        for taps in _MOVES:
            moved = cv2.filter2D(before, -1, taps)
            error = _error(moved, true)
            better = (error < least).astype(np.uint8).repeat(_MACROBLOCK_PX, 1).repeat(_MACROBLOCK_PX, 0)
            guess, least = cv2.copyTo(moved, better, guess), np.minimum(least, error)
        return guess


def _error(guess: Image, true: Image) -> Image:
    """The mean square in each macroblock."""
    share = 1 / _MACROBLOCK_PX
    return np.asarray(cv2.resize((guess - true) ** 2, None, fx=share, fy=share, interpolation=cv2.INTER_AREA))


def _quantised(picture: Image, step: float, rounding: float) -> Image:
    """A `rounding` under a half makes a dead zone, in which small changes are lost."""
    levels = _transformed(picture, _DCT) / step
    return _transformed(step * np.trunc(levels + np.copysign(rounding, levels)), _DCT.T)


def _transformed(picture: Image, basis: Image) -> Image:
    rows = (picture.reshape(-1, _BLOCK_PX) @ basis).reshape(-1, _BLOCK_PX, picture.shape[1])
    return np.asarray(basis.T @ rows).reshape(picture.shape)
