"""Whether a face, the body below it and the wall beside it keep together, as a picture and its wall do.

The surroundings are compared with a key frame after aligning the face. A breath, a nod or a sway then shows as a shift
of some cell. A turn of the camera does not, since it carries everything along.
"""

from collections.abc import Sequence
from dataclasses import replace

import cv2
import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from breathd.model import PUPIL_DISTANCE_MM, Array, Frame, Image
from breathd.vision.pose import Pose, Window

SPAN_S = 5.0
"""Each verdict covers this long, which holds at least half of the slowest breath."""
_EVERY_S, _LONGEST_GAP_S = 0.15, 1.0
_PUPILS_PX, _SIDE_PUPILS = 16, 10
_WINDOW = Window(_SIDE_PUPILS * _PUPILS_PX, Pose((80, 32), _PUPILS_PX))
"""From the brow down to the belly."""
_FACE, _REACH = (-0.9, -1.25, 0.9, 0.5), 0.75
"""The box that is aligned, and how far it is sought, in pupil distances."""
_BODY_BOXES = ((-2.7, -4.2, 2.7, 2.0), (-4.7, 0.3, 4.7, 40.0))
"""Another person's head and body, with half a cell to spare."""
_BLUR_PX = 1.5
"""Finer detail aliases as the camera turns."""
_LEAST_MATCH = 0.8
"""The correlation below which the face has changed. Noise alone leaves it above 0.9."""
_DAMPING = 400.0
"""Added to each cell's squared gradients, so that noise in a blank cell reads as no shift."""
_MOST_PERSPECTIVE = 0.35
"""As the camera turns, cells shift against the face by up to this share of the face's own way across the picture."""
_STILL_MM, _STILL_IN_A_TURN_MM = 0.2, 0.25
"""The most RMS shift of any cell. A simulated poster gives 0.1 mm, and 0.2 mm while the camera turns. A quiet breath
gives 0.5 mm, and one of half that depth or under a blanket 0.27 mm."""
_TURN_MM = 1.0
"""The camera may have turned if the face's RMS way across the picture is longer."""

_ACROSS, _DOWN = np.meshgrid(np.arange(-3, 4), np.arange(-1, 8))
"""The centres of the cells, in pupil distances from the nose. Each is two wide and two high, so they overlap."""
_CHEST = (_DOWN >= 2) & (_DOWN <= 4)


class Stillness:
    """Watches one face, span by span."""

    def __init__(self) -> None:
        self._span: _Span | None = None

    def moved(self, frame: Frame, face: Pose, others: Sequence[Pose]) -> bool | None:
        """At the end of a span, whether anything moved in it. None before that, or if no chest was to be seen."""
        span = self._span
        if span is None or frame.t - span.last_t > _LONGEST_GAP_S:
            self._span = _Span(frame, face)
            return None
        if frame.t - span.last_t >= _EVERY_S:
            span.add(frame, face, others)
        if frame.t - span.start_t < SPAN_S:
            return None
        self._span = _Span(frame, face)
        return span.moved()


class _Span:
    """The shifts of the cells against one key frame."""

    def __init__(self, frame: Frame, face: Pose) -> None:
        self.start_t = self.last_t = frame.t
        self._pose = Pose(face.px, face.pupil_distance_px)
        self._key = _detail(frame.image, self._pose)
        self._gradients = np.dstack([np.gradient(self._key, axis=axis) for axis in (1, 0)])
        self._visible, self._face_changed = np.ones_like(_CHEST), False
        self._face_mm: list[Array] = []
        self._cells_mm: list[Array] = []

    def add(self, frame: Frame, face: Pose, others: Sequence[Pose]) -> None:
        self.last_t = frame.t
        aligned = self._aligned(frame.image, replace(self._pose, px=face.px))
        if aligned is None:
            self._face_changed = True
            return
        self._visible &= _visible_cells(aligned, others, frame.image.shape)
        change = _detail(frame.image, aligned) - self._key
        self._cells_mm.append(_shifts(_in_cells(self._gradients), _in_cells(change)) * PUPIL_DISTANCE_MM / _PUPILS_PX)
        self._face_mm.append(np.multiply(aligned.px, PUPIL_DISTANCE_MM / aligned.pupil_distance_px))

    def moved(self) -> bool | None:
        if self._face_changed:
            return True
        if not self._visible.any():
            return None
        face = np.array(self._face_mm)
        cells = np.array(self._cells_mm)[:, self._visible].reshape(len(face), -1)
        face, cells = face - face.mean(0), cells - cells.mean(0)
        face = face @ np.linalg.eigh(face.T @ face)[1]  # along principal axes, each slope can be clipped by itself
        perspective = np.linalg.lstsq(face, cells, rcond=None)[0].clip(-_MOST_PERSPECTIVE, _MOST_PERSPECTIVE)
        most_mm = _STILL_IN_A_TURN_MM if face.std(0).max() > _TURN_MM else _STILL_MM
        if (cells - face @ perspective).std(0).max() > most_mm:
            return True
        return False if (self._visible & _CHEST).any() else None

    def _aligned(self, image: Image, near: Pose) -> Pose | None:
        """Where the key frame's face is now: by template matching, and then by Lucas-Kanade. None if it has changed."""
        key, scale = _WINDOW.part(self._key, *_FACE), near.pupil_distance_px / _PUPILS_PX
        around = _WINDOW.part(_detail(image, near), *np.add(_FACE, (-_REACH, -_REACH, _REACH, _REACH)))
        _, match, _, corner = cv2.minMaxLoc(cv2.matchTemplate(around, key, cv2.TM_CCOEFF_NORMED))
        if match < _LEAST_MATCH:
            return None
        x, y = near.px + scale * np.subtract(corner, _REACH * _PUPILS_PX)
        gradients = _WINDOW.part(self._gradients, *_FACE).reshape(-1, 2)
        for _ in range(2):
            change = _WINDOW.part(_detail(image, replace(near, px=(x, y))), *_FACE) - key
            x, y = (x, y) + scale * _shifts(gradients, change.reshape(-1, 1))
        return replace(near, px=(x, y))


def _detail(image: Image, face: Pose) -> Image:
    """The window, band-passed and at a set contrast, so that neither noise nor the light passes for a shift."""
    twice = Window(2 * _WINDOW.side_px, Pose((160.5, 64.5), 2 * _PUPILS_PX)).cut(image, face).astype(np.float32)
    window = cv2.resize(twice, None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA)
    detail = cv2.GaussianBlur(window, (0, 0), _BLUR_PX) - cv2.blur(window, (13, 13))
    return np.asarray(detail * (12 / max(float(_WINDOW.part(detail, *_FACE).std()), 1.0)), np.float32)


def _in_cells(window: Image) -> Image:
    """The pixels by row of cells, column of cells, pixel and channel."""
    side = 2 * _PUPILS_PX
    watched = np.atleast_3d(window)[:, _PUPILS_PX:-_PUPILS_PX]
    cells = sliding_window_view(watched, (side, side), (0, 1))[::_PUPILS_PX, ::_PUPILS_PX]
    return cells.reshape(*_CHEST.shape, -1, side**2).swapaxes(2, 3)


def _shifts(gradients: Image, change: Image) -> Array:
    """The shift in pixels that best explains the change of each patch, by damped least squares."""
    transposed = gradients.swapaxes(-1, -2)
    return np.asarray(-np.linalg.solve(transposed @ gradients + _DAMPING * np.eye(2), transposed @ change)[..., 0])


def _visible_cells(face: Pose, others: Sequence[Pose], shape: tuple[int, ...]) -> Image:
    """The cells that lie wholly in the picture, and on nobody else."""
    size = face.pupil_distance_px
    x, y = face.px[0] + size * _ACROSS, face.px[1] + size * _DOWN
    margin = 1.4 * size  # half a cell, and the reach of the band-pass filter
    visible = (x > margin) & (x < shape[1] - margin) & (y > margin) & (y < shape[0] - margin)
    for other in others:
        for box in _BODY_BOXES:
            (left, top), _, (right, bottom), _ = other.corners(*box)
            visible &= (x < left) | (x > right) | (y < top) | (y > bottom)
    return np.asarray(visible)
