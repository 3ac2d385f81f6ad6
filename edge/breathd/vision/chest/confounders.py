"""Other rhythms in view, such as light, focus and arms. One that correlates with the waveform may be its cause."""

import math

import cv2
import numpy as np

from breathd.model import Array
from breathd.vision.chest.body import Body
from breathd.vision.chest.displacements import MEMORY_S, RECENT_S, Displacements, unexplained
from breathd.vision.chest.motion import Flow
from breathd.vision.chest.picture import CELL_PX

_PX_PER_SHARPNESS, _PX_PER_LIGHT = 2.0, 10.0
"""The most apparent movement, in pixels, for a change of 1 in log sharpness, and in log brightness."""
_SWEPT = 0.05
"""The standard deviation of a cell's log brightness above which something, such as an arm, is passing through it."""


class Confounders:
    def __init__(self, cells: int) -> None:
        self._displacements = Displacements(3 + cells, MEMORY_S)
        self._light = np.zeros((0, 0), np.float32)

    def add(self, t: float, flow: Flow, shift_px: Array) -> None:
        """`shift_px` is the torso's movement in this step, along the picture's axes."""
        sharpness = math.log(flow.after.sharpness / flow.before.sharpness)
        self._light = flow.after.light
        self._displacements.add(t, np.append((sharpness, *shift_px), flow.after.light - flow.before.light))

    def explain(self, wave_px: Array, body: Body | None, lag_s: float = 0.0) -> bool:
        """Whether the confounders account for most of the waveform, which covers the last MEMORY_S, `lag_s` late."""
        late_frames = self._displacements.frames_in(lag_s) - 1
        rows = self._displacements.last(MEMORY_S)[: -late_frames or None][-len(wave_px) :]
        sharpness, shift_px, light = rows[:, 0], rows[:, 1:3], rows[:, 3:]
        if body:
            causes = [wave_px.std() * wave for wave in self._limbs(light, body, math.hypot(*shift_px.std(0)))]
        else:  # a lamp changes a whole band of the picture, and a breath only some cells of it
            bands = np.array_split(light, 6, axis=1)
            causes = [_PX_PER_SHARPNESS * sharpness, *(_PX_PER_LIGHT * np.median(band, axis=1) for band in bands)]
        if not causes:
            return False
        recent = self._displacements.frames_in(RECENT_S)
        own = unexplained(wave_px[-len(rows) :], np.column_stack(causes))
        return bool(own[-recent:].var() < 0.6 * wave_px[-recent:].var())

    def _limbs(self, light: Array, body: Body, torso_px: float) -> list[Array]:
        """The principal components (RMS 2) of the cells that change far more than the torso's movement explains."""
        slope = cv2.morphologyEx(self._light, cv2.MORPH_GRADIENT, np.ones((3, 3))) / CELL_PX
        spread = np.sqrt(np.einsum("fc,fc->c", light, light) / len(light))  # each cell's standard deviation
        changing = spread.reshape(slope.shape) > _SWEPT + 2 * torso_px * slope
        swept = light[:, (changing & body.arms).ravel()]
        if swept.shape[1] < 6:
            return []
        powers, waves = (part[..., -3:] for part in np.linalg.eigh(swept @ swept.T))
        return list(2 * math.sqrt(len(swept)) * waves[:, powers > swept.size * (_SWEPT / 2) ** 2].T)
