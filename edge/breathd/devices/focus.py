"""When to lock the focus. A lens that hunts changes the picture's scale, which the chest sense takes for a breath."""

import math
from collections import deque
from collections.abc import Callable

import cv2
import numpy as np

from breathd.model import Image, Target, View

_EVERY_S = 0.25
_PUPILS_PX = 32
"""A larger face is scaled down to this pupil distance before its sharpness is measured."""
_SHARP = 0.6
"""The least sharpness at which to lock the focus.

Real faces in focus have 0.62 to 0.81, and under 0.6 once blurred by a thirtieth of their pupil distance.
"""
_STEADY_LOOKS, _STEADY_WITHIN = 7, 0.9
"""The focus is locked once this many measurements in a row are all at least this share of the best of them."""
_BLURRED_BELOW, _RELEASE_AFTER_S, _ABSENT_S = 0.8, 3.0, 10.0
"""Autofocus resumes after _RELEASE_AFTER_S under _BLURRED_BELOW of the locked sharpness, or _ABSENT_S with no face."""
_MOST_SPOILT_HOLDS = 3
"""Locking is given up after this many locks in a row blur at once.

Some lenses jump to their manual position when autofocus stops.
"""


def sharpness(image: Image, target: Target) -> float:
    """The face's fine detail over its coarse detail, which neither its size nor the light changes much."""
    (x, y), reach = target.px, target.pupil_distance_px
    face = image[
        max(0, round(y - 1.2 * reach)) : max(0, round(y + 0.6 * reach)),
        max(0, round(x - 0.9 * reach)) : max(0, round(x + 0.9 * reach)),
    ]
    if min(face.shape) < max(8, reach):
        return 0.0
    scale = min(1.0, _PUPILS_PX / reach)
    face = cv2.resize(face, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA).astype(np.float32)
    fine, middle, coarse = (cv2.GaussianBlur(face, (0, 0), sigma) for sigma in (0.7, 1.4, 2.8))
    return float(np.std(fine - middle) / max(float(np.std(middle - coarse)), 1.0))


class FocusHold:
    """Turns autofocus off while the face is sharp, and on again when it blurs or leaves."""

    def __init__(self, set_autofocus: Callable[[bool], bool]) -> None:
        """For a camera whose autofocus is on. `set_autofocus` says whether the camera obeyed."""
        self._set_autofocus = set_autofocus
        self._recent: deque[float] = deque(maxlen=_STEADY_LOOKS)
        self._held: float | None = None
        """The sharpness at which the focus was locked. None while autofocus is on."""
        self._looked_t = self._held_t = self._sharp_t = -math.inf
        self._spoilt = 0
        self._left = False
        """Whether the face has been out of view in this hold."""

    def see(self, view: View) -> None:
        if view.t - self._looked_t < _EVERY_S or self._spoilt >= _MOST_SPOILT_HOLDS:
            return
        self._looked_t = view.t
        now = sharpness(view.image, view.target) if view.target and not view.target.covered else None
        if self._held is None:
            self._hold_if_steady(view.t, now or 0.0)
        elif now is not None and now >= _BLURRED_BELOW * self._held:
            self._sharp_t = view.t
        else:
            self._release_if_due(view.t, in_view=now is not None)

    def _release_if_due(self, t: float, in_view: bool) -> None:
        """Only a face that blurs at once, and stays, tells against the lens. One that leaves tells nothing."""
        self._left = self._left or not in_view
        if t - self._sharp_t > (_RELEASE_AFTER_S if in_view else _ABSENT_S) and self._set_autofocus(True):
            if self._sharp_t - self._held_t >= 1:
                self._spoilt = 0
            elif not self._left:
                self._spoilt += 1
            self._held = None

    def _hold_if_steady(self, t: float, now: float) -> None:
        self._recent.append(now)
        if len(self._recent) == _STEADY_LOOKS and min(self._recent) >= max(_SHARP, _STEADY_WITHIN * max(self._recent)):
            self._recent.clear()
            if self._set_autofocus(False):
                self._held, self._held_t, self._sharp_t, self._left = now, t, t, False
