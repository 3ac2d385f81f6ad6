"""Finds frames that lost bytes on the USB cable. Linux 6.14 delivers them, with a flag that OpenCV ignores."""

import statistics
from collections import deque

import numpy as np

from breathd.model import Image

_CHANGED_C = 1.0
_TIMES_USUAL, _LEAST_SHARE = 4.0, 0.002
"""A frame jumps if so many times the usual share of its pixels has changed, and this share more."""


class JumpFilter:
    """Rows after a loss lie too high, so the frame jumps. A real movement is believed from its second frame on."""

    def __init__(self) -> None:
        self._last: Image | None = None
        self._jumped = False
        self._changes: deque[float] = deque([0.0], maxlen=9)
        self.damaged = 0
        """The frames that jumped, and after which the picture was as before."""

    def passes(self, heat: Image) -> bool:
        change = 0.0 if self._last is None else _changed_share(self._last, heat)
        jumps = change > _TIMES_USUAL * statistics.median(self._changes) + _LEAST_SHARE
        self._changes.append(change)
        if jumps and not self._jumped:
            self._jumped = True
            return False
        self.damaged += self._jumped and not jumps
        self._last, self._jumped = heat, False
        return True


def _changed_share(before: Image, after: Image) -> float:
    return float(np.mean(np.abs(after - before) > _CHANGED_C)) if before.shape == after.shape else 1.0
