"""One person's breathing waveform: which measure of their movement gives it, and when none can be trusted."""

import math
from typing import NamedTuple

import numpy as np

from breathd.model import Array, ChestMethod, Reason
from breathd.vision.chest.body import Body
from breathd.vision.chest.history import History, agreement, unexplained
from breathd.vision.chest.motion import Flow, Picture
from breathd.vision.chest.scene import Scene
from breathd.vision.chest.shoulders import Shoulders

_MEMORY_S, _LATELY_S, _JUDGE_EVERY_S, _SETTLING_S = 16.0, 8.0, 0.5, 3.0
_LEAST_AGREEMENT = 0.6
_LEAST_BREATH_MM, _LEAST_CARRIED_MM = 0.09, 0.25
"""As deviations. The pulse shakes a chest by less than the first, and a head that is held still nods by the second."""
_LEAST_OWN_SHARE = 0.3
_BANDS = 6


class _Verdict(NamedTuple):
    unusable: Reason | None
    size: float


class Waveform:
    def __init__(self, t: float, first: Picture, method: ChestMethod) -> None:
        self._shoulders, self._scene = Shoulders(), Scene(t, first.light.shape)
        self._history = History(8 + _BANDS, _MEMORY_S)
        self._looks: list[tuple[float, Array]] = []
        self._start_t, self._judged_t = t, -math.inf
        self._by_scene, self._unusable = False, Reason.WARMING_UP
        self._value = 0.0
        self.shift_px = np.zeros(2)
        self.corners = self._scene.corners
        self.log = []

    def step(self, t: float, flow: Flow, body: Body | None) -> tuple[float, Reason | None]:
        scene = self._scene.sinking(t, flow, body.trunk if body else None)
        light = [np.median(band) for band in np.array_split(flow.after.light - flow.before.light, min(_BANDS, len(flow.after.light)))]
        light += [0] * (_BANDS - len(light))
        sharpness = math.log(flow.after.sharpness / flow.before.sharpness)
        shoulders, moves, carried = np.zeros(2), (0.0, 0.0, 0.0), False
        if body:
            movement = self._shoulders.movement(t, flow, body)
            shoulders, scene, carried, self.shift_px = movement.sinking, scene * body.mm_per_px, movement.carried, movement.shift_px
            moves = (movement.head, movement.sideways, movement.nearer)
            self._looks.append((t, flow.after.light))
            while self._looks[0][0] < t - _MEMORY_S:
                del self._looks[0]
        self._history.add(t, np.array([*shoulders, *scene, *moves, sharpness, *light]))
        if t - self._judged_t >= _JUDGE_EVERY_S:
            self._judged_t = t
            self._judge(t, body, carried)
        self._value += float((scene if self._by_scene else shoulders).mean())
        return self._value, self._unusable

    def _judge(self, t, body, carried) -> None:
        rows = self._history.last(_MEMORY_S).astype(float)
        lately = len(self._history.last(_LATELY_S))
        head, sideways, nearer, sharpness = rows[:, 4:8].T
        unit = body.mm_per_px if body else 1.0
        causes = [unit * 2 * sharpness, *(unit * 10 * rows[:, 8:].T)]
        if body:
            causes += [0.4 * sideways, 3 * nearer, *(_limbs(self._looks, body, len(rows)) if len(self._looks) >= len(rows) else [])]
        def verdict(halves, causes, least):
            signal = halves.mean(1)
            left = unexplained(signal, np.column_stack(causes))
            size, own = signal[-lately:].std(), left[-lately:].std()
            agrees = agreement(*(halves[-lately:] - halves[-lately:].mean(0)).T)
            self.log.append((t, size, own / (size + 1e-9), agrees, carried))
            if t - self._start_t < _SETTLING_S:
                return _Verdict(None if size else Reason.WARMING_UP, size)
            if size < least:
                return _Verdict(Reason.NO_BREATH, size)
            if agrees < _LEAST_AGREEMENT or own < least or own**2 < _LEAST_OWN_SHARE * size**2:
                return _Verdict(Reason.POOR_SIGNAL, size)
            return _Verdict(None, size)
        scene = verdict(rows[:, 2:4], [*causes, 0.7 * head], _LEAST_BREATH_MM if body else 0)
        if self._scene.moves_whole and not body and t - self._start_t > _SETTLING_S:
            scene = _Verdict(Reason.POOR_SIGNAL, 0)
        if body is None:
            self._by_scene, self._unusable = True, scene.unusable and Reason.NO_SUBJECT
            return
        shoulders = verdict(rows[:, :2], [*causes, 0.4 * head] if carried else causes, _LEAST_CARRIED_MM if carried else _LEAST_BREATH_MM)
        self._by_scene = not carried and scene.unusable is None and shoulders.size < (0.5 if self._by_scene else 0.25) * scene.size
        self._unusable = scene.unusable if self._by_scene else shoulders.unusable


def _limbs(looks, body, count):
    light = np.array([look[body.arms] for _, look in looks[-count:]])
    light -= light.mean(1, keepdims=True)
    light -= light.mean(0)
    moving = light[:, light.std(0) > 0.12]
    if moving.shape[1] < 3:
        return []
    values, vectors = np.linalg.eigh(moving @ moving.T)
    out = []
    for v in (vectors[:, -2:] * np.sqrt(np.abs(values[-2:]))).T:
        h = History(1, _MEMORY_S)
        for (t, _), d in zip(looks[-count:], np.diff(v, prepend=v[0])): h.add(t, d)
        out.append(h.last(99)[:, 0] * body.mm_per_px)
    return out
