"""Whatever else could move the waveform: light, focus, the whole body, and the arms."""

import math

import cv2
import numpy as np

from breathd.compat.chest.shoulders import Movement
from breathd.model import Array
from breathd.vision.chest.body import Body
from breathd.vision.chest.history import History
from breathd.vision.chest.motion import CELL_PX, Flow

_BANDS, _LEANS_OVER_S = 6, 4.0
_PX_PER_SHARPNESS, _PX_PER_LIGHT = 2.0, 10.0
"""The most apparent movement, in pixels, for a change of 1 in log sharpness, and in log brightness."""
_PER_SIDEWAYS, _PER_HEAD, _PER_NEARER = 0.15, 1.0, 10.0
"""The most that the torso sinks per pixel of sideways movement, of the head's sinking, and of the head's widening."""
_BOBS, _BREATH_WIDENS = 0.7, 0.045
"""In a bob the head rises by over _BOBS of the torso's rise, and the torso widens by under _BREATH_WIDENS of it. In
real clips a breath lifts the head by under half, and widens the torso by 0.1 or more."""
_SWEPT = 0.05
"""The standard deviation of a cell's log brightness above which something, such as an arm, is passing through it."""


class Confounders:
    def __init__(self, cells: int, seconds: float) -> None:
        self._seconds = seconds
        self._history = History(6 + cells, seconds)
        self._light = np.zeros((0, 0), np.float32)

    def add(self, t: float, flow: Flow, movement: Movement | None) -> None:
        moves = (m.torso, m.head, m.sideways, m.widening, m.head_widening) if (m := movement) else (0, 0, 0, 0, 0)
        sharpness, self._light = math.log(flow.after.sharpness / flow.before.sharpness), flow.after.light
        self._history.add(t, np.append((*moves, sharpness), flow.after.light - flow.before.light))

    def columns(self, body: Body | None, size: float, by_head: bool, by_belly: bool) -> Array:
        """A regressor for each confounder, scaled to the most that it could add to a waveform of `size` pixels RMS."""
        rows = self._history.last(self._seconds)
        (torso, head, sideways, widening, nearer, sharpness), light = rows[:, :6].T, rows[:, 6:]
        bands = [band.mean(1) for band in np.array_split(light, _BANDS, axis=1)]
        columns = [_PX_PER_SHARPNESS * sharpness, *(_PX_PER_LIGHT * band for band in bands)]
        if body:
            columns += [(2.0 if by_belly else _PER_SIDEWAYS) * sideways]
            columns += [size * wave for wave in self._arms(light, body, float(np.hypot(torso.std(), sideways.std())))]
        lately = self._history.last(_LEANS_OVER_S)[:, :4]
        leans = lately[:, 0] @ lately[:, 3] > 0.7 * np.linalg.norm(lately[:, 0]) * np.linalg.norm(lately[:, 3])
        # A breath widens the torso as it lifts it. A bob lifts the head as far, however much that also nods.
        if not by_head and head @ torso > _BOBS * (torso @ torso) and widening.std() < _BREATH_WIDENS * torso.std():
            columns.append(torso)
        if by_belly or leans:
            columns.append(_PER_HEAD * head)
        if leans:
            columns.append(_PER_NEARER * nearer)
        if by_head:  # no body is so rigid that its head and torso move quite alike
            columns += [2 * head, 2 * np.gradient(head)]
        return np.column_stack(columns).astype(float)

    def _arms(self, light: Array, body: Body, torso_px: float) -> list[Array]:
        """The principal components (RMS 2) of the cells that change more than the torso's movement explains."""
        slope = cv2.morphologyEx(self._light, cv2.MORPH_GRADIENT, np.ones((3, 3))) / CELL_PX
        changing = light.std(0).reshape(slope.shape) > _SWEPT + 2 * torso_px * slope
        swept = light[:, (changing & body.arms).ravel()]
        panning = (changing & body.room & ~body.arms).sum() > swept.shape[1] / 2
        if swept.shape[1] < 6 or panning:
            return []
        powers, waves = (part[..., -3:] for part in np.linalg.eigh(swept @ swept.T))
        return list(2 * math.sqrt(len(swept)) * waves[:, powers > swept.size * (_SWEPT / 2) ** 2].T)
